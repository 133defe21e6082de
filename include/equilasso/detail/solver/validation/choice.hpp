#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/solver/validation/fold_scores.hpp"

// Choosing lambdas from the held-out curves.

namespace equilasso::detail {

/// -1, 0 or 1 as a is below, tied with or above b.
inline int compare_scores(double a, double b) {
  constexpr double tie_tolerance = 1e-12;  // rounding must not decide between equal scores
  if (a == b || std::abs(a - b) < tie_tolerance * std::abs(b)) return 0;
  return a < b ? -1 : 1;
}

/// Whether a score sees only the order of the predictions, and so not how far they are shrunk.
inline bool scores_ranks(const LossTraits& traits) {
  return traits.score_name == "auc" || traits.score_name == "concordance";
}

/// The rules that choose among the lambdas of a scored path. It follows the path as that grows.
class LambdaChoice {
 public:
  LambdaChoice(const ScoredPath& scored, const LossTraits& traits, ChooseBy choose_by)
      : scored_(scored),
        by_score_(choose_by == ChooseBy::score && traits.score_role != ScoreRole::report &&
                  !std::isnan(scored.score.curve.mean[0])),
        by_ranks_(by_score_ && scores_ranks(traits)),
        sign_(by_score_ && traits.score_role == ScoreRole::maximize ? -1 : 1),
        measure_(by_score_ ? scored.score : scored.loss) {}

  bool is_by_score() const { return by_score_; }

  /// Times this, the measure that chooses is one of which less is better.
  double sign() const { return sign_; }

  /// The best by the measure, then by the lowest loss, and then the largest lambda.
  EQUILASSO_COLD Index best() const {
    Index best = 0;
    for (Index k = 1; k < scored_.size(); ++k) {
      const int order = compare_with(best, measure_.curve.mean[k], scored_.loss.curve.mean[k]);
      if (order < 0 || (order == 0 && lambda(k) > lambda(best))) best = k;
    }
    return best;
  }

  /// Whether the empty model is at least as good as this one.
  bool prefers_empty_to(Index position) const {
    return compare_with(position, measure_.empty.mean[0], scored_.loss.empty.mean[0]) <= 0;
  }

  /// The one-standard-error rule. It never gives a smaller lambda than the best. A score of ranks
  /// is flat once the order is right, and would allow any shrinkage, so the loss takes its place.
  EQUILASSO_COLD Index one_standard_error(Index best) const {
    const Curve& curve = by_ranks_ ? scored_.loss.curve : measure_.curve;
    const double sign = by_ranks_ ? 1 : sign_;
    Index lowest = best;
    for (Index k = 0; by_ranks_ && k < scored_.size(); ++k) {
      if (curve.mean[k] < curve.mean[lowest]) lowest = k;
    }
    const double limit = sign * curve.mean[lowest] + curve.standard_error[lowest];
    Index chosen = best;
    for (Index k = 0; k < scored_.size(); ++k) {
      if (sign * curve.mean[k] <= limit && lambda(k) > lambda(chosen)) chosen = k;
    }
    return chosen;
  }

  /// Whether one position is better than another by enough to matter beside the folds' spread.
  bool improves(Index from, Index to) const {
    constexpr double least_standard_errors = 0.1;
    const Curve& curve = measure_.curve;
    return sign_ * (curve.mean[from] - curve.mean[to]) >
           least_standard_errors * curve.standard_error[to];
  }

 private:
  double lambda(Index k) const { return scored_.path.fits[k].lambda; }

  /// -1, 0 or 1 as a model with this measure and loss is better than, tied with or worse than one.
  int compare_with(Index position, double measure, double loss) const {
    const int order = compare_scores(sign_ * measure, sign_ * measure_.curve.mean[position]);
    return order != 0 ? order : compare_scores(loss, scored_.loss.curve.mean[position]);
  }

  const ScoredPath& scored_;
  bool by_score_;
  bool by_ranks_;
  double sign_;
  const HeldOutMeasure& measure_;
};

/// The logarithm of the held-out likelihood ratio of a model with this loss to the empty model.
EQUILASSO_COLD inline double held_out_evidence(const Inputs& inputs, const Vector& held_out,
                                               double loss, double empty_loss) {
  // Kish's effective number of rows. A row of weight 10 is held out as one, and is not ten tests.
  const Vector weights = divided(held_out, sum(held_out));
  const double rows = 1 / squared_norm(weights);
  const LossTraits& traits = inputs.loss.traits;
  const double as_likelihood = rows * (empty_loss - loss);
  if (traits.strata != Strata::none) return as_likelihood;
  // Other losses have a variance or dispersion, which is estimated from the loss itself.
  const double scale_free = rows * std::log(empty_loss / loss);
  if (traits.least_squares) return scale_free;  // the loss is a root mean square
  return traits.name == "poisson" ? std::min(as_likelihood, scale_free / 2) : scale_free / 2;
}

/// Whether the least held-out loss is further below the empty model's than noise would bring it.
/// For one model on new rows, a likelihood ratio of 20 has a chance of at most 1 in 20. Here it is
/// the best of many, and the folds' fits share rows, so the bars were set by simulating noise
/// (benchmarks/noise). The ratio varies least for Cox, and most where a variance is estimated too.
EQUILASSO_COLD inline bool has_evidence_of_signal(const ScoredPath& scored, const Inputs& inputs,
                                                  const std::vector<Fold>& folds) {
  const Strata strata = inputs.loss.traits.strata;
  const double least_ratio = strata == Strata::events ? 25 : strata == Strata::classes ? 100 : 300;
  double least_loss = infinity;
  for (const double loss : scored.loss.curve.mean) least_loss = std::min(least_loss, loss);
  const Vector held_out = held_out_weights(inputs, folds);
  return held_out_evidence(inputs, held_out, least_loss, scored.loss.empty.mean[0]) >
         std::log(least_ratio);
}

}  // namespace equilasso::detail
