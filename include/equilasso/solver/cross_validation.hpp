#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>

#include "equilasso/data/folds.hpp"
#include "equilasso/solver/held_out.hpp"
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

/// A measure at each lambda: its mean over the folds, by their weight, and that mean's standard
/// error. Folds where it is not defined are left out; with none left, both are NaN.
struct Curve {
  std::vector<double> mean{};
  std::vector<double> standard_error{};
};

struct CrossValidation {
  Path path{};  ///< On all rows. The curves and the two positions follow its order.
  Index folds = 0;
  Curve loss{};                  ///< The held-out metric D.
  Curve score{};                 ///< The loss's own held-out score; NaN if it has none.
  std::string score_name{};      ///< "mae", "auc", "concordance", or empty.
  bool chosen_by_score = false;  ///< Otherwise lambda was chosen by the held-out loss.
  Index best = 0;
  Index one_standard_error = 0;  ///< The largest lambda within one standard error of the best.
  bool converged = true;         ///< Every fit of every fold.

  double best_lambda() const { return path.fits[best].lambda; }
  double one_standard_error_lambda() const { return path.fits[one_standard_error].lambda; }
};

namespace detail {

/// What folds are balanced on, for the rows given.
inline Vector strata_of(const Setup& setup, const Indices& rows) {
  if (setup.loss.traits.strata == Strata::none) return Vector::Zero(std::ssize(rows));
  return gather(setup.loss.traits.strata == Strata::classes ? setup.outcome.y : setup.outcome.event,
                rows);
}

inline Indices seeded_folds(const Setup& setup, const Indices& rows,
                            const CrossValidationOptions& options) {
  require(options.folds >= 2, "folds must be at least 2, but is ", options.folds);
  const Vector strata = strata_of(setup, rows);
  const Index n = strata.size();
  require(n >= 3, "too few rows: cross-validation needs at least 3, but there are ", n);
  const auto ones = static_cast<Index>(strata.sum());
  Index most = n;
  if (setup.loss.traits.strata != Strata::none) {
    const bool has_classes = setup.loss.traits.strata == Strata::classes;
    most = has_classes ? std::min(ones, n - ones) : ones;
    require(most >= 2, "too few rows: cross-validation needs at least 2 ",
            has_classes ? "of each class" : "with an event", ", but there is only ", most,
            "; give a lambda instead");
  }
  return assign_folds(strata, std::min(options.folds, most), options.seed);
}

struct Fold {
  Index label;
  Indices rows;
};

inline std::vector<Fold> make_folds(const Setup& setup, const CrossValidationOptions& options) {
  const Indices rows = positive_rows(setup.options.weights);
  const Indices& given = options.fold_labels;
  require(given.empty() || std::ssize(given) == setup.z->rows(), "the features have ",
          setup.z->rows(), " rows, but fold_labels has ", given.size());
  const Indices seeded = given.empty() ? seeded_folds(setup, rows, options) : Indices{};
  std::map<Index, Indices> members;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    members[given.empty() ? seeded[k] : given[rows[k]]].push_back(rows[k]);
  }
  require(members.size() >= 2, "fold_labels must name at least 2 folds");
  std::vector<Fold> folds;
  folds.reserve(members.size());
  for (auto& [label, held_out] : members) folds.push_back({label, std::move(held_out)});
  return folds;
}

inline Problem training_problem(const Problem& problem, const Fold& fold, Index fits,
                                Monitor& monitor) {
  Vector weights = problem.setup().options.weights;
  for (const Index i : fold.rows) weights[i] = 0;
  try {
    return reweighted(problem, std::move(weights), fits, [&] { monitor.poll(); });
  } catch (const InvalidInput& error) {
    throw InvalidInput(concatenate("without the rows of fold ", fold.label, ", ", error.what()));
  }
}

/// `values` has a row for each fold and a column for each lambda.
inline Curve summarize(const Matrix& values, const Vector& weights) {
  Curve curve;
  for (Index k = 0; k < values.cols(); ++k) {
    double weight = 0;
    double sum = 0;
    double count = 0;
    for (Index f = 0; f < values.rows(); ++f) {
      if (!std::isnan(values(f, k)))
        weight += weights[f], sum += weights[f] * values(f, k), ++count;
    }
    const double mean = share_or_nan(sum, weight);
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

inline void choose_lambdas(CrossValidation& result, ScoreRole role) {
  result.chosen_by_score = role != ScoreRole::report && !std::isnan(result.score.mean[0]);
  const Curve& curve = result.chosen_by_score ? result.score : result.loss;
  const double sign = result.chosen_by_score && role == ScoreRole::maximize ? -1 : 1;
  const auto lambda = [&](Index k) { return result.path.fits[k].lambda; };
  const auto compare = [](double a, double b) {
    return std::abs(a - b) < 1e-12 * std::abs(b) || a == b ? 0 : a < b ? -1 : 1;
  };
  Index& best = result.best;
  for (Index k = 1; k < std::ssize(curve.mean); ++k) {
    int order = compare(sign * curve.mean[k], sign * curve.mean[best]);
    if (order == 0) order = compare(result.loss.mean[k], result.loss.mean[best]);
    if (order < 0 || (order == 0 && lambda(k) > lambda(best))) best = k;
  }
  result.one_standard_error = best;
  for (Index k = 0; k < std::ssize(curve.mean); ++k) {
    if (sign * curve.mean[k] <= sign * curve.mean[best] + curve.standard_error[best] &&
        lambda(k) > lambda(result.one_standard_error)) {
      result.one_standard_error = k;
    }
  }
}

}  // namespace detail

/// The path on all rows, and how each of its lambdas predicts held-out rows. Each fold is
/// standardised, and has its gaps filled, from its own training rows.
template <Solver SolverPolicy = CoordinateDescent>
CrossValidation cross_validate(const Problem& problem, const CrossValidationOptions& options = {},
                               const Execution& execution = {}, const SolverPolicy& solver = {}) {
  const std::vector<detail::Fold> folds = detail::make_folds(problem.setup(), options);
  detail::Monitor preparing(execution, "preparing");
  const Problem whole = detail::prepared(problem, detail::path_length(options.path), preparing);
  const detail::Setup& setup = whole.setup();
  CrossValidation result{.path = fit_path(whole, options.path, execution, solver),
                         .folds = std::ssize(folds),
                         .score_name = std::string(setup.loss.traits.score_name)};
  std::vector<double> lambdas;
  for (const LassoFit& fit : result.path.fits) lambdas.push_back(fit.lambda);

  Matrix losses(result.folds, std::ssize(lambdas));
  Matrix scores(losses.rows(), losses.cols());
  Vector weights(result.folds);
  std::atomic<bool> converged = result.path.converged();
  detail::Monitor monitor(execution, "cross-validating", losses.size());
  detail::parallel_for(result.folds, monitor, [&](Index f, int) {
    const Problem training = detail::training_problem(whole, folds[f], losses.cols(), monitor);
    detail::HeldOut held_out(setup, training.setup(), folds[f].rows);
    weights[f] = detail::gather(setup.options.weights, folds[f].rows).sum();
    detail::walk_path(training, lambdas, options.path.kkt_tolerance, solver, monitor,
                      [&](Index k, const Fit& fit) {
                        const auto [loss, score] = held_out(fit);
                        losses(f, k) = loss;
                        scores(f, k) = score;
                        if (!fit.convergence.converged()) converged = false;
                        return true;
                      });
  });
  result.loss = detail::summarize(losses, weights);
  result.score = detail::summarize(scores, weights);
  result.converged = converged;
  detail::choose_lambdas(result, setup.loss.traits.score_role);
  return result;
}

}  // namespace equilasso
