#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso::detail {

/// The mean and the unbiased variance of some values. Each is NaN where there are too few.
struct SampleMoments {
  explicit SampleMoments(const std::vector<double>& values)
      : count(static_cast<double>(values.size())) {
    // Equal AUCs differ in their last bits, and a test would take that for a tiny spread. So a
    // relative standard deviation of 1e-13 counts as none.
    constexpr double rounding_variance = 1e-26;
    double total = 0;
    for (const double value : values) total += value;
    mean = share_or_nan(total, count);
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    if (squares <= rounding_variance * count * mean * mean) squares = 0;
    variance = share_or_nan(squares, count - 1);
  }

  double coefficient_of_variation() const {
    return share_or_nan(std::sqrt(variance), std::abs(mean));
  }

  double count;
  double mean;
  double variance;
};

/// Holm's step-down adjustment, which holds whatever the dependence between the tests. A NaN stays
/// NaN, and does not count as a test.
inline std::vector<double> holm_adjusted(std::vector<double> p_values) {
  Ranking order;
  for (Index k = 0; k < std::ssize(p_values); ++k) {
    if (!std::isnan(p_values[k])) order.emplace_back(p_values[k], k);
  }
  sort(order);
  auto remaining = static_cast<double>(order.size());
  double adjusted = 0;
  for (const auto& [p, k] : order) {
    adjusted = std::max(adjusted, std::min(1.0, remaining * p));
    p_values[k] = adjusted;
    remaining -= 1;
  }
  return p_values;
}

}  // namespace equilasso::detail
