#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/solver/working_set/evaluator.hpp"

namespace equilasso::detail {

/// A column at zero, but near enough to entering that its gradient is followed.
struct Candidate {
  Index column;
  double gradient;
  double earlier_gradient;  ///< At the lambda before.
};

/// A column at zero, and how far its gradient exceeds its penalty.
struct Violator {
  Index column;
  double gradient;
  double excess;
};

/// Takes each candidate's gradient at the evaluator's point.
inline void update_gradients(std::vector<Candidate>& candidates, const Evaluator& evaluator) {
  Indices columns(candidates.size());
  for (std::size_t k = 0; k < columns.size(); ++k) columns[k] = candidates[k].column;
  std::vector<double> fresh(columns.size());
  evaluator.gradient(columns, fresh.data());
  for (std::size_t k = 0; k < columns.size(); ++k) candidates[k].gradient = fresh[k];
}

/// The candidates whose excess is above a threshold, worst first. Their gradients are taken
/// `stride` steps on along their trend.
EQUILASSO_NOINLINE inline std::vector<Violator> violators_among(
    const std::vector<Candidate>& candidates, const Penalties& penalties, double lambda,
    double threshold, double stride) {
  std::vector<Violator> violators;
  for (const Candidate& candidate : candidates) {
    double expected = candidate.gradient;
    if (stride != 0) expected += stride * (candidate.gradient - candidate.earlier_gradient);
    const double excess = std::abs(expected) - lambda * penalties.l1[candidate.column];
    if (excess > threshold) violators.push_back({candidate.column, candidate.gradient, excess});
  }
  std::sort(violators.begin(), violators.end(), [](const Violator& a, const Violator& b) {
    return a.excess != b.excess ? a.excess > b.excess : a.column < b.column;
  });
  return violators;
}

/// Removes the candidates that are among `leaving`.
EQUILASSO_NOINLINE inline void forget(std::vector<Candidate>& candidates, IndexList leaving) {
  if (leaving.empty() || candidates.empty()) return;
  std::vector<bool> leaves(*std::max_element(leaving.begin(), leaving.end()) + 1);
  for (const Index j : leaving) leaves[j] = true;
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return candidate.column < std::ssize(leaves) && leaves[candidate.column];
  });
}

}  // namespace equilasso::detail
