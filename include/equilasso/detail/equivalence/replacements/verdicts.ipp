#pragma once

#include "equilasso/equivalence/verdicts.hpp"

#include <limits>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/solver/parts/known_copies.hpp"

namespace equilasso {
namespace detail {

inline Verdict verdict_on(const Feature& feature, double limit) {
  if (feature.forced) return Verdict::forced;
  const std::optional<Replacement>& replacement = feature.replacement;
  if (feature.can_drop ||
      (replacement && replacement->loss <= limit && replacement->substitutes.empty())) {
    return Verdict::droppable;
  }
  if (feature.replaceable) return Verdict::replaceable;
  const bool is_proved = replacement && replacement->loss - replacement->gap > limit;
  return is_proved ? Verdict::irreplaceable : Verdict::undecided;
}

/// The role of the feature that owns a column.
inline Role role_of_whole(const ReferenceState& state, const FeatureRange& range) {
  if (!state.problem.owners().is_shared(range.column)) return range.role;
  const bool has_merged_copy =
      copies_of(state.problem).merged && !state.features.copies(range.column).empty();
  return range.can_drop || has_merged_copy ? Role::dispensable : Role::indispensable;
}

/// The last of the replacements that bans a column, if any does.
EQUILASSO_NOINLINE inline Replacement* replacement_of(std::vector<Replacement>& replacements,
                                                      Index column) {
  Replacement* found = nullptr;
  for (Replacement& replacement : replacements) {
    if (is_listed(replacement.banned, column)) found = &replacement;
  }
  return found;
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Feature> join_replacements(
    const Reference& reference, const std::vector<FeatureRange>& ranges,
    std::vector<Replacement> replacements, double tolerance) {
  const ReferenceState& state = state_of(reference);
  const Owners& owners = state.problem.owners();
  const double limit = loss_limit(reference.model.loss, tolerance);
  std::vector<Feature> features(ranges.size());
  for (std::size_t k = 0; k < ranges.size(); ++k) {
    Feature& feature = features[k];
    static_cast<FeatureRange&>(feature) = ranges[k];
    feature.replaceable = role_of_whole(state, feature) == Role::dispensable;
    if (Replacement* replacement = replacement_of(replacements, feature.column)) {
      feature.replaceable = feature.replaceable || replacement->loss <= limit;
      feature.stand_ins = replacement->stand_ins;
      for (StandIn& stand_in : feature.stand_ins) {
        if (owners.is_shared(feature.column) || owners.is_shared(stand_in.column)) continue;
        stand_in.correlation *= state.groups.sign(feature.column);
      }
      // Together they take the square of the support's size, so only shared ones are copied.
      const bool is_shared = replacement->banned.size() > 1;
      feature.replacement = is_shared ? Replacement(*replacement) : std::move(*replacement);
    }
    feature.verdict = verdict_on(feature, limit);
  }
  return features;
}

/// Whether only a fit among the other selected features can tell if a feature is droppable.
inline bool may_be_droppable(const Feature& feature, double limit) {
  return feature.verdict == Verdict::replaceable && feature.replacement &&
         feature.replacement->loss <= limit;
}

/// The loss when a feature is taken out of the reference and nothing is refitted. `eta` is the
/// reference's linear predictor.
inline double loss_without_refit(const ReferenceState& state, const Vector& eta, Index feature) {
  const Indices own = state.features.columns(Indices{feature});
  Fit part;
  for (std::size_t k = 0; k < state.fit.columns.size(); ++k) {
    if (!is_listed(own, state.fit.columns[k])) continue;
    part.columns.push_back(state.fit.columns[k]);
    part.values.push_back(state.fit.values[k]);
  }
  const Vector removed = standardized_of(state.problem).predict(part.columns, part.values.data());
  const Objective& objective = objective_of(state.problem);
  return objective.metric(objective.value(difference(eta, removed)));
}

EQUILASSO_COLD EQUILASSO_INLINE void mark_droppable(const BudgetSolver& budget,
                                                    std::vector<Feature>& features,
                                                    double tolerance, const Execution& execution) {
  const ReferenceState& state = budget.state();
  const double limit = loss_limit(budget.reference().model.loss, tolerance);
  Indices open;
  for (const Feature& feature : features) {
    if (may_be_droppable(feature, limit)) open.push_back(feature.column);
  }
  open = state.features.of(open);
  if (open.empty()) return;
  Monitor monitor(execution, "dropping", std::ssize(open));
  const BudgetSolver among_selected = budget.restricted_to(state.support());
  const Vector eta =
      standardized_of(state.problem).predict(state.fit.columns, state.fit.values.data());
  Vector losses = zeros(std::ssize(open));
  parallel_for(std::ssize(open), monitor, [&](Index k, int) {
    // In a large model most features are so slight that the others need not move.
    losses[k] = loss_without_refit(state, eta, open[k]);
    if (!(losses[k] <= limit))
      losses[k] = among_selected.loss(among_selected.without({open[k]}, monitor));
    monitor.advance();
  });
  for (Feature& feature : features) {
    if (may_be_droppable(feature, limit) &&
        losses[place_in(open, state.features.of(feature.column))] <= limit) {
      feature.verdict = Verdict::droppable;
    }
  }
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Feature> judge_features(
    const Reference& reference, const std::vector<FeatureRange>& ranges,
    std::vector<Replacement> replacements, double tolerance, const Execution& execution,
    const AnySolver& solver) {
  const bool has_replacements = !replacements.empty();
  std::vector<Feature> features =
      join_replacements(reference, ranges, std::move(replacements), tolerance);
  if (has_replacements) {
    mark_droppable(solver_for_each_feature(reference, execution, solver), features, tolerance,
                   execution);
  }
  return features;
}

}  // namespace detail

EQUILASSO_INLINE std::vector<Feature> judge_features(const Reference& reference,
                                                     const std::vector<FeatureRange>& ranges,
                                                     std::vector<Replacement> replacements,
                                                     double tolerance, const Execution& execution) {
  return detail::judge_features(reference, ranges, std::move(replacements), tolerance, execution,
                                CoordinateDescent{});
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<Factor> find_factors(
    const Reference& reference, const std::vector<Feature>& features) {
  const detail::ReferenceState& state = detail::state_of(reference);
  const Owners& owners = state.problem.owners();
  const Indices selected = owners.of(reference.model.features);
  Indices columns;
  for (const Feature& feature : features) columns.push_back(feature.column);
  std::vector<Factor> factors;
  for (const Index first : owners.of(columns)) {
    if (!owners.is_shared(first)) continue;
    std::size_t k = 0;
    while (owners.of(columns[k]) != first) ++k;
    Factor factor{features[k], owners.columns(first)};
    factor.role = detail::role_of_whole(state, features[k]);
    factor.column = first;
    factor.lower = factor.upper = std::numeric_limits<double>::quiet_NaN();
    factor.coefficient = detail::contains(selected, first) ? factor.lower : 0;
    factor.copies = state.features.copies(first);
    factors.push_back(std::move(factor));
  }
  return factors;
}

}  // namespace equilasso
