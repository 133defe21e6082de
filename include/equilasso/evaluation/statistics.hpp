#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <map>

#include "equilasso/detail/stats/tails.hpp"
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

namespace detail {

struct Sample {
  explicit Sample(const std::vector<double>& values) : count(static_cast<double>(values.size())) {
    double sum = 0;
    double squares = 0;
    for (const double value : values) sum += value;
    mean = share_or_nan(sum, count);
    for (const double value : values) squares += (value - mean) * (value - mean);
    // Equal AUCs differ in their last bits, and a test would take that for a tiny spread.
    variance = share_or_nan(squares <= 1e-26 * count * mean * mean ? 0 : squares, count - 1);
  }

  double variation() const { return share_or_nan(std::sqrt(variance), std::abs(mean)); }

  double count;
  double mean;
  double variance;
};

inline Sample performances(const std::vector<SignatureScore>& scores) {
  std::vector<double> values;
  values.reserve(scores.size());
  for (const SignatureScore& score : scores) values.push_back(score.performance);
  return Sample(values);
}

inline Sample sizes(const std::vector<SignatureScore>& scores) {
  std::vector<double> values;
  values.reserve(scores.size());
  for (const SignatureScore& score : scores) {
    values.push_back(static_cast<double>(score.features.size()));
  }
  return Sample(values);
}

inline SizeGroup size_group(Index size, std::vector<SignatureScore> members) {
  for (SignatureScore& member : members) std::sort(member.features.begin(), member.features.end());
  double pairs = 0;
  double jaccard = 0;
  double specific = 0;
  Indices shared;
  for (auto a = members.begin(); a != members.end(); ++a) {
    for (auto b = members.begin(); b != a; ++b, ++pairs) {
      shared.clear();
      std::set_intersection(a->features.begin(), a->features.end(), b->features.begin(),
                            b->features.end(), std::back_inserter(shared));
      const auto both = static_cast<double>(shared.size());
      const double either = 2 * static_cast<double>(size) - both;
      jaccard += size > 0 ? both / either : 1;
      specific += either - both;
    }
  }
  return {size, std::ssize(members), performances(members).mean, share_or_nan(jaccard, pairs),
          share_or_nan(specific, pairs)};
}

inline WelchTest welch_test(const Sample& a, const Sample& b) {
  const double left = a.variance / a.count;
  const double right = b.variance / b.count;
  if (!(left + right > 0)) return {};
  const double t = (a.mean - b.mean) / std::sqrt(left + right);
  const double share = left / (left + right);
  const double degrees =
      1 / (share * share / (a.count - 1) + (1 - share) * (1 - share) / (b.count - 1));
  const double p = std::exp(log_student_tails(std::abs(t), degrees));
  return {t, degrees, p, p};
}

/// Holm's method holds whatever the dependence between the tests. Undefined ones do not count.
inline void adjust_together(std::vector<WelchTest*> tests) {
  std::erase_if(tests, [](const WelchTest* test) { return std::isnan(test->p); });
  std::sort(tests.begin(), tests.end(),
            [](const WelchTest* a, const WelchTest* b) { return a->p < b->p; });
  auto remaining = static_cast<double>(tests.size());
  double least = 0;
  for (WelchTest* test : tests) {
    test->adjusted_p = least = std::max(least, std::min(1.0, remaining-- * test->p));
  }
}

}  // namespace detail

inline SignatureStatistics signature_statistics(const std::vector<SignatureScore>& scores) {
  const detail::Sample performance = detail::performances(scores);
  const detail::Sample size = detail::sizes(scores);
  SignatureStatistics result{performance.mean, performance.variation(), size.mean,
                             size.variation()};
  std::map<Index, std::vector<SignatureScore>> groups;
  for (const SignatureScore& score : scores) groups[std::ssize(score.features)].push_back(score);
  for (auto& [features, members] : groups) {
    result.by_size.push_back(detail::size_group(features, std::move(members)));
  }
  return result;
}

/// Whether two lists differ in mean performance and in mean size. A test needs two signatures in
/// each list, and some spread in one of them.
inline SignatureDifference signature_difference(const std::vector<SignatureScore>& first,
                                                const std::vector<SignatureScore>& second) {
  SignatureDifference result{
      detail::welch_test(detail::performances(first), detail::performances(second)),
      detail::welch_test(detail::sizes(first), detail::sizes(second))};
  detail::adjust_together({&result.performance, &result.size});
  return result;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
