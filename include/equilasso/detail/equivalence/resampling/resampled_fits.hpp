#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/equivalence/reference/optimality.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/equivalence/resampling_options.hpp"

// The Lasso at one lambda on many resamples of the rows, to see which selections are chance. With
// the bootstrap this is the Bolasso (Bach, 2008), and with halves it is stability selection
// (Meinshausen and Buehlmann, 2010). A resample is a vector of row weights, so no data are copied.

namespace equilasso::detail {

/// Row weights for one resample. Subjects are drawn within their stratum, so that no class is lost.
EQUILASSO_NOINLINE inline Vector resample_weights(const Inputs& inputs, Resampling scheme,
                                                  std::uint64_t seed) {
  const Vector& weights = inputs.options.weights;
  const Subjects subjects(inputs, strata_of(inputs, positive_rows(weights)));
  const Ranking by_stratum = ranked(subjects.strata);
  Random random(seed);
  Vector counts = zeros(subjects.size());
  for (std::size_t next = 0; next < by_stratum.size();) {
    const double stratum = by_stratum[next].first;
    Indices pool;
    for (; next < by_stratum.size() && by_stratum[next].first == stratum; ++next) {
      pool.push_back(by_stratum[next].second);
    }
    const Index size = std::ssize(pool);
    if (scheme == Resampling::bootstrap) {
      for (Index k = 0; k < size; ++k) ++counts[pool[random.below(size)]];
    } else {
      const Indices order = random.permutation(size);
      for (Index k = 0; k < std::max<Index>(1, size / 2); ++k) counts[pool[order[k]]] = 1;
    }
  }
  Vector resampled = zeros(weights.size());
  for (Index s = 0; s < subjects.size(); ++s) {
    for (const Index i : subjects.rows[s]) resampled[i] = counts[s] * weights[i];
  }
  return resampled;
}

struct ResampledFit {
  bool is_fitted = false;
  Model model{};
  /// The columns tied for selection. Columns can become copies in a resample, and the solver's
  /// choice among those must not count.
  Indices selected{};
  bool converged = true;
};

/// It is not fitted if the resample is no valid problem, as when its outcome is constant.
EQUILASSO_COLD inline ResampledFit fit_resample(const Problem& problem, Vector weights,
                                                double lambda, const AnySolver& solver,
                                                const Poll& poll) {
  Problem resample = problem;
  try {
    resample = reweighted(problem, std::move(weights), 1, poll);
  } catch (const InvalidInput&) {
    return {};
  }
  AnyRun run = solver.start(resample);
  Fit fit = solve_exactly(run, lambda, poll);
  prune(resample, fit);
  return {true, resample.model(fit), tied_columns(resample, optimality_of(resample, fit), lambda),
          fit.convergence.converged()};
}

/// The fits of the resamples that could be fitted.
EQUILASSO_COLD inline std::vector<ResampledFit> fit_resamples(const Problem& problem, double lambda,
                                                              const ResamplingOptions& options,
                                                              const Execution& execution,
                                                              const AnySolver& solver) {
  require(options.resamples >= 1, "resamples must be at least 1, but is ", options.resamples);
  Random random(options.seed);
  std::vector<std::uint64_t> seeds(options.resamples);
  for (std::uint64_t& seed : seeds) seed = random.bits();
  std::vector<ResampledFit> fits(options.resamples);
  Monitor monitor(execution, "resampling", options.resamples);
  const Poll poll = poll_of(monitor);
  parallel_for(options.resamples, monitor, [&](Index r, int) {
    Vector weights = resample_weights(inputs_of(problem), options.scheme, seeds[r]);
    fits[r] = fit_resample(problem, std::move(weights), lambda, solver, poll);
    monitor.advance();
  });
  std::vector<ResampledFit> fitted;
  for (ResampledFit& fit : fits) {
    if (fit.is_fitted) fitted.push_back(std::move(fit));
  }
  require(!fitted.empty(), "too few rows: none of the ", options.resamples,
          " resamples can be fitted");
  return fitted;
}

}  // namespace equilasso::detail
