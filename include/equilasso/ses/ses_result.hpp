#pragma once

#include "equilasso/detail/push_options.hpp"

#include <string>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/core/types.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso {

/// A queue is a selected feature and the features that the tests cannot tell from it. A signature
/// is one feature from each queue. There can be very many, so none is stored.
struct SesResult {
  /// One for each selected feature, in column order: that feature, then its equivalents.
  std::vector<Indices> queues{};
  /// For each selected feature, its test with the largest p-value.
  std::vector<Association> weakest_tests{};
  /// Set by find_ses(): "fisher", "logistic", "quasi_binomial", "quasi_poisson", "cox" or
  /// "multinomial".
  std::string test{};
  /// Set by find_ses(): reasons to doubt the queues.
  std::vector<Notice> notices{};

  /// Exact up to 2^53. With no queues there is one signature, the empty one.
  double signature_count() const;

  /// The features of a signature, ascending. Number 0 is the selected features themselves, and the
  /// last queue varies fastest.
  Indices signature(Index number) const;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/ses/ses_result.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
