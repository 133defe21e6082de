#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <vector>

#include "equilasso/equivalence/replacements.hpp"
#include "equilasso/equivalence/resampling.hpp"

namespace equilasso {

struct StabilityOptions {
  ResamplingOptions resampling{};
  /// A feature is stable when it is selected at least this often. Above 0.5, at most 1.
  double threshold = 0.8;
  /// A substitute counts for a feature when they are correlated at least this much, either way.
  /// Among all that enter a replacement, one or another is selected by chance nearly every time.
  double least_correlation = 0.5;
};

struct FeatureFrequency {
  Index column = 0;
  double selected = 0;          ///< The share of resamples that select it, or a copy of it.
  double with_substitutes = 0;  ///< The share that select it or one of those below.
  /// The correlated features that take over its weight in its replacement, whether they enter there
  /// or were selected already. Only the reference's features have any.
  Indices substitutes{};
  double with_stand_ins = 0;  ///< The share that select it or one of its stand-ins.
  Indices stand_ins{};        ///< Those of its replacement, largest share first.
};

struct Stability {
  Resampling scheme = Resampling::bootstrap;
  Index resamples = 0;   ///< Those that could be fitted.
  double mean_size = 0;  ///< The mean number of features selected.
  /// The reference's penalised features and all others ever selected, most often selected first.
  /// A factor, or a group of copies, is named by its first column.
  std::vector<FeatureFrequency> features{};
  Indices always{};  ///< Selected in every resample: Bach's Bolasso.
  double threshold = 0;
  Indices stable{};  ///< Selected at least that often.
  /// For halves only: Meinshausen and Buehlmann's bound on the expected number of noise features
  /// among the stable ones. It assumes that all noise features are selected equally often.
  std::optional<double> false_selection_bound{};
  bool converged = true;
};

namespace detail {
void check_stability_options(const StabilityOptions& options);
Stability assess_stability(const Reference& reference, const std::vector<Replacement>& replacements,
                           const StabilityOptions& options, const Execution& execution,
                           const AnySolver& solver);
}  // namespace detail

/// How often the Lasso selects each feature over resamples of the rows, at the reference's lambda.
/// `replacements` are those of find_replacements; with none, no stand-in or substitute is counted.
template <Solver SolverPolicy = CoordinateDescent>
Stability assess_stability(const Reference& reference, const std::vector<Replacement>& replacements,
                           const StabilityOptions& options = {}, const Execution& execution = {},
                           const SolverPolicy& solver = {}) {
  return detail::assess_stability(reference, replacements, options, execution, solver);
}

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/resampling/stability.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
