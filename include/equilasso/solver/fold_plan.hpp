#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cstdint>
#include <map>

#include "equilasso/data/folds.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso {

struct CrossValidationOptions {
  /// Fewer are used if there are fewer rows, rows of the rarer class, or events.
  Index folds = 10;
  std::uint64_t seed = 1;
  /// The caller's own folds: a label for each row. They override the two fields above.
  Indices fold_labels{};
  PathOptions path{};
};

namespace detail {

/// What folds are balanced on, for the rows given.
inline Vector strata_of(const Setup& setup, const Indices& rows) {
  if (setup.inputs.loss.traits.strata == Strata::none) return Vector::Zero(std::ssize(rows));
  return gather(setup.inputs.loss.traits.strata == Strata::classes ? setup.inputs.outcome.y
                                                                   : setup.inputs.outcome.event,
                rows);
}

inline Indices seeded_folds(const Setup& setup, const Indices& rows, Index count,
                            std::uint64_t seed) {
  require(count >= 2, "folds must be at least 2, but is ", count);
  const Vector strata = strata_of(setup, rows);
  const Index n = strata.size();
  require(n >= 3, "too few rows: cross-validation needs at least 3, but there are ", n);
  const auto ones = static_cast<Index>(strata.sum());
  Index most = n;
  if (setup.inputs.loss.traits.strata != Strata::none) {
    const bool has_classes = setup.inputs.loss.traits.strata == Strata::classes;
    most = has_classes ? std::min(ones, n - ones) : ones;
    require(most >= 2, "too few rows: cross-validation needs at least 2 ",
            has_classes ? "of each class" : "with an event", ", but there is only ", most,
            "; give a lambda instead");
  }
  return assign_folds(strata, std::min(count, most), seed);
}

struct Fold {
  Index label;
  Indices rows;
};

inline Vector training_weights(const Setup& setup, const Fold& fold) {
  Vector weights = setup.inputs.options.weights;
  for (const Index i : fold.rows) weights[i] = 0;
  return weights;
}

/// Checked before any work starts, so that the error does not depend on the threads.
inline void check_folds(const Setup& setup, const std::vector<Fold>& folds) {
  for (const Fold& fold : folds) {
    try {
      setup.inputs.loss.check(setup.inputs.outcome, training_weights(setup, fold));
    } catch (const InvalidInput& error) {
      throw InvalidInput(concatenate("without the rows of fold ", fold.label, ", ", error.what()));
    }
  }
}

/// The folds that the caller labelled, or else seeded ones.
inline std::vector<Fold> make_folds(const Setup& setup, const CrossValidationOptions& options) {
  const Indices& given = options.fold_labels;
  const Indices rows = positive_rows(setup.inputs.options.weights);
  require(given.empty() || std::ssize(given) == setup.z->rows(), "the features have ",
          setup.z->rows(), " rows, but fold_labels has ", given.size());
  const Indices seeded =
      given.empty() ? seeded_folds(setup, rows, options.folds, options.seed) : Indices{};
  std::map<Index, Indices> members;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    members[given.empty() ? seeded[k] : given[rows[k]]].push_back(rows[k]);
  }
  require(members.size() >= 2, "fold_labels must name at least 2 folds");
  std::vector<Fold> folds;
  folds.reserve(members.size());
  for (auto& [label, held_out] : members) folds.push_back({label, std::move(held_out)});
  check_folds(setup, folds);
  return folds;
}

inline Problem training_problem(const Problem& problem, const Fold& fold, Index fits,
                                Monitor& monitor) {
  return reweighted(problem, training_weights(setup_of(problem), fold), fits,
                    [&] { monitor.poll(); });
}

}  // namespace detail
}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
