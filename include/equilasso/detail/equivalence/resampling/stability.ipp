#pragma once

#include "equilasso/equivalence/stability.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/equivalence/replacements/column_products.hpp"
#include "equilasso/detail/equivalence/resampling/resampled_fits.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

EQUILASSO_COLD EQUILASSO_INLINE void check_stability_options(const StabilityOptions& options) {
  require(options.threshold > 0.5 && options.threshold <= 1,
          "the stability threshold must be above 0.5 and at most 1, but is ", options.threshold);
  require(options.least_correlation >= 0 && options.least_correlation <= 1,
          "least_correlation must lie between 0 and 1, but is ", options.least_correlation);
}

/// The size of a coefficient times the standard deviation of its column, summed over some columns.
EQUILASSO_NOINLINE inline double weight_in(const Model& model, const Standardized& z,
                                           const Indices& columns) {
  double weight = 0;
  for (const Index j : columns) {
    if (!z.is_constant(j))
      weight += std::abs(model.coefficient(j)) * z.spread(j) / z.inverse_scale(j);
  }
  return weight;
}

/// The correlated features that gain a real share of the weight that a replacement bans.
EQUILASSO_COLD inline Indices correlated_substitutes(const Reference& reference,
                                                     const Replacement& replacement,
                                                     double least_correlation) {
  constexpr double least_gain = 0.1;
  const ReferenceState& state = state_of(reference);
  const Standardized& z = standardized_of(state.problem);
  const Owners& owners = state.problem.owners();
  const double freed = weight_in(reference.model, z, replacement.banned);
  const Indices used =
      owners.of(penalized_among(penalties_of(state.problem), replacement.features));
  if (used.empty()) return {};
  const Matrix correlations =
      feature_correlations(state.problem, used, {replacement.banned.front()});
  Indices substitutes;
  for (Index k = 0; k < std::ssize(used); ++k) {
    const Indices columns = owners.columns(used[k]);
    const double gain = weight_in(replacement, z, columns) - weight_in(reference.model, z, columns);
    if (gain >= least_gain * freed && std::abs(correlations(k, 0)) >= least_correlation) {
      substitutes.push_back(used[k]);
    }
  }
  return state.features.of(substitutes);
}

/// The share of the supports that hold a feature or one of some others.
EQUILASSO_NOINLINE inline double share_holding(const std::vector<Indices>& supports, Index feature,
                                               const Indices& others = {}) {
  double count = 0;
  for (const Indices& support : supports) {
    bool holds = contains(support, feature);
    for (const Index j : others) holds = holds || contains(support, j);
    if (holds) ++count;
  }
  return count / static_cast<double>(supports.size());
}

/// Fills in the features' frequencies, and the lists that follow from them.
EQUILASSO_COLD inline void count_selections(const Reference& reference,
                                            const std::vector<Replacement>& replacements,
                                            const std::vector<Indices>& supports,
                                            double least_correlation, Stability& stability) {
  const ReferenceState& state = state_of(reference);
  Indices features = state.features_of(state.fit);
  for (const Indices& support : supports) {
    for (const Index j : support) features.push_back(j);
  }
  for (const Replacement& replacement : replacements) {
    require(state.features.of(replacement.banned).size() == 1,
            "each replacement must ban one feature");
    features.push_back(state.features.of(replacement.banned.front()));
  }
  Ranking order;
  for (const Index j : distinct(features)) {
    const double selected = share_holding(supports, j);
    order.emplace_back(-selected, j);
    if (selected == 1) stability.always.push_back(j);
    if (selected >= stability.threshold) stability.stable.push_back(j);
  }
  sort(order);
  stability.features = std::vector<FeatureFrequency>(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    FeatureFrequency& frequency = stability.features[k];
    frequency.column = order[k].second;
    frequency.selected = -order[k].first;
    for (const Replacement& replacement : replacements) {
      if (state.features.of(replacement.banned.front()) != frequency.column) continue;
      frequency.substitutes = correlated_substitutes(reference, replacement, least_correlation);
      for (const StandIn& stand_in : replacement.stand_ins) {
        frequency.stand_ins.push_back(stand_in.column);
      }
    }
    frequency.with_stand_ins = share_holding(supports, frequency.column, frequency.stand_ins);
    frequency.with_substitutes = share_holding(supports, frequency.column, frequency.substitutes);
  }
}

EQUILASSO_COLD EQUILASSO_INLINE Stability assess_stability(
    const Reference& reference, const std::vector<Replacement>& replacements,
    const StabilityOptions& options, const Execution& execution, const AnySolver& solver) {
  check_stability_options(options);
  const ReferenceState& state = state_of(reference);
  const std::vector<ResampledFit> fits =
      fit_resamples(state.problem, reference.lambda, options.resampling, execution, solver);
  Stability stability{.scheme = options.resampling.scheme,
                      .resamples = std::ssize(fits),
                      .threshold = options.threshold};
  std::vector<Indices> supports;
  for (const ResampledFit& fit : fits) {
    supports.push_back(state.features.of(fit.selected));
    stability.mean_size +=
        static_cast<double>(supports.back().size()) / static_cast<double>(fits.size());
    stability.converged = stability.converged && fit.converged;
  }
  count_selections(reference, replacements, supports, options.least_correlation, stability);
  if (stability.scheme == Resampling::halves) {
    // q^2 / ((2 t - 1) p), with q features selected of p, and the threshold t.
    const double candidates = std::max(static_cast<double>(state.candidates().size()), 1.0);
    stability.false_selection_bound =
        stability.mean_size * stability.mean_size / ((2 * options.threshold - 1) * candidates);
  }
  return stability;
}

}  // namespace equilasso::detail
