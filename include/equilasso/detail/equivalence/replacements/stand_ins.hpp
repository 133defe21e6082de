#pragma once

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/equivalence/replacements/column_products.hpp"
#include "equilasso/equivalence/replacement.hpp"

// Who takes over a banned feature's work. The ban takes b_j z_j out of the predictions, and the
// refit adds d_k z_k for each other feature k. Projected on z_j, that gives back d_k corr(z_k,
// z_j), and this over b_j is k's share.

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
    if (j == z.cols()) continue;
    list.columns.push_back(state.groups.first(j));
    list.values.push_back(factor * fit.values[k] * state.groups.sign(j) * z.spread(j));
  }
}

/// Fills in the stand-ins of a replacement that bans one feature, from its standardised fit.
/// `problem` is the reference's, perhaps with more caches.
EQUILASSO_COLD inline void add_stand_ins(const Problem& problem, const ReferenceState& state,
                                         const Fit& fit, Replacement& replacement) {
  const Index banned = replacement.banned.front();
  Fit change;
  append_weights(state, fit, 1, change);
  append_weights(state, state.fit, -1, change);
  sort_by_column(change.columns, change.values);
  if (!contains(change.columns, banned)) return;  // it was not selected, and had no work
  const double work = -change.values[place_in(change.columns, banned)];
  if (work == 0) return;

  const Matrix correlations = correlations_of(problem, change.columns, {banned});
  double total = 0;
  Ranking largest_first;
  for (Index k = 0; k < correlations.rows(); ++k) {
    if (change.columns[k] == banned) continue;
    const double share = change.values[k] * correlations(k, 0) / work;
    total += share;
    if (share >= least_share) largest_first.emplace_back(-share, k);
  }
  replacement.spread_thin = largest_first.empty() && total >= 0.5;
  sort(largest_first);
  for (const auto& [negated, k] : largest_first) {
    replacement.stand_ins.push_back({change.columns[k], -negated, correlations(k, 0)});
  }
}

}  // namespace equilasso::detail
