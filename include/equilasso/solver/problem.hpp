#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/goal.hpp"
#include "equilasso/detail/solver/newton/newton.hpp"
#include "equilasso/detail/solver/setup.hpp"

namespace equilasso {

class Problem;

namespace detail {

inline const Setup& setup_of(const Problem& problem);

/// Fits the intercept and the unpenalised columns, and reads lambda_max off the gradient there.
inline void fit_null_model(Setup& setup, double least_scale) {
  Fit& fit = setup.null_model.fit = {};
  Indices penalized;
  penalized.reserve(setup.z->cols());
  for (Index j = 0; j <= setup.penalties.intercept_column(); ++j) {
    if (setup.penalties.is_penalized(j)) penalized.push_back(j);
    if (setup.penalties.l1[j] != 0) continue;
    fit.columns.push_back(j);
    fit.values.push_back(
        j == setup.penalties.intercept_column() ? setup.objective->initial_intercept() : 0);
  }
  WorkingSet set(setup, fit);
  set.ban_all();
  const double size = setup.null_model.gradient_norm =
      setup.z->dual_norm(set.evaluator().row_gradient());
  require(std::isfinite(set.value + size), "the loss overflows; rescale the outcome");
  const Poll never = [] {};
  Goal goal{0, 1e-14 * size, never, 500};
  Newton().solve(set, goal, {});  // every later fit checks these columns again
  fit.values = set.values;
  fit.value = set.value;

  // Rounding leaves about 1e-15 * size in any gradient, so that is no signal, and a residual of
  // 1e-10 needs a unit of at least 1e-5 * size.
  setup.null_model.gradient_scale = std::max({least_scale, 1e-5 * size, 1e-300});
  const Vector& residuals = set.evaluator().row_gradient();
  const Vector bounds = setup.caches.sketch
                            ? setup.caches.sketch->bounds(*setup.z, penalized, residuals)
                            : setup.z->dots(penalized, residuals);
  for (Index k = 0; k < bounds.size(); ++k) {
    const double l1 = setup.penalties.l1[penalized[k]];
    double gradient = std::abs(bounds[k]);
    if (gradient <= std::min(setup.null_model.gradient_scale, fit.lambda * l1)) continue;
    if (setup.caches.sketch) gradient = std::abs(setup.z->dots({&penalized[k], 1}, residuals)[0]);
    if (gradient <= 1e-13 * size) continue;
    setup.null_model.gradient_scale = std::max(setup.null_model.gradient_scale, gradient);
    fit.lambda = std::max(fit.lambda, gradient / l1);
  }
}

/// A least-squares outcome must vary. Its offset and its mean are taken off once, here.
inline void center_outcome(Setup& setup) {
  Vector& y = setup.inputs.outcome.y;
  if (setup.inputs.outcome.offset.size() > 0) y -= std::exchange(setup.inputs.outcome.offset, {});
  const Vector weights = setup.inputs.options.weights / setup.inputs.options.weights.sum();
  const Moments moments = MomentMeter(weights)({y.data(), nullptr, y.size()});
  require(std::isfinite(moments.variance), "the outcome is too large to square; rescale it");
  const Vector used = gather(y, positive_rows(weights));
  require(used.maxCoeff() - used.minCoeff() > 8 * epsilon * std::abs(moments.mean),
          "the outcome is constant: every row is ", used[0]);
  require(moments.variance > 1e-250, "the outcome is too small to square; rescale it");
  if (!setup.inputs.has_intercept()) return;
  setup.inputs.outcome_shift = moments.mean;
  y.array() -= moments.mean;
}

inline Setup make_setup(const Design& x, Outcome y, AnyLoss loss, ModelOptions options) {
  check_outcome(y, x.rows());
  check_model_options(options, x.cols());
  options.weights = checked_weights(options.weights, x.rows());
  const Index rows = std::ssize(positive_rows(options.weights));
  require(rows >= 2, "too few rows: a fit needs at least 2",
          rows < x.rows() ? " with a positive weight" : "", ", but there are ", rows);
  require(x.cols() >= 1, "the features have no columns");
  loss.check(y, options.weights);

  Setup setup{.inputs = {std::move(loss), std::move(y), std::move(options)}};
  if (setup.inputs.loss.traits.least_squares) center_outcome(setup);
  setup.bind(x);
  fit_null_model(setup, 0);
  return setup;
}

}  // namespace detail

/// Features, an outcome and a loss, checked and standardised: what every stage takes. It is cheap
/// to copy and safe to share between threads. See Design for how long the features must live.
class Problem {
 public:
  template <Loss LossPolicy>
  Problem(const Design& x, Outcome y, const LossPolicy& loss, ModelOptions options = {})
      : Problem(detail::make_setup(x, std::move(y), loss, std::move(options))) {}

  explicit Problem(detail::Setup setup)
      : setup_(std::make_shared<const detail::Setup>(std::move(setup))) {}

  Index rows() const { return setup_->z->rows(); }
  Index cols() const { return setup_->z->cols(); }

  /// The least lambda at which no penalised feature is selected.
  double lambda_max() const { return setup_->null_model.fit.lambda; }

  /// A solver's fit in the caller's units.
  Model model(const Fit& fit) const { return detail::to_model(*setup_, fit); }

 private:
  friend const detail::Setup& detail::setup_of(const Problem& problem);

  std::shared_ptr<const detail::Setup> setup_;
};

inline const detail::Setup& detail::setup_of(const Problem& problem) { return *problem.setup_; }
inline const detail::Inputs& detail::inputs_of(const Problem& problem) {
  return setup_of(problem).inputs;
}
inline const detail::Standardized& detail::standardized_of(const Problem& problem) {
  return *setup_of(problem).z;
}
inline const detail::Objective& detail::objective_of(const Problem& problem) {
  return *setup_of(problem).objective;
}
inline const detail::Penalties& detail::penalties_of(const Problem& problem) {
  return setup_of(problem).penalties;
}
inline const detail::NullModel& detail::null_model_of(const Problem& problem) {
  return setup_of(problem).null_model;
}
inline const detail::KnownCopies& detail::copies_of(const Problem& problem) {
  return setup_of(problem).copies;
}
inline const detail::Caches& detail::caches_of(const Problem& problem) {
  return setup_of(problem).caches;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
