#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/parts/null_model.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"

namespace equilasso::detail {

/// The best fit within a budget of penalty.
struct BudgetFit {
  Fit fit{};
  double gap = 0;  ///< No fit within the budget has an f more than this below its own.
  bool converged = true;
};

/// The fit a share of the way from one to another, on the columns of either.
EQUILASSO_NOINLINE inline Fit blend(const Fit& from, const Fit& to, double share) {
  Fit mix = from;
  mix.lambda += share * (to.lambda - from.lambda);
  for (double& value : mix.values) value *= 1 - share;
  for (std::size_t k = 0; k < to.columns.size(); ++k) {
    const bool is_in_same_place = k < from.columns.size() && from.columns[k] == to.columns[k];
    std::size_t place = is_in_same_place ? k : 0;
    while (place < mix.columns.size() && mix.columns[place] != to.columns[k]) ++place;
    if (place == mix.columns.size()) {
      mix.columns.push_back(to.columns[k]);
      mix.values.push_back(0);
    }
    mix.values[place] += share * to.values[k];
  }
  return mix;
}

/// Finds the lambda at which the Lasso's penalty P meets a budget, by a safeguarded secant method.
/// P falls as lambda rises, and is smooth while the support stays the same, so three or four fits
/// usually do. On nearly dependent columns P all but jumps, and bisection takes over.
class BudgetSearch {
 public:
  /// `slope` is a guess at dP / dlambda, and `wanted_gap` the duality gap at which to stop.
  EQUILASSO_NOINLINE BudgetSearch(const Problem& problem, double budget, double slope,
                                  double wanted_gap)
      : penalties_(penalties_of(problem)),
        null_model_(null_model_of(problem)),
        budget_(budget),
        slope_(slope),
        wanted_gap_(wanted_gap) {
    for (Index j = 0; j < penalties_.l1.size(); ++j) {
      if (penalties_.l1[j] > 0) radius_ = std::max(radius_, budget / penalties_.l1[j]);
    }
  }

  EQUILASSO_NOINLINE BudgetFit run(AnyRun& lasso, double lambda, const Poll& poll) {
    double tolerance = std::max(exact_tolerance, first_accuracy * null_model_.gradient_at(lambda) /
                                                     null_model_.gradient_scale);
    int failures = 0;
    for (int step = 0; step < most_steps && failures < most_failures; ++step) {
      observe(lasso.solve(lambda, tolerance, poll));
      const Convergence& convergence = last_.fit.convergence;
      if (convergence.status == FitStatus::iteration_limit) break;
      if (convergence.kkt_residual > failure_factor * tolerance) ++failures;
      // Only an exact fit shows for certain on which side of the budget its lambda lies.
      if (tolerance <= jump_tolerance || convergence.kkt_residual <= exact_tolerance) {
        if (last_.excess <= 0 && -lambda * last_.excess <= wanted_gap_) break;
        narrow_bracket();
      }
      const Fit next = next_start();
      if (!next.columns.empty()) lasso.move_to(next);
      // A fit need only be as exact as the next guess will be, and the error of a secant step is
      // about the square of its length.
      const double length = std::abs(next.lambda - lambda) / lambda;
      const double enough =
          step < inexact_steps ? 0.1 * length * length * next.lambda / lambda_max() : 0;
      tolerance = is_at_jump() ? jump_tolerance : std::clamp(enough, exact_tolerance, tolerance);
      lambda = next.lambda;
    }
    const double attainable_gap =
        wanted_gap_ + 2 * exact_tolerance * null_model_.gradient_scale * radius_;
    best_.converged = least_error_ <= 100 * attainable_gap &&
                      best_.fit.convergence.kkt_residual <= failure_factor * exact_tolerance;
    return best_;
  }

 private:
  static constexpr int most_steps = 200;
  static constexpr int inexact_steps = 4;
  // The first fit's residual, as a share of the selected features' gradients: it only gives a
  // guess.
  static constexpr double first_accuracy = 1e-4;
  // A fit whose residual is this many times its tolerance has failed. A few are let pass.
  static constexpr double failure_factor = 1e3;
  static constexpr int most_failures = 8;
  // A blend across a jump has the residuals of both its ends. Asking for less would move it off the
  // budget again.
  static constexpr double jump_tolerance = 4 * exact_tolerance;

  struct Trial {
    Fit fit{};
    double excess = 0;  // P less the budget
  };

  double lambda_max() const { return null_model_.fit.lambda; }

  /// By convexity, f(x) >= f - lambda * (P(x) - P) - residual * |x - fit|_1 for every x. This
  /// bounds the last term within the budget.
  double residual_term(const Fit& fit) const {
    double distance = radius_;
    for (const double value : fit.values) distance += std::abs(value);
    return fit.convergence.kkt_residual * null_model_.gradient_scale * distance;
  }

  EQUILASSO_NOINLINE void observe(Fit fit) {
    // Over a shorter relative step in lambda, the slope of P would be all rounding error.
    constexpr double shortest_secant = 1e-13;
    const double excess = penalties_.of(fit.columns, fit.values.data()) - budget_;
    // Fits are compared by their gap less the part that grows with their own coefficients. Where
    // unpenalised ones are huge, that part would be rounding error and would decide the choice.
    const double error =
        -fit.lambda * excess + fit.convergence.kkt_residual * null_model_.gradient_scale * radius_;
    if (excess <= 0 && error < least_error_) {
      best_.fit = fit;
      best_.gap = -fit.lambda * excess + residual_term(fit);
      least_error_ = error;
    }
    const double step = fit.lambda - last_.fit.lambda;
    if (last_.fit.lambda > 0 && std::abs(step) > shortest_secant * fit.lambda) {
      slope_ = (excess - last_.excess) / step;
    }
    earlier_ = std::move(last_);
    last_ = {std::move(fit), excess};
  }

  double width() const { return under_.fit.lambda - over_.fit.lambda; }

  bool is_bracketed() const { return over_.fit.lambda > 0 && width() < infinity; }

  /// Whether the ends of the bracket are nearer than the residuals of their fits can tell apart.
  bool is_at_jump() const {
    // At a tiny lambda that is any bracket, so it must also be within 1% of lambda.
    constexpr double lambda_units = 1e8;
    return is_bracketed() &&
           width() <= exact_tolerance * std::min(lambda_max(), lambda_units * last_.fit.lambda);
  }

  void narrow_bracket() {
    Trial& end = last_.excess > 0 ? over_ : under_;
    end = last_;
    if (!is_bracketed()) return;
    if (width() <= halved_width_ / 2) {
      halved_width_ = width();
      steps_since_halving_ = 0;
    }
    ++steps_since_halving_;
  }

  /// The secant step towards an excess of `aim`, where it is safe and gains enough.
  double next_lambda(double aim) const {
    // Down a path the support grows and long steps are slow. Below this share of lambda_max it has
    // stopped growing, and the budget may not bind at all.
    constexpr double end_of_path = 1e-4;
    constexpr double least_step = 1e-6;  // moves off a lambda whose fit tells nothing new
    const double lambda = last_.fit.lambda;
    const double without_slope = last_.excess > aim ? infinity : 0;
    const double secant = slope_ < 0 ? lambda + (aim - last_.excess) / slope_ : without_slope;
    const double least_factor = lambda < end_of_path * lambda_max() ? 0.01 : 0.35;
    const double next = std::clamp(secant, least_factor * lambda, 3 * lambda);
    const bool is_inside = next > over_.fit.lambda && next < under_.fit.lambda;
    if (is_bracketed() && (!is_inside || steps_since_halving_ > 2)) {
      return std::sqrt(over_.fit.lambda) * std::sqrt(under_.fit.lambda);
    }
    if (is_inside) return next;
    return lambda * (last_.excess > 0 ? 1 + least_step : 1 - least_step);
  }

  /// The next lambda, with the point to start from if there is a better one than the last fit.
  EQUILASSO_NOINLINE Fit next_start() const {
    // Aiming this share inside the budget keeps rounding from landing outside it.
    constexpr double margin = 1e-11;
    const double aim = -std::min(margin * budget_, wanted_gap_ / (4 * last_.fit.lambda));
    if (is_at_jump()) {
      // Both ends are optimal at what is one lambda, and so is every point between them.
      return blend(over_.fit, under_.fit, (over_.excess - aim) / (over_.excess - under_.excess));
    }
    const double lambda = next_lambda(aim);
    if (last_.excess > 100 * budget_ && width() < infinity) {
      // The way back from a fit that has run off along nearly dependent columns is slow.
      Fit start = under_.fit;
      start.lambda = lambda;
      return start;
    }
    return along_last_step(lambda);
  }

  /// The point at another lambda on the line through the last two fits, if they have one support
  /// and it keeps their signs. After a secant step it meets the budget exactly.
  Fit along_last_step(double lambda) const {
    constexpr double furthest = 100;  // extrapolating multiplies the errors of the two fits
    const Fit& last = last_.fit;
    const Fit& earlier = earlier_.fit;
    const double share = (lambda - last.lambda) / (earlier.lambda - last.lambda);
    if (earlier.lambda == 0 || last.columns != earlier.columns || !(std::abs(share) < furthest)) {
      return Fit{lambda};
    }
    Fit guess = blend(last, earlier, share);
    guess.lambda = lambda;
    for (std::size_t k = 0; k < guess.values.size(); ++k) {
      const bool changes_sign = guess.values[k] * last.values[k] <= 0;
      if (changes_sign && penalties_.is_penalized(last.columns[k])) return Fit{lambda};
    }
    return guess;
  }

  const Penalties& penalties_;
  const NullModel& null_model_;
  double budget_;
  double slope_;
  double wanted_gap_;
  double radius_ = 0;  // the largest l1 norm within the budget
  Trial last_;
  Trial earlier_;
  Trial over_;  // the nearest exact fits on either side of the budget
  Trial under_{Fit{infinity}};
  double halved_width_ = infinity;  // of the bracket, when it was last halved
  int steps_since_halving_ = 0;
  double least_error_ = infinity;
  BudgetFit best_{null_model_.fit, infinity};
};

}  // namespace equilasso::detail
