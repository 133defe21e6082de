#pragma once

#include "equilasso/ses/ses_result.hpp"

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso {

EQUILASSO_INLINE double SesResult::signature_count() const {
  double count = 1;
  for (const Indices& queue : queues) count *= static_cast<double>(queue.size());
  return count;
}

EQUILASSO_INLINE Indices SesResult::signature(Index number) const {
  detail::require(number >= 0 && static_cast<double>(number) < signature_count(),
                  "there is no signature number ", number, " among ", signature_count());
  // The number is read in mixed radix: each queue is a digit, and its size that digit's base.
  Indices features;
  for (Index k = std::ssize(queues) - 1; k >= 0; --k) {
    const Index size = std::ssize(queues[k]);
    features.push_back(queues[k][number % size]);
    number /= size;
  }
  detail::sort(features);
  return features;
}

}  // namespace equilasso
