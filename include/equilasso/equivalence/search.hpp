#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <string>
#include <vector>

#include "equilasso/equivalence/alternatives.hpp"
#include "equilasso/equivalence/cheapest.hpp"
#include "equilasso/equivalence/cover_groups.hpp"
#include "equilasso/equivalence/names.hpp"
#include "equilasso/equivalence/smallest.hpp"
#include "equilasso/equivalence/stability.hpp"
#include "equilasso/equivalence/verdicts.hpp"
#include "equilasso/signals/signal_result.hpp"
#include "equilasso/solver/cross_validation.hpp"

// What the facade takes and gives.

namespace equilasso {

struct SearchOptions {
  /// A solution is equivalent when its loss is at most (1 + tolerance) times the reference's.
  double tolerance = 0.01;
  /// If there is none, cross-validation chooses it, or a supplied fit implies it.
  std::optional<double> lambda{};
  /// Take the largest lambda within one standard error of the best, instead of the best.
  bool one_standard_error = false;

  // As in EnumerationOptions and ReferenceOptions.
  bool strong = false;
  Index max_dimension = EnumerationOptions{}.max_dimension;
  Index max_vertices = EnumerationOptions{}.max_vertices;
  bool certify_by_bound = true;
  bool merge_copies = true;

  /// Find each selected feature's replacement, and the groups that cover for each other.
  bool replacements = true;
  /// How many alternatives to find.
  Index alternatives = 0;
  /// Find the best model without these columns.
  Indices without{};
  /// Find the cheapest model, given what measuring each column costs.
  Vector costs{};
  /// Count how often each feature is selected over resamples.
  std::optional<StabilityOptions> stability{};

  /// Take this fit as the reference, instead of the Lasso's.
  std::optional<SuppliedFit> supplied_reference{};
  /// Or take the mean of the Lasso's fits to these resamples.
  std::optional<ResamplingOptions> bootstrap_reference{};

  CrossValidationOptions cross_validation{};

  /// Seek the model with the fewest features. It is not sought without `replacements`.
  bool smallest = true;
  /// Find the groups of features that truly matter. std::nullopt skips that.
  std::optional<SignalOptions> signals = SignalOptions{};
};

/// It holds nothing of the data, and may outlive them.
struct SearchResult {
  std::string loss{};  ///< The Loss policy's name.
  double lambda = 0;
  double lambda_max = 0;
  double tolerance = 0;
  std::optional<CrossValidation> cross_validation{};

  /// The reference was solved for, not supplied as it is or averaged over resamples.
  bool fitted = true;
  // As in Reference.
  Model reference{};
  Convergence convergence{};
  bool optimal = false;
  bool maximal = false;
  std::vector<Indices> copies{};

  SearchSummary search{};
  Signatures signatures{};
  std::vector<Feature> features{};  ///< The reference's features and their copies, in column order.

  // Each of these is there when it was asked for.
  std::optional<Alternatives> alternatives{};
  std::optional<Replacement> without{};
  std::optional<Cheapest> cheapest{};
  std::optional<Stability> stability{};

  // These are there with the replacements.
  std::optional<Smallest> smallest{};
  std::vector<CoverGroup> cover_groups{};
  /// The best model without all the droppable features at once, if there are several.
  std::optional<Replacement> without_droppable{};

  /// The training loss with no penalised feature. It gives prices their scale.
  double empty_loss = 0;

  std::optional<Signals> signals{};
  /// Why there are no signals although they were asked for, as with a Loss of the caller's own.
  std::optional<std::string> why_no_signals{};

  /// What was assumed, and reasons to doubt the answer: of the cross-validation first, and then of
  /// the inputs and the reference. Show them to whoever reads the result.
  std::vector<Notice> notices{};

  Owners owners{};  ///< The problem's. `owners.of(model.features)` are a model's whole features.
  /// The features of several columns that the reference uses, and their copies, in column order.
  std::vector<Factor> factors{};
  /// One of the signatures for each set of whole features. Without factors it is the same list.
  Signatures distinct_signatures{};

  /// `features`, with one of `factors` in place of all its columns. They point into this result.
  std::vector<const Feature*> whole_features() const;

  /// Every fit reached its accuracy, and the geometry was decided. Limits are another matter: see
  /// search.stop. So is the sampling of signals: see signals->converged.
  bool converged() const;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/search.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
