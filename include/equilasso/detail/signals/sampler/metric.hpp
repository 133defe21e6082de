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
  const Index n = z.single().rows();
  Vector squared_norms(candidates.size());
  z.for_each_output(candidates.columns, [&](Index output, IndexList, IndexList positions) {
    const Numbers own(weights.data() + output * n, n);
    const double own_total = sum(own);
    const Vector shares = divided(own, own_total);
    const MomentMeter measure(shares);
    for (const Index c : positions) {
      const Index j = candidates.columns[c];
      const Moments moments = measure(z.stored(j));
      const double shift = moments.mean - z.center(j);
      const double mean_square = moments.variance + shift * shift;
      squared_norms[c] = own_total * (mean_square * z.inverse_scale(j) * z.inverse_scale(j));
    }
  });
  return {std::move(weights), total, std::move(squared_norms)};
}

}  // namespace equilasso::detail
