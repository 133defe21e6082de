#pragma once

#include "equilasso/detail/push_options.hpp"

#include <limits>
#include <vector>

#include "equilasso/evaluation/hold_out.hpp"

// The paper's Tables 2 and 3. A figure that is not defined, such as the spread of one value, is
// NaN.

namespace equilasso {
namespace detail {

inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

}  // namespace detail

/// The signatures of one size. The last two figures are means over all their pairs.
struct SizeGroup {
  Index size = 0;
  Index count = 0;
  double mean_performance = 0;
  double jaccard = 0;            ///< Features in both, over features in either.
  double specific_features = 0;  ///< Features in only one.
};

/// A coefficient of variation (cov) is the sample standard deviation over the size of the mean.
struct SignatureStatistics {
  double mean_performance = 0;
  double performance_cov = 0;
  double mean_size = 0;
  double size_cov = 0;
  std::vector<SizeGroup> by_size{};  ///< Smallest first.
};

/// Welch's two-sided t-test. Signatures share features and rows, so they are not independent
/// samples: the p-value describes the two lists, and says little about other data.
struct WelchTest {
  double t = detail::undefined;
  double degrees_of_freedom = detail::undefined;
  double p = detail::undefined;
  double adjusted_p = detail::undefined;  ///< By Holm's method, over the tests made with it.
};

struct SignatureDifference {
  WelchTest performance{};
  WelchTest size{};
};

/// The mean and the spread of the signatures' performance and size, and their overlap by size.
SignatureStatistics signature_statistics(const std::vector<SignatureScore>& scores);

/// Whether two lists differ in mean performance and in mean size. A test needs two signatures in
/// each list, and some spread in one of them.
SignatureDifference signature_difference(const std::vector<SignatureScore>& first,
                                         const std::vector<SignatureScore>& second);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/evaluation/statistics.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
