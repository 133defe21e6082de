#pragma once

#include <cmath>
#include <memory>

#include "equilasso/data/owners.hpp"
#include "equilasso/detail/data/moments.hpp"
#include "equilasso/detail/solver/parts/caches.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/parts/known_copies.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"
#include "equilasso/detail/solver/parts/smooth_part.hpp"

namespace equilasso::detail {

/// What a Problem holds. Only the code that makes problems sees it whole: a stage asks for the
/// parts that it reads, each of which has a header in parts/.
struct Setup {
  Inputs inputs;
  std::shared_ptr<const Standardized> z{};
  std::shared_ptr<const Objective> objective{};
  Penalties penalties{};
  NullModel null_model{};
  KnownCopies copies{};
  Caches caches{};
  Owners owners{};
};

Problem problem_from(Setup&& setup);

/// Standardises under the present weights, then sets the penalties and fits the null model.
void bind_to_rows(Setup& setup, const Design& x, double least_gradient_scale);

/// What glmnet divides a least-squares outcome by: its standard deviation under these weights or,
/// without an intercept, its root mean square.
inline double outcome_spread(const Standardized& z, const Inputs& inputs) {
  const Vector& y = inputs.outcome.y;
  const Moments moments = MomentMeter(z.weights())({y.data(), nullptr, y.size()});
  return std::sqrt(moments.variance + (inputs.has_intercept() ? 0 : moments.mean * moments.mean));
}

EQUILASSO_NOINLINE inline Penalties penalties_for(const Standardized& z, const Inputs& inputs) {
  const ModelOptions& options = inputs.options;
  double ridge_ratio = 1 - options.l1_ratio;
  if (options.scale_outcome && inputs.loss.traits.least_squares) {
    const double spread = outcome_spread(z, inputs);
    if (spread > 0) ridge_ratio /= spread;  // a fold's outcome can be constant
  }
  const Index size = z.cols() + z.outputs();
  Penalties penalties{zeros(size), zeros(size), z.outputs()};
  for (Index j = 0; j < z.cols(); ++j) {
    const Vector& factors = options.penalty_factors;
    const double factor = factors.size() > 0 ? factors[z.data_column(j)] : 1;
    if (z.is_constant(j) || factor == infinity) {
      penalties.l1[j] = infinity;
      continue;
    }
    // The penalised coefficient is this multiple of the solver's.
    const double unit = options.standardize ? z.spread(j) : z.inverse_scale(j);
    penalties.l1[j] = factor * options.l1_ratio * unit;
    penalties.l2[j] = factor * ridge_ratio * unit * unit;
  }
  for (Index j = z.cols(); j < size && !inputs.has_intercept(); ++j) penalties.l1[j] = infinity;
  return penalties;
}

/// The caller's factors. A feature is forced as a whole or not at all, so a forced column leaves a
/// factor that has others.
EQUILASSO_COLD inline Owners owners_for(const Inputs& inputs) {
  const Vector& penalty_factors = inputs.options.penalty_factors;
  std::vector<Indices> groups = Owners(inputs.options.factors).groups();
  for (Indices& group : groups) {
    Indices unforced;
    for (const Index j : group) {
      if (penalty_factors.size() == 0 || penalty_factors[j] > 0) unforced.push_back(j);
    }
    if (!unforced.empty()) group = unforced;
  }
  return Owners(groups);
}

inline void bar_copies(Setup& setup) {
  for (const Copy& copy : *setup.copies.found) setup.penalties.l1[copy.column] = infinity;
}

}  // namespace equilasso::detail
