#pragma once

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/equivalence/replacements/column_products.hpp"
#include "equilasso/equivalence/replacement.hpp"

// Who takes over a banned feature's work. The ban takes u, the sum of b_j z_j over its columns, out
// of the predictions, and the refit adds d_k z_k for each other column k. Projected on u, that
// gives back the share d_k cov(z_k, u) / var(u), and a feature's share is the sum over its columns.

namespace equilasso::detail {

/// A smaller share is as likely to come from the penalty that the ban frees as from standing in.
inline constexpr double least_share = 0.1;

/// Adds `factor` times a fit's coefficients to a list: per standard deviation, without the
/// intercept, and with each copy's given to the first column of its group.
EQUILASSO_COLD inline void append_weights(const ReferenceState& state, const Fit& fit,
                                          double factor, Fit& list) {
  const Standardized& z = standardized_of(state.problem);
  for (std::size_t k = 0; k < fit.columns.size(); ++k) {
    const Index j = fit.columns[k];
    if (j >= z.cols()) continue;
    list.columns.push_back(state.groups.first(j));
    list.values.push_back(factor * fit.values[k] * state.groups.sign(j) * z.spread(j));
  }
}

/// Adds up a list of columns and values by feature.
EQUILASSO_COLD inline void sum_by_feature(const ReferenceState& state, Fit& list) {
  for (Index& j : list.columns) j = state.features.of(j);
  sort_by_column(list.columns, list.values);
}

/// Correlations of the solver's columns. With K classes only their contrasts count, and those of
/// two different classes are correlated at -1 / (K - 1).
EQUILASSO_COLD inline Matrix contrast_correlations(const Problem& problem, const Indices& left,
                                                   const Indices& right) {
  const Standardized& z = standardized_of(problem);
  Matrix out = correlations_of(problem, data_columns(z, left), data_columns(z, right));
  for (Index c = 0; c < out.cols(); ++c) {
    for (Index i = 0; i < out.rows(); ++i) {
      if (z.output(left[i]) != z.output(right[c]))
        out(i, c) /= static_cast<double>(1 - z.outputs());
    }
  }
  return out;
}

/// Each feature's share of a banned one's work, given the change in the weights of the columns.
/// The list is empty if it had no work.
EQUILASSO_COLD inline Fit shares_of_work(const Problem& problem, const ReferenceState& state,
                                         Index banned, const Fit& change) {
  Fit lost;
  for (const Index j : state.owners.columns(banned)) {
    if (!contains(change.columns, j)) continue;
    lost.columns.push_back(j);
    lost.values.push_back(-change.values[place_in(change.columns, j)]);
  }
  if (max_norm(lost.values) == 0) return {};
  const double unit = max_norm(lost.values);  // keeps the variance from underflowing
  const Matrix correlations = contrast_correlations(problem, change.columns, lost.columns);
  Vector covariances = zeros(correlations.rows());
  for (Index c = 0; c < correlations.cols(); ++c) {
    add_scaled({&correlations(0, c), correlations.rows()}, lost.values[c] / unit,
               covariances.data());
  }
  double variance = 0;
  for (Index c = 0; c < correlations.cols(); ++c) {
    variance += lost.values[c] * covariances[place_in(change.columns, lost.columns[c])];
  }
  if (variance <= 0) return {};
  Fit shares = change;
  for (Index k = 0; k < covariances.size(); ++k) shares.values[k] *= covariances[k] / variance;
  sum_by_feature(state, shares);
  return shares;
}

/// Fills in the stand-ins of a replacement that bans one feature, from its standardised fit.
/// `problem` is the reference's, perhaps with more caches.
EQUILASSO_COLD inline void add_stand_ins(const Problem& problem, const ReferenceState& state,
                                         const Fit& fit, Replacement& replacement) {
  const Index banned = state.features.of(replacement.banned.front());
  Fit change;
  append_weights(state, fit, 1, change);
  append_weights(state, state.fit, -1, change);
  sort_by_column(change.columns, change.values);
  const Fit shares = shares_of_work(problem, state, banned, change);

  double total = 0;
  Ranking largest_first;
  for (std::size_t k = 0; k < shares.columns.size(); ++k) {
    if (shares.columns[k] == banned) continue;
    const double share = shares.values[k];
    total += share;
    if (share >= least_share) largest_first.emplace_back(-share, shares.columns[k]);
  }
  replacement.spread_thin = largest_first.empty() && total >= 0.5;
  sort(largest_first);
  for (const auto& [negated, j] : largest_first) {
    replacement.stand_ins.push_back(
        {j, -negated, feature_correlations(problem, {j}, {banned})(0, 0)});
  }
}

}  // namespace equilasso::detail
