#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/solver/newton/hessian_model.hpp"
#include "equilasso/detail/solver/validation/choice.hpp"
#include "equilasso/detail/solver/validation/fold_paths.hpp"

// Early stopping of a cross-validation. Most of a large path's time goes on its end, where
// thousands of features are selected and the held-out curves have long been rising. The path is
// ended there when three things hold:
//
// 1. The model is much larger, and lambda much smaller, than at the best point.
// 2. Fold by fold, both the loss and the measure that chooses are clearly worse than at their best.
// 3. Rough fits on one fold, far ahead, show no recovery. A curve can fall a second time: two
//    correlated features whose difference predicts the outcome enter only at a small lambda.

namespace equilasso::detail {

class EarlyStop {
 public:
  EarlyStop(FoldPaths& paths, ChooseBy choose_by)
      : paths_(paths), scored_(paths.scored()), choose_by_(choose_by) {}

  /// Advances the paths. Returns whether it stopped before their end.
  EQUILASSO_COLD bool advance() {
    if (std::ssize(paths_.folds()) < least_folds) {
      paths_.finish();
      return false;
    }
    const Standardized& z = standardized_of(paths_.whole());
    const double entries = entries_in(z, indices_below(z.cols()));
    while (true) {
      // A Gram matrix is too costly for a few features among many columns.
      const Index cols = paths_.whole().cols();
      const bool is_crowded = cols <= few_columns || selected(last()) > cols / 4;
      paths_.prepare(is_crowded ? paths_.plan().count() : 1);
      const bool keep = can_keep_folds(entries);
      paths_.advance(keep ? short_round : long_round_, keep);
      if (paths_.is_finished()) return false;
      if (last() >= recovery_ && is_past_best()) return true;
    }
  }

 private:
  static constexpr Index least_folds = 4;  ///< Fewer give no usable standard error.
  static constexpr Index few_columns = 600;
  /// Lambdas in a round. Folds that must be set up again for each round take longer ones.
  static constexpr Index short_round = 4;
  static constexpr Index first_long_round = 10;

  /// What "much larger", "much smaller" and "clearly worse" mean.
  static constexpr Index least_extra_features = 100;
  static constexpr double least_growth = 1.5;
  static constexpr double least_fall_in_lambda = 1.4;
  static constexpr Index sudden_growth = 10;  ///< This much needs no such fall.
  static constexpr double least_standard_errors = 3;

  /// Each rough fit has this share of the lambda before, and a residual of this share of its own.
  static constexpr double scouting_ratio = 0.5;
  static constexpr double scouting_residual = 0.1;
  /// With more features than this share of the rows, overfitting has doubled the squared error, and
  /// even rough fits are costly.
  static constexpr double most_scouted_share = 0.6;

  /// A held-out measure, and where it was best.
  struct Measure {
    const FoldValues& values;
    const Curve& curve;
    double sign;  ///< Times this, less is better.
    Index best;

    double rise_at(Index position) const {
      return sign * (curve.mean[position] - curve.mean[best]);
    }
  };

  Index last() const { return scored_.size() - 1; }
  double lambda(Index position) const { return paths_.plan().lambdas[position]; }
  Index selected(Index position) const {
    return position < 0 ? 0 : std::ssize(scored_.path.fits[position].model.features);
  }

  /// Whether all the folds fit in memory at once: in as much as the data take, and 150 MB.
  /// `data` is the number of entries in the design.
  bool can_keep_folds(double data) const {
    constexpr double free_numbers = 19e6;
    const Standardized& z = standardized_of(paths_.whole());
    const auto n = static_cast<double>(z.rows());
    const auto p = static_cast<double>(z.cols());
    const double k = 1.5 * static_cast<double>(selected(last()));  // it grows during the round
    // Vectors, the Cholesky factor, the held-out entries, and what a fold has a copy of.
    double fold = 20 * n + 10 * p + 2 * k * k;
    if (!z.design().is_sparse()) fold += n * k / static_cast<double>(paths_.folds().size());
    if (caches_of(paths_.whole()).gram) fold += p * p;
    if (z.has_gaps()) fold += data;
    return static_cast<double>(paths_.folds().size() + 1) * fold <= data + free_numbers;
  }

  EQUILASSO_COLD bool is_past_best() {
    const LambdaChoice choice(scored_, inputs_of(paths_.whole()).loss.traits, choose_by_);
    const std::vector<double>& losses = scored_.loss.curve.mean;
    const Measure loss{paths_.losses(), scored_.loss.curve, 1,
                       std::min_element(losses.begin(), losses.end()) - losses.begin()};
    if (!has_risen(loss)) return false;
    // If this is not the end, there may be none, and setting folds up again would be all loss.
    long_round_ = std::min(2 * long_round_, paths_.plan().count());
    if (!choice.is_by_score()) return !recovers(loss, nullptr);
    const Measure score{paths_.scores(), scored_.score.curve, choice.sign(), choice.best()};
    return has_risen(score) && !recovers(loss, &score);
  }

  EQUILASSO_COLD bool has_risen(const Measure& measure) const {
    const Index at_best = selected(measure.best);
    const Index now = selected(last());
    if (now < at_best + least_extra_features) return false;
    if (static_cast<double>(now) < least_growth * static_cast<double>(at_best)) return false;
    const bool has_lasted = lambda(last()) * least_fall_in_lambda <= lambda(measure.best);
    if (!has_lasted && now < sudden_growth * (at_best + least_extra_features)) return false;
    if (measure.rise_at(last()) <= measure.rise_at(last() - 1)) return false;

    const Inputs& inputs = inputs_of(paths_.whole());
    const Curve change = fold_curve(measure.values.changes(measure.best, last()),
                                    fold_totals(inputs.options.weights, paths_.folds()));
    const double error = change.standard_error[0] * overlap_factor(inputs, paths_.folds());
    return measure.sign * change.mean[0] > least_standard_errors * error;
  }

  /// Whether a value on the first fold undoes half of the rise so far.
  bool is_recovery(const Measure& measure, double value) const {
    return measure.sign * (measure.values.at(0, last()) - value) > measure.rise_at(last()) / 2;
  }

  /// Whether rough fits further down the grid do well again.
  EQUILASSO_COLD bool recovers(const Measure& loss, const Measure* score) {
    const PathPlan& plan = paths_.plan();
    AnyRun scout = paths_.branch(0);
    FoldProblem& fold = paths_.problem_of(0);
    const auto rows =
        static_cast<double>(positive_rows(inputs_of(fold.training).options.weights).size());
    Index fitted = last();
    for (Index k = last() + 1; k < plan.count(); ++k) {
      if (lambda(k) > scouting_ratio * lambda(fitted) && k + 1 < plan.count()) continue;
      fitted = k;
      const double tolerance = scouting_residual * lambda(k) / lambda(0);
      const Fit fit = scout.solve(lambda(k), tolerance, [&] { plan.monitor.poll(); });
      const HeldOut::Scores held_out = fold.held_out(fit);
      if (is_recovery(loss, held_out.loss) ||
          (score != nullptr && is_recovery(*score, held_out.score))) {
        recovery_ = k;
        return true;
      }
      if (static_cast<double>(fit.columns.size()) > most_scouted_share * rows) break;
    }
    return false;
  }

  FoldPaths& paths_;
  const ScoredPath& scored_;
  ChooseBy choose_by_;
  Index long_round_ = first_long_round;
  Index recovery_ = 0;  // where a rough fit did well; the paths go at least that far
};

}  // namespace equilasso::detail
