#pragma once

#include <memory>

#include "equilasso/detail/solver/newton/newton.hpp"
#include "equilasso/detail/solver/newton/ridge_run.hpp"

namespace equilasso::detail {

class RidgeRun::State {
 public:
  State(const Problem& problem, const Indices& columns)
      : penalties_(ridge_penalties(problem, columns)),
        set_(with_ridge(problem), start(problem, columns)) {}
  State(const State&) = delete;  // the working set refers to the penalties

  Fit solve(double penalty, double tolerance, const Poll& poll) {
    constexpr Index most_iterations = 10'000;
    const double scale = set_.problem().null_model.gradient_scale;
    // With a Gram matrix a new factor is cheap, and one step is then exact.
    if (set_.problem().gram != nullptr) newton_.invalidate();
    Goal goal{penalty, tolerance * scale, poll, most_iterations};
    newton_.solve(set_, goal, {});
    Fit fit{penalty, set_.columns, set_.values, set_.value};
    fit.convergence.kkt_residual = set_.active_residual(penalty) / scale;
    return fit;
  }

 private:
  /// The chosen columns trade their l1 penalty for an l2 one, and other penalised ones are barred.
  static Penalties ridge_penalties(const Problem& problem, const Indices& columns) {
    const Penalties& lasso = penalties_of(problem);
    Penalties ridge = lasso;
    for (Index j = 0; j < ridge.l1.size(); ++j) ridge.l1[j] = lasso.l1[j] > 0 ? infinity : 0;
    for (const Index j : columns) {
      if (!lasso.is_penalized(j)) continue;
      ridge.l1[j] = 0;
      ridge.l2[j] = lasso.l1[j] * standardized_of(problem).spread(j);
    }
    return ridge;
  }

  ScaledProblem with_ridge(const Problem& problem) const {
    ScaledProblem ridge(inputs_of(problem), standardized_of(problem), objective_of(problem),
                        penalties_, null_model_of(problem), caches_of(problem));
    ridge.has_ridge = true;
    return ridge;
  }

  static Fit start(const Problem& problem, const Indices& columns) {
    Fit fit = null_model_of(problem).fit;
    for (const Index j : columns) {
      if (penalties_of(problem).is_penalized(j)) fit.columns.push_back(j);
    }
    fit.values.resize(fit.columns.size());
    return fit;
  }

  Penalties penalties_;
  WorkingSet set_;
  Newton newton_;
};

EQUILASSO_INLINE RidgeRun::RidgeRun(const Problem& problem, const Indices& columns)
    : state_(std::make_unique<State>(problem, columns)) {}

EQUILASSO_INLINE RidgeRun::~RidgeRun() = default;

EQUILASSO_INLINE Fit RidgeRun::solve(double penalty, double tolerance, const Poll& poll) {
  return state_->solve(penalty, tolerance, poll);
}

}  // namespace equilasso::detail
