#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/derived_problems.hpp"
#include "equilasso/detail/solver/parts/inputs.hpp"
#include "equilasso/detail/solver/subjects.hpp"
#include "equilasso/detail/stats/ranking.hpp"
#include "equilasso/solver/curve.hpp"
#include "equilasso/solver/fold_plan.hpp"

// Which rows each fold holds out, and how the folds' scores are combined.

namespace equilasso::detail {

/// What folds are balanced on, for the rows given.
inline Vector strata_of(const Inputs& inputs, const Indices& rows) {
  if (inputs.loss.traits.strata == Strata::none) return zeros(std::ssize(rows));
  return gather(
      inputs.loss.traits.strata == Strata::classes ? inputs.outcome.y : inputs.outcome.event, rows);
}

/// The class with the fewest rows that have a weight, for a loss that names its classes.
struct RarestClass {
  std::string name;
  Index rows;
};

EQUILASSO_COLD inline RarestClass rarest_class(const Inputs& inputs) {
  Indices counts(inputs.loss.classes.size());
  for (const Index i : positive_rows(inputs.options.weights)) {
    ++counts[static_cast<Index>(inputs.outcome.y[i])];
  }
  const auto rarest = std::min_element(counts.begin(), counts.end());
  return {inputs.loss.classes[rarest - counts.begin()], *rarest};
}

EQUILASSO_COLD inline Indices seeded_folds(const Inputs& inputs, const Indices& rows, Index count,
                                           std::uint64_t seed) {
  require(count >= 2, "folds must be at least 2, but is ", count);
  const Vector strata = strata_of(inputs, rows);
  if (inputs.outcome.subject.size() > 0) {
    return folds_by_subject(inputs, Subjects(inputs, strata), count, seed);
  }
  const Index n = strata.size();
  require(n >= 3, "too few rows: cross-validation needs at least 3, but there are ", n);
  const auto ones = static_cast<Index>(sum(strata));
  Index most = n;
  if (!inputs.loss.classes.empty()) {
    const RarestClass rarest = rarest_class(inputs);
    most = rarest.rows;
    require(most >= 2,
            "too few rows: cross-validation needs at least 2 of each class, but the class '",
            rarest.name, "' has only 1; leave that row out, or give a lambda instead");
  } else if (inputs.loss.traits.strata != Strata::none) {
    const bool has_classes = inputs.loss.traits.strata == Strata::classes;
    most = has_classes ? std::min(ones, n - ones) : ones;
    require(most >= 2, "too few rows: cross-validation needs at least 2 ",
            has_classes ? "of each class" : "with an event", ", but there is only ", most,
            "; give a lambda instead");
  }
  return assign_folds(strata, std::min(count, most), seed);
}

struct Fold {
  Index label;
  Indices rows;        ///< The held-out ones.
  Indices training{};  ///< If there are none, it trains on all the other rows.
};

inline Vector training_weights(const Inputs& inputs, const Fold& fold) {
  const Vector& all = inputs.options.weights;
  Vector weights = fold.training.empty() ? all : zeros(all.size());
  for (const Index i : fold.training) weights[i] += all[i];
  for (const Index i : fold.rows) weights[i] = 0;
  return weights;
}

/// Checked before any work starts, so that the error does not depend on the threads.
EQUILASSO_COLD inline void check_folds(const Inputs& inputs, const std::vector<Fold>& folds) {
  for (const Fold& fold : folds) {
    try {
      inputs.loss.check(inputs.outcome, training_weights(inputs, fold));
    } catch (const InvalidInput& error) {
      const char* place =
          fold.training.empty() ? "without the rows of fold " : "on the training rows of split ";
      throw InvalidInput(concatenate(place, fold.label, ", ", error.what()));
    }
  }
}

/// The positions that have each label, by rising label.
EQUILASSO_COLD inline std::vector<Fold> rows_by_label(const Indices& labels) {
  Indices distinct = labels;
  sort(distinct);
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  std::vector<Fold> groups(distinct.size());
  for (Index i = 0; i < std::ssize(labels); ++i) {
    Fold& group =
        groups[std::lower_bound(distinct.begin(), distinct.end(), labels[i]) - distinct.begin()];
    group.label = labels[i];
    group.rows.push_back(i);
  }
  return groups;
}

/// One side of a caller's split, in order, without the rows that have no weight.
EQUILASSO_COLD inline Indices weighted_rows(const Indices& given, const Vector& weights,
                                            Index split, const char* side) {
  Indices rows;
  for (const Index i : given) {
    require(i >= 0 && i < weights.size(), "split ", split, " has row ", i,
            ", but the features have ", weights.size(), " rows");
    if (weights[i] > 0) rows.push_back(i);
  }
  require(!given.empty(), "split ", split, " has no ", side, " rows");
  sort(rows);
  return rows;
}

EQUILASSO_COLD inline std::vector<Fold> folds_of_splits(const Inputs& inputs,
                                                        const std::vector<RowSplit>& splits) {
  std::vector<Fold> folds;
  for (Index s = 0; s < std::ssize(splits); ++s) {
    Fold fold{s, weighted_rows(splits[s].held_out, inputs.options.weights, s, "held-out"),
              weighted_rows(splits[s].training, inputs.options.weights, s, "training")};
    if (fold.rows.empty()) continue;
    require(!fold.training.empty(), "every training row of split ", s, " has a weight of zero");
    for (const Index i : fold.rows) {
      require(!contains(fold.training, i), "split ", s, " both trains on row ", i,
              " and holds it out");
    }
    folds.push_back(std::move(fold));
  }
  require(!folds.empty(), "every held-out row of the splits has a weight of zero");
  check_folds(inputs, folds);
  return folds;
}

/// The folds that the caller gave, or else seeded ones. Rows without a weight are in none.
EQUILASSO_COLD inline std::vector<Fold> make_folds(const Inputs& inputs,
                                                   const CrossValidationOptions& options) {
  const Indices& given = options.fold_labels;
  require(given.empty() || options.splits.empty(), "fold_labels and splits cannot both be given");
  if (!options.splits.empty()) return folds_of_splits(inputs, options.splits);
  const Vector& weights = inputs.options.weights;
  require(given.empty() || std::ssize(given) == weights.size(), "the features have ",
          weights.size(), " rows, but fold_labels has ", given.size());
  const Indices rows = positive_rows(weights);
  Indices labels;
  if (given.empty()) {
    labels = seeded_folds(inputs, rows, options.folds, options.seed);
  } else {
    for (const Index i : rows) labels.push_back(given[i]);
  }
  std::vector<Fold> folds = rows_by_label(labels);
  require(folds.size() >= 2, "fold_labels must name at least 2 folds");
  for (Fold& fold : folds) {
    for (Index& position : fold.rows) position = rows[position];
  }
  check_folds(inputs, folds);
  return folds;
}

/// Whether a cross-validation may end before its grid does. See validation/early_stop.hpp.
inline bool may_stop_early(const Problem& problem, const CrossValidationOptions& options) {
  // With fewer rows or columns, the whole path costs too little to be worth a doubt.
  constexpr Index least_size = 400;
  return options.stop_early.value_or(false) && options.path.lambdas.empty() &&
         options.path.grid_ratio == 0 && std::min(problem.rows(), problem.cols()) >= least_size;
}

inline Problem training_problem(const Problem& problem, const Fold& fold, Index fits,
                                Monitor& monitor) {
  return reweighted(problem, training_weights(inputs_of(problem), fold), fits,
                    [&] { monitor.poll(); });
}

/// The weight of each row that some fold holds out, and zero for the others.
EQUILASSO_COLD inline Vector held_out_weights(const Inputs& inputs,
                                              const std::vector<Fold>& folds) {
  Vector weights = zeros(inputs.options.weights.size());
  for (const Fold& fold : folds) {
    for (const Index i : fold.rows) weights[i] = inputs.options.weights[i];
  }
  return weights;
}

/// Holding out the same rows again adds no evidence, so folds that each row is in r times count as
/// 1 / r as many. This is the factor by which that widens fold_curve's standard errors.
EQUILASSO_COLD inline double overlap_factor(const Inputs& inputs, const std::vector<Fold>& folds) {
  double held_out = 0;
  for (const Fold& fold : folds) held_out += static_cast<double>(fold.rows.size());
  const auto distinct = static_cast<double>(positive_rows(held_out_weights(inputs, folds)).size());
  const auto count = static_cast<double>(folds.size());
  return std::sqrt(std::max(count - 1, 1.0) / std::max(count * distinct / held_out - 1, 1.0));
}

/// `values` has a row for each fold and a column for each lambda.
EQUILASSO_NOINLINE inline Curve fold_curve(const MatrixView& values, const Vector& weights) {
  Curve curve;
  for (Index k = 0; k < values.cols(); ++k) {
    double weight = 0;
    double total = 0;
    double count = 0;
    for (Index f = 0; f < values.rows(); ++f) {
      if (std::isnan(values(f, k))) continue;
      weight += weights[f];
      total += weights[f] * values(f, k);
      ++count;
    }
    const double mean = share_or_nan(total, weight);
    double squares = 0;
    for (Index f = 0; f < values.rows(); ++f) {
      if (!std::isnan(values(f, k))) squares += weights[f] * std::pow(values(f, k) - mean, 2);
    }
    curve.mean.push_back(mean);
    curve.standard_error.push_back(
        std::sqrt(share_or_nan(squares, weight * std::max(count - 1, 1.0))));
  }
  return curve;
}

}  // namespace equilasso::detail
