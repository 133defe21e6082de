#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "equilasso/detail/runtime/messages.hpp"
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
};

struct Stability {
  Resampling scheme = Resampling::bootstrap;
  Index resamples = 0;  ///< Those that could be fitted.
  double mean_size = 0;
  /// The reference's penalised features and all others ever selected, most often selected first.
  /// A group of copies is named by its first column.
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

inline void check_stability_options(const StabilityOptions& options) {
  require(options.threshold > 0.5 && options.threshold <= 1,
          "the stability threshold must be above 0.5 and at most 1, but is ", options.threshold);
  require(options.least_correlation >= 0 && options.least_correlation <= 1,
          "least_correlation must lie between 0 and 1, but is ", options.least_correlation);
}

/// The correlated features that gain at least a tenth of the weight that a replacement bans.
inline Indices heirs_in(const Reference& reference, const Replacement& replacement,
                        double least_correlation) {
  const Anchor& anchor = anchor_of(reference);
  const Standardized& z = *anchor.setup().z;
  const auto weight = [&](const Model& model, Index j) {
    return std::abs(model.coefficient(j)) * z.spread(j) / z.inverse_scale(j);
  };
  double freed = 0;
  for (const Index j : replacement.banned) freed += weight(reference.model, j);
  const Index banned = replacement.banned.front();
  Vector centered = z.column(banned);
  centered.array() -= centered.dot(z.weights());
  const Vector covariances = z.dots(replacement.features, centered.cwiseProduct(z.weights()));
  Indices heirs;
  for (Index k = 0; k < covariances.size(); ++k) {
    const Index j = replacement.features[k];
    if (anchor.setup().penalties.is_penalized(j) &&
        weight(replacement, j) - weight(reference.model, j) >= 0.1 * freed &&
        std::abs(covariances[k]) >= least_correlation * z.spread(j) * z.spread(banned)) {
      heirs.push_back(j);
    }
  }
  return anchor.groups.firsts(heirs);
}

inline double share_holding_any(const std::vector<Indices>& supports, const Indices& features) {
  const auto count = std::count_if(supports.begin(), supports.end(), [&](const Indices& support) {
    return std::any_of(features.begin(), features.end(), [&](Index j) {
      return std::binary_search(support.begin(), support.end(), j);
    });
  });
  return static_cast<double>(count) / static_cast<double>(supports.size());
}

inline Stability count_selections(const Reference& reference,
                                  const std::vector<Replacement>& replacements,
                                  const std::vector<ResampledFit>& fits,
                                  const StabilityOptions& options) {
  const Anchor& anchor = anchor_of(reference);
  Stability stability{.scheme = options.resampling.scheme,
                      .resamples = std::ssize(fits),
                      .threshold = options.threshold};
  std::vector<Indices> supports;
  std::map<Index, Indices> heirs;
  for (const ResampledFit& fit : fits) {
    supports.push_back(anchor.groups.firsts(fit.selected));
    for (const Index j : supports.back()) heirs.try_emplace(j);
    stability.mean_size +=
        static_cast<double>(supports.back().size()) / static_cast<double>(fits.size());
    stability.converged = stability.converged && fit.converged;
  }
  for (const Index j : anchor.features_of(anchor.fit)) heirs.try_emplace(j);
  for (const Replacement& replacement : replacements) {
    require(anchor.groups.firsts(replacement.banned).size() == 1,
            "each replacement must ban one feature");
    heirs[replacement.banned.front()] = heirs_in(reference, replacement, options.least_correlation);
  }
  std::vector<std::pair<double, Index>> order;
  for (const auto& [j, substitutes] : heirs) {
    const double selected = share_holding_any(supports, {j});
    order.emplace_back(-selected, j);
    if (selected == 1) stability.always.push_back(j);
    if (selected >= options.threshold) stability.stable.push_back(j);
  }
  std::sort(order.begin(), order.end());
  for (const auto& [negated, j] : order) {
    Indices any = heirs[j];
    any.push_back(j);
    stability.features.push_back({j, -negated, share_holding_any(supports, any), heirs[j]});
  }
  if (stability.scheme == Resampling::halves) {
    double candidates = 0;
    for (Index j = 0; j < anchor.problem.cols(); ++j) {
      candidates += anchor.setup().penalties.is_penalized(j) && anchor.groups.first(j) == j ? 1 : 0;
    }
    stability.false_selection_bound = stability.mean_size * stability.mean_size /
                                      ((2 * options.threshold - 1) * std::max(candidates, 1.0));
  }
  return stability;
}

}  // namespace detail

/// How often the Lasso selects each feature over resamples of the rows, at the reference's lambda.
/// `replacements` are those of find_replacements; with none, no substitute is counted.
template <Solver SolverPolicy = CoordinateDescent>
Stability assess_stability(const Reference& reference, const std::vector<Replacement>& replacements,
                           const StabilityOptions& options = {}, const Execution& execution = {},
                           const SolverPolicy& solver = {}) {
  detail::check_stability_options(options);
  const auto fits = detail::fit_resamples(detail::anchor_of(reference).problem, reference.lambda,
                                          options.resampling, execution, solver);
  return detail::count_selections(reference, replacements, fits, options);
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
