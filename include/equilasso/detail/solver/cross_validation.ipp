#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "equilasso/detail/solver/folds.hpp"
#include "equilasso/detail/solver/review/subjects.hpp"
#include "equilasso/detail/solver/validation/choice.hpp"
#include "equilasso/detail/solver/validation/early_stop.hpp"
#include "equilasso/solver/cross_validation.hpp"

namespace equilasso::detail {

/// The steps of one cross-validation.
class Validation {
 public:
  Validation(const Problem& problem, const CrossValidationOptions& options,
             const Execution& execution, const AnySolver& solver)
      : problem_(problem), options_(options), execution_(execution), solver_(solver) {}

  EQUILASSO_COLD CrossValidation run() {
    const Inputs& inputs = inputs_of(problem_);
    const std::vector<double> lambdas = path_lambdas(problem_, options_.path);
    folds_ = make_folds(inputs, options_);
    scored_ = score(lambdas, options_.path, "cross-validating");
    if (scores_ranks(inputs.loss.traits)) score_empty_fits_fairly();

    const LambdaChoice choice(scored_, inputs.loss.traits, options_.choose_by);
    const bool is_cut_short = is_own_grid() ? !extend_grid(choice) : ends_at(choice.best());
    CrossValidation result{.folds = std::ssize(folds_),
                           .score_name = std::string(inputs.loss.traits.score_name),
                           .chosen_by_score = choice.is_by_score(),
                           .best = choice.best(),
                           .converged = scored_.converged,
                           .empty_loss = scored_.loss.empty.mean[0],
                           .empty_score = scored_.score.empty.mean[0],
                           .stopped_early = stopped_early_};
    // With one lambda there is nothing to choose.
    const bool empty_wins = is_empty(result.best) || choice.prefers_empty_to(result.best);
    if (empty_wins && !is_empty(result.best) && scored_.size() > 1) result.best = empty_position();
    result.one_standard_error = choice.one_standard_error(result.best);
    result.beats_empty_model = !empty_wins && has_evidence_of_signal(scored_, inputs, folds_);

    if (!result.beats_empty_model) result.notices.push_back(empty_model_notice(result.best));
    if (is_cut_short && !empty_wins) result.notices.push_back(last_lambda_notice(result.best));
    if (options_.fold_labels.empty() && options_.splits.empty() && result.folds < options_.folds) {
      result.notices.push_back(fewer_folds_notice(inputs, result.folds, options_.folds));
    }
    for (Notice& notice : review_folds(inputs, options_))
      result.notices.push_back(std::move(notice));
    result.path = std::move(scored_.path);
    result.loss = std::move(scored_.loss.curve);
    result.score = std::move(scored_.score.curve);
    return result;
  }

 private:
  double lambda(Index position) const { return scored_.path.fits[position].lambda; }
  bool is_empty(Index position) const { return lambda(position) >= problem_.lambda_max(); }
  bool is_own_grid() const {
    return options_.path.lambdas.empty() && options_.path.grid_ratio == 0;
  }

  EQUILASSO_COLD ScoredPath score(const std::vector<double>& lambdas, const PathOptions& path,
                                  const char* stage) {
    const Index count = std::ssize(lambdas);
    Monitor monitor(execution_, stage, (std::ssize(folds_) + 1) * count);
    const PathPlan plan{lambdas, path, solver_, monitor};
    FoldPaths paths(problem_, folds_, plan);
    if (plan.is_grid() && may_stop_early(problem_, options_)) {
      stopped_early_ = EarlyStop(paths, options_.choose_by).advance();
    } else {
      paths.finish();
    }
    problem_ = paths.whole();  // with what was prepared for it
    return paths.take_result();
  }

  /// At the lambda_max of all rows, a fold may have let in a feature with a tiny coefficient. That
  /// hardly moves a loss, but a score of ranks would credit the empty model with the whole feature.
  void score_empty_fits_fairly() {
    for (Index k = 0; k < scored_.size(); ++k) {
      if (!is_empty(k)) continue;
      scored_.score.curve.mean[k] = scored_.score.empty.mean[0];
      scored_.score.curve.standard_error[k] = scored_.score.empty.standard_error[0];
    }
  }

  /// Whether this is the smallest of several lambdas, and there are smaller ones to try.
  bool ends_at(Index position) const {
    for (Index k = 0; k < scored_.size(); ++k) {
      if (lambda(k) < lambda(position)) return false;
    }
    return scored_.size() > 1 && lambda(position) > 0;
  }

  /// Goes on down the grid, half a decade at a time, while its last lambda is the best and the
  /// curve still improves. Returns false if it had to stop sooner.
  EQUILASSO_COLD bool extend_grid(const LambdaChoice& choice) {
    // Each fit must be accurate beside its own lambda, and rounding allows a residual of about
    // 1e-10.
    constexpr double residual_per_lambda = 1e-3;
    constexpr double least_share_of_lambda_max = 1e-7;
    if (scored_.size() < 2) return true;
    const double step = lambda(1) / lambda(0);
    const auto steps = static_cast<Index>(std::ceil(-0.5 / std::log10(step)));
    while (true) {
      const Index last = scored_.size() - 1;
      if (choice.best() != last || !choice.improves(std::max<Index>(last - steps, 0), last)) {
        return true;
      }
      if (lambda(last) < least_share_of_lambda_max * problem_.lambda_max()) return false;
      PathOptions further{.lambdas = std::vector<double>(steps)};
      for (Index k = 0; k < steps; ++k) {
        further.lambdas[k] = lambda(last) * std::pow(step, static_cast<double>(k + 1));
      }
      const double share =
          std::max(further.lambdas.back() / problem_.lambda_max(), least_share_of_lambda_max);
      further.kkt_tolerance = std::min(options_.path.kkt_tolerance, residual_per_lambda * share);

      ScoredPath shorter = scored_;
      append(scored_, score(further.lambdas, further, "extending the path"));
      if (!choice.improves(last, choice.best())) {
        scored_ = std::move(shorter);  // the curve has levelled off, so its end was good enough
        return true;
      }
      scored_.path.saturated = false;
    }
  }

  /// The smallest lambda that gives the empty model. It is added if the caller's lambdas lack one.
  EQUILASSO_COLD Index empty_position() {
    Index found = -1;
    for (Index k = 0; k < scored_.size(); ++k) {
      if (is_empty(k) && (found < 0 || lambda(k) < lambda(found))) found = k;
    }
    if (found >= 0) return found;
    scored_.path.fits.push_back(
        {problem_.lambda_max(), problem_.model(null_model_of(problem_).fit)});
    append(scored_.loss.curve, scored_.loss.empty);
    append(scored_.score.curve, scored_.score.empty);
    return scored_.size() - 1;
  }

  EQUILASSO_COLD Notice empty_model_notice(Index best) const {
    return {NoticeKind::no_better_than_empty,
            is_empty(best)
                ? "no model predicts held-out rows better than the empty one, so no feature was "
                  "selected. If the features bear on the outcome, these rows are too few to show it"
                : "the chosen model does not predict held-out rows clearly better than the empty "
                  "one. Pure noise often does as well, so its features may have been selected by "
                  "chance"};
  }

  EQUILASSO_COLD Notice last_lambda_notice(Index best) const {
    return {
        .kind = NoticeKind::best_lambda_is_last,
        .message = concatenate("the best lambda is the smallest that was tried, ", lambda(best),
                               ", so a smaller one may predict better and select other features"),
        .value = lambda(best)};
  }

  EQUILASSO_COLD static Notice fewer_folds_notice(const Inputs& inputs, Index used, Index wanted) {
    const Strata strata = inputs.loss.traits.strata;
    std::string scarce = strata == Strata::classes  ? " rows of the rarer class"
                         : strata == Strata::events ? " events"
                                                    : " rows";
    if (!inputs.loss.classes.empty()) {
      scarce = concatenate(" rows of the class '", rarest_class(inputs).name, "'");
    }
    if (inputs.outcome.subject.size() > 0) {
      scarce = strata == Strata::events ? " subjects with an event" : " subjects";
    }
    return {.kind = NoticeKind::fewer_folds,
            .message = concatenate("cross-validation has ", used, " folds, not ", wanted,
                                   ": there are only ", used, scarce, ", and each fold needs one"),
            .value = static_cast<double>(used)};
  }

  Problem problem_;
  const CrossValidationOptions& options_;
  const Execution& execution_;
  const AnySolver& solver_;
  std::vector<Fold> folds_;
  ScoredPath scored_;
  bool stopped_early_ = false;
};

EQUILASSO_INLINE CrossValidation cross_validate(const Problem& problem,
                                                const CrossValidationOptions& options,
                                                const Execution& execution,
                                                const AnySolver& solver) {
  return Validation(problem, options, execution, solver).run();
}

}  // namespace equilasso::detail
