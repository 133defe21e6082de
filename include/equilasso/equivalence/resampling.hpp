#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>
#include <map>
#include <optional>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/equivalence/supplied_reference.hpp"
#include "equilasso/solver/cross_validation.hpp"

namespace equilasso {

enum class Resampling {
  bootstrap,  ///< As many rows, drawn with replacement.
  halves,     ///< Half of the rows, drawn without replacement, as in stability selection.
};

struct ResamplingOptions {
  Index resamples = 100;
  Resampling scheme = Resampling::bootstrap;
  std::uint64_t seed = 1;
};

namespace detail {

/// Row weights for one resample. Rows are drawn within their class, so that none is lost.
inline Vector resample_weights(const Setup& setup, Resampling scheme, std::uint64_t seed) {
  const Indices rows = positive_rows(setup.inputs.options.weights);
  const Vector strata = strata_of(setup.inputs, rows);
  std::map<double, Indices> members;
  for (Index k = 0; k < strata.size(); ++k) members[strata[k]].push_back(rows[k]);
  Random random(seed);
  Vector counts = Vector::Zero(setup.z->rows());
  for (const auto& [stratum, pool] : members) {
    const Index size = std::ssize(pool);
    if (scheme == Resampling::bootstrap) {
      for (Index k = 0; k < size; ++k) ++counts[pool[random.below(size)]];
    } else {
      const Indices order = random.permutation(size);
      for (Index k = 0; k < std::max<Index>(1, size / 2); ++k) counts[pool[order[k]]] = 1;
    }
  }
  return counts.cwiseProduct(setup.inputs.options.weights);
}

struct ResampledFit {
  Model model;
  /// The columns tied for selection. Columns can become copies in a resample, and the solver's
  /// choice among those must not count.
  Indices selected;
  bool converged;
};

/// The Lasso on each resample. One that cannot be fitted, as when its outcome is constant, is left
/// out.
template <Solver SolverPolicy>
std::vector<ResampledFit> fit_resamples(const Problem& problem, double lambda,
                                        const ResamplingOptions& options,
                                        const Execution& execution, const SolverPolicy& solver) {
  require(options.resamples >= 1, "resamples must be at least 1, but is ", options.resamples);
  Random random(options.seed);
  std::vector<std::uint64_t> seeds(options.resamples);
  for (std::uint64_t& seed : seeds) seed = random.bits();
  std::vector<std::optional<ResampledFit>> fits(options.resamples);
  Monitor monitor(execution, "resampling", options.resamples);
  const Poll poll = [&] { monitor.poll(); };
  parallel_for(options.resamples, monitor, [&](Index r, int) {
    std::optional<Problem> part;
    try {
      part = reweighted(problem, resample_weights(setup_of(problem), options.scheme, seeds[r]), 1,
                        poll);
    } catch (const InvalidInput&) {
      return monitor.advance();
    }
    auto run = detail::AnySolver(solver).start(*part);
    Fit fit = solve_exactly(run, lambda, poll);
    tidy(setup_of(*part), fit);
    fits[r] = {part->model(fit),
               Optimality(setup_of(*part), fit).tied_columns(setup_of(*part), lambda),
               fit.convergence.converged()};
    monitor.advance();
  });
  std::vector<ResampledFit> fitted;
  for (std::optional<ResampledFit>& fit : fits) {
    if (fit) fitted.push_back(std::move(*fit));
  }
  require(!fitted.empty(), "too few rows: none of the ", options.resamples,
          " resamples can be fitted");
  return fitted;
}

}  // namespace detail

/// A reference whose support is the union of the Lasso's supports over resamples: the mean of their
/// coefficients, with the best intercept. It is not optimal, but brings correlated features that
/// the Lasso left out into the polytopes.
template <Solver SolverPolicy = CoordinateDescent>
Reference bootstrap_reference(const Problem& problem, double lambda,
                              const ResamplingOptions& resampling = {},
                              const ReferenceOptions& options = {}, const Execution& execution = {},
                              const SolverPolicy& solver = {}) {
  detail::check_reference_lambda(lambda);
  detail::Monitor monitor(execution, "preparing");
  const detail::Anchor anchor(detail::prepared(problem, 1, monitor), options);
  const auto fits = detail::fit_resamples(anchor.problem, lambda, resampling, execution, solver);
  SuppliedFit mean{.coefficients = Vector::Zero(problem.cols())};
  bool converged = true;
  for (const detail::ResampledFit& fit : fits) {
    for (std::size_t k = 0; k < fit.model.features.size(); ++k) {
      mean.coefficients[fit.model.features[k]] +=
          fit.model.coefficients[k] / static_cast<double>(fits.size());
    }
    converged = converged && fit.converged;
  }
  Reference reference =
      supplied_reference(anchor.problem, mean, lambda, options, execution, solver);
  if (!converged) reference.convergence.status = FitStatus::stalled;
  return reference;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
