#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "equilasso/equivalence/classifier.hpp"
#include "equilasso/equivalence/replacements.hpp"

namespace equilasso {

/// What can be done about a feature. Each is a statement about the training loss of models with no
/// more penalty than the reference, not about causes.
enum class Verdict {
  irreplaceable,  ///< Proved: no such model is within tolerance without it.
  replaceable,    ///< A copy of it, or features that were not selected, keep the loss within
                  ///< tolerance.
  droppable,      ///< The reference's other features do that alone.
  forced,         ///< It has no penalty, so the question was not asked.
  undecided,      ///< Replacements were not sought, or the duality gap leaves it open.
};

/// For a column of a factor, the range and the role are its own, and all else is the factor's.
struct Feature : FeatureRange {
  /// The best model without it and its copies.
  std::optional<Replacement> replacement{};
  /// It is dispensable, or its replacement is within tolerance.
  bool replaceable = false;
  Verdict verdict = Verdict::undecided;
  /// Those of its replacement, with their correlations with this column.
  std::vector<StandIn> stand_ins{};
  /// Set by the facade: the position of the signal that holds it, among the result's groups.
  std::optional<Index> signal{};
};

/// A feature of several columns, as a whole. Its `column` is the first of them, and its `copies`
/// are whole features. It has no one coefficient or range, so those are NaN; but the coefficient is
/// 0 for a merged copy, which the reference does not use.
struct Factor : Feature {
  Indices columns{};  ///< All of them, whether the reference uses them or not.
};

namespace detail {
std::vector<Feature> judge_features(const Reference& reference,
                                    const std::vector<FeatureRange>& ranges,
                                    std::vector<Replacement> replacements, double tolerance,
                                    const Execution& execution, const AnySolver& solver);
/// Finds which of the replaceable features are droppable.
void mark_droppable(const BudgetSolver& budget, std::vector<Feature>& features, double tolerance,
                    const Execution& execution);
/// The verdicts but for that.
std::vector<Feature> join_replacements(const Reference& reference,
                                       const std::vector<FeatureRange>& ranges,
                                       std::vector<Replacement> replacements, double tolerance);
}  // namespace detail

/// Joins the classifier's ranges with the replacements, of which there may be none. Where a
/// replacement within tolerance brings new features in, a fit among the other selected features
/// tells whether they are needed.
template <Solver SolverPolicy>
std::vector<Feature> judge_features(const Reference& reference,
                                    const std::vector<FeatureRange>& ranges,
                                    std::vector<Replacement> replacements, double tolerance,
                                    const Execution& execution, const SolverPolicy& solver) {
  return detail::judge_features(reference, ranges, std::move(replacements), tolerance, execution,
                                detail::AnySolver(solver));
}

/// The same with the default solver.
std::vector<Feature> judge_features(const Reference& reference,
                                    const std::vector<FeatureRange>& ranges,
                                    std::vector<Replacement> replacements, double tolerance,
                                    const Execution& execution = {});

/// The factors that own some of the columns that judge_features gave, in column order.
std::vector<Factor> find_factors(const Reference& reference, const std::vector<Feature>& features);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/replacements/verdicts.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
