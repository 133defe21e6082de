#pragma once

#include "equilasso/evaluation/statistics.hpp"

#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/stats/samples.hpp"
#include "equilasso/detail/stats/tails.hpp"

namespace equilasso {
namespace detail {

inline SampleMoments performance_moments(const std::vector<SignatureScore>& scores) {
  std::vector<double> values(scores.size());
  for (std::size_t k = 0; k < scores.size(); ++k) values[k] = scores[k].performance;
  return SampleMoments(values);
}

inline SampleMoments size_moments(const std::vector<SignatureScore>& scores) {
  std::vector<double> values(scores.size());
  for (std::size_t k = 0; k < scores.size(); ++k) {
    values[k] = static_cast<double>(scores[k].features.size());
  }
  return SampleMoments(values);
}

/// The figures of the signatures that have this many features.
inline SizeGroup size_group(const std::vector<SignatureScore>& scores, Index size) {
  std::vector<Indices> members;
  std::vector<double> performances;
  for (const SignatureScore& score : scores) {
    if (std::ssize(score.features) != size) continue;
    members.push_back(score.features);
    sort(members.back());
    performances.push_back(score.performance);
  }
  double pairs = 0;
  double jaccard = 0;
  double specific = 0;
  for (std::size_t a = 0; a < members.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      double in_both = 0;
      for (const Index j : members[a]) in_both += contains(members[b], j) ? 1 : 0;
      const double in_either = 2 * static_cast<double>(size) - in_both;
      pairs += 1;
      jaccard += size > 0 ? in_both / in_either : 1;
      specific += in_either - in_both;
    }
  }
  return {size, std::ssize(members), SampleMoments(performances).mean, share_or_nan(jaccard, pairs),
          share_or_nan(specific, pairs)};
}

inline WelchTest welch_test(const SampleMoments& a, const SampleMoments& b) {
  const double variance_of_a = a.variance / a.count;  // of its mean
  const double variance_of_b = b.variance / b.count;
  const double variance = variance_of_a + variance_of_b;
  if (!(variance > 0)) return {};
  const double t = (a.mean - b.mean) / std::sqrt(variance);
  // The Welch-Satterthwaite degrees of freedom.
  const double share = variance_of_a / variance;
  const double degrees =
      1 / (share * share / (a.count - 1) + (1 - share) * (1 - share) / (b.count - 1));
  const double p = std::exp(log_student_tails(std::abs(t), degrees));
  return {t, degrees, p, p};
}

}  // namespace detail

EQUILASSO_INLINE SignatureStatistics
signature_statistics(const std::vector<SignatureScore>& scores) {
  const detail::SampleMoments performance = detail::performance_moments(scores);
  const detail::SampleMoments size = detail::size_moments(scores);
  SignatureStatistics result{performance.mean, performance.coefficient_of_variation(), size.mean,
                             size.coefficient_of_variation()};
  Indices sizes;
  for (const SignatureScore& score : scores) sizes.push_back(std::ssize(score.features));
  detail::sort(sizes);
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    if (k > 0 && sizes[k] == sizes[k - 1]) continue;
    result.by_size.push_back(detail::size_group(scores, sizes[k]));
  }
  return result;
}

EQUILASSO_INLINE SignatureDifference signature_difference(
    const std::vector<SignatureScore>& first, const std::vector<SignatureScore>& second) {
  SignatureDifference result{
      detail::welch_test(detail::performance_moments(first), detail::performance_moments(second)),
      detail::welch_test(detail::size_moments(first), detail::size_moments(second))};
  const std::vector<double> adjusted = detail::holm_adjusted({result.performance.p, result.size.p});
  result.performance.adjusted_p = adjusted[0];
  result.size.adjusted_p = adjusted[1];
  return result;
}

}  // namespace equilasso
