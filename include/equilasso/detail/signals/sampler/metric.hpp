#pragma once

#include <vector>

#include "equilasso/detail/data/moments.hpp"
#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/signals/sampler/candidates.hpp"

namespace equilasso::detail {

/// Row weights W for which Z' W Z stands in for minus the Hessian of the log-likelihood, in units
/// of the noise. It only shapes proposals, so an error in it costs time and no accuracy.
struct Metric {
  Vector weights;
  double total = 0;
  Vector squared_norms;  ///< z' W z for each candidate.
};

inline Metric make_metric(const Standardized& z, const Candidates& candidates, Vector weights) {
  const double total = sum(weights);
  const Vector shares = divided(weights, total);
  const MomentMeter measure(shares);
  Vector squared_norms(candidates.size());
  for (Index c = 0; c < candidates.size(); ++c) {
    const Index j = candidates.columns[c];
    const Moments moments = measure(z.stored(j));
    const double shift = moments.mean - z.center(j);
    const double mean_square = moments.variance + shift * shift;
    squared_norms[c] = total * (mean_square * z.inverse_scale(j) * z.inverse_scale(j));
  }
  return {std::move(weights), total, std::move(squared_norms)};
}

}  // namespace equilasso::detail
