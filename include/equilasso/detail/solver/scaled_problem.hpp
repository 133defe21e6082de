#pragma once

#include "equilasso/detail/solver/parts/caches.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

/// A problem as the solver reads it: minimise f(Z b) + lambda * penalty(b). It refers to the parts
/// of a Problem, which must outlive it.
struct ScaledProblem {
  ScaledProblem(const Inputs& inputs, const Standardized& columns, const Objective& loss,
                const Penalties& costs, const NullModel& start, const Caches& caches)
      : z(columns),
        objective(loss),
        penalties(costs),
        null_model(start),
        gram(caches.gram.get()),
        sketch(caches.sketch.get()),
        coarse(caches.coarse.get()),
        is_least_squares(inputs.loss.traits.least_squares),
        is_centered(inputs.is_centered()),
        has_ridge(inputs.options.l1_ratio < 1) {}

  explicit ScaledProblem(const Problem& problem)
      : ScaledProblem(inputs_of(problem), standardized_of(problem), objective_of(problem),
                      penalties_of(problem), null_model_of(problem), caches_of(problem)) {}

  const Standardized& z;
  const Objective& objective;
  const Penalties& penalties;
  const NullModel& null_model;
  const Gram* gram;            ///< Or null.
  const Sketch* sketch;        ///< Or null.
  const CoarseDesign* coarse;  ///< Or null.
  bool is_least_squares;
  bool is_centered;
  bool has_ridge;
};

}  // namespace equilasso::detail
