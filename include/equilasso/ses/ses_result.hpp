#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso {

/// A signature is one feature from each queue. There can be very many, so none is stored.
struct SesResult {
  /// One for each selected feature, in column order: that feature, then its equivalents.
  std::vector<Indices> queues{};
  /// For each selected feature, its test with the largest p-value.
  std::vector<Association> weakest_tests{};

  /// Exact up to 2^53. With no queues there is one signature, the empty one.
  double signature_count() const {
    double count = 1;
    for (const Indices& queue : queues) count *= static_cast<double>(queue.size());
    return count;
  }

  /// The features of a signature, ascending. Number 0 is the selected features themselves, and the
  /// last queue varies fastest.
  Indices signature(Index number) const {
    detail::require(number >= 0 && static_cast<double>(number) < signature_count(),
                    "there is no signature number ", number, " among ", signature_count());
    Indices features;
    for (auto queue = queues.rbegin(); queue != queues.rend(); ++queue) {
      features.push_back((*queue)[number % std::ssize(*queue)]);
      number /= std::ssize(*queue);
    }
    std::sort(features.begin(), features.end());
    return features;
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
