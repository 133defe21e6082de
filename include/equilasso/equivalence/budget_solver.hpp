#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "equilasso/equivalence/reference.hpp"

namespace equilasso::detail {

/// The best fit within a budget of penalty.
struct BudgetFit {
  Fit fit{};
  double gap = 0;  ///< No fit within the budget has an f more than this below its own.
  bool converged = true;
};

/// Finds the lambda at which the Lasso's penalty P meets a budget, by a guarded secant method.
/// P falls as lambda rises, and for least squares is linear while the support stays the same.
class BudgetSearch {
 public:
  /// `slope` is a guess at dP / dlambda.
  BudgetSearch(const Setup& setup, double budget, double slope, double wanted_gap)
      : setup_(setup), budget_(budget), slope_(slope), wanted_gap_(wanted_gap) {
    for (const double cost : setup.l1) {
      if (cost > 0) radius_ = std::max(radius_, budget / cost);
    }
  }

  template <SolverRun RunType>
  BudgetFit run(RunType& lasso, double lambda, const Poll& poll) {
    double tolerance = std::max(fine, 1e-4 * setup_.pressure(lambda) / setup_.gradient_scale);
    for (int step = 0; step < 200; ++step) {
      observe(lasso.solve(lambda, tolerance, poll));
      const Convergence& convergence = last_.convergence;
      const bool is_sharp = tolerance == fine || convergence.kkt_residual <= fine;
      if (convergence.status == FitStatus::iteration_limit) break;
      if (is_sharp && penalty_ <= budget_ && lambda * (budget_ - penalty_) <= wanted_gap_) break;
      if (is_sharp) (penalty_ > budget_ ? low_ : high_) = lambda;
      const double next = next_lambda();
      if (const std::optional<Fit> guess = along_last_step(next)) lasso.move_to(*guess);
      // A fit need only be as exact as the next guess will be.
      const double miss = std::abs(next - lambda) / lambda;
      tolerance =
          step < 6 ? std::clamp(0.1 * miss * miss * next / setup_.null_fit.lambda, fine, tolerance)
                   : fine;
      lambda = next;
    }
    return {best_, best_gap_,
            best_gap_ <= 100 * (wanted_gap_ + fine * setup_.gradient_scale * reach(best_))};
  }

 private:
  static constexpr double fine = 1e-10;

  double penalty_of(const Fit& fit) const { return setup_.penalty(fit.columns, fit.values.data()); }

  /// How far in l1 a fit can be from any other within the budget.
  double reach(const Fit& fit) const {
    double total = radius_;
    for (const double value : fit.values) total += std::abs(value);
    return total;
  }

  void observe(Fit fit) {
    earlier_ = std::exchange(last_, std::move(fit));
    const double earlier_penalty = std::exchange(penalty_, penalty_of(last_));
    const double slope = (penalty_ - earlier_penalty) / (last_.lambda - earlier_.lambda);
    if (earlier_.lambda > 0 && std::abs(last_.lambda - earlier_.lambda) > 1e-13 * last_.lambda)
      slope_ = slope;
    // By convexity, f(x) >= f - lambda * (P(x) - P) - residual * |x - fit|_1 for every x.
    const double gap = last_.lambda * (budget_ - penalty_) +
                       last_.convergence.kkt_residual * setup_.gradient_scale * reach(last_);
    if (penalty_ <= budget_ && gap < best_gap_) {
      best_ = last_;
      best_gap_ = gap;
    }
  }

  double next_lambda() const {
    const double lambda = last_.lambda;
    // Aiming just inside the budget keeps rounding from landing outside it.
    const double target = budget_ - std::min(1e-11 * budget_, wanted_gap_ / (4 * lambda));
    const double endless = penalty_ > target ? infinity : 0;
    const double secant = slope_ < 0 ? lambda + (target - penalty_) / slope_ : endless;
    const double next = std::clamp(
        secant, lambda * (lambda < 1e-4 * setup_.null_fit.lambda ? 0.01 : 0.35), 3 * lambda);
    if (next > low_ && next < high_) return next;
    if (low_ > 0 && high_ < infinity) return std::sqrt(low_) * std::sqrt(high_);
    return penalty_ > budget_ ? lambda * (1 + 1e-6) : lambda * (1 - 1e-6);
  }

  /// The point at another lambda on the line through the last two fits, if they have one support
  /// and it keeps their signs. It meets the budget exactly, and often needs no further step.
  std::optional<Fit> along_last_step(double lambda) const {
    const double share = (lambda - last_.lambda) / (last_.lambda - earlier_.lambda);
    if (earlier_.lambda == 0 || last_.columns != earlier_.columns || !(std::abs(share) < 100))
      return std::nullopt;
    Fit guess = last_;
    guess.lambda = lambda;
    for (std::size_t k = 0; k < guess.values.size(); ++k) {
      guess.values[k] += share * (last_.values[k] - earlier_.values[k]);
      if (setup_.is_penalized(guess.columns[k]) && guess.values[k] * last_.values[k] <= 0)
        return std::nullopt;
    }
    return guess;
  }

  const Setup& setup_;
  double budget_;
  double slope_;
  double wanted_gap_;
  double radius_ = 0;  // the largest l1 norm within the budget
  double low_ = 0;     // lambda lies between these
  double high_ = infinity;
  Fit last_;
  Fit earlier_;
  double penalty_ = 0;
  Fit best_ = setup_.null_fit;
  double best_gap_ = infinity;
};

/// Minimises f with some columns banned and no more penalty than a reference has. Every solve
/// starts from one warm solver, and so from the reference's factorisation. Safe across threads.
class BudgetSolver {
 public:
  template <Solver SolverPolicy>
  BudgetSolver(const Reference& reference, Index solves, const SolverPolicy& solver,
               Monitor& monitor)
      : anchor_(anchor_of(reference)), problem_(prepared(anchor_.problem, 4 * solves, monitor)) {
    const Setup& setup = problem_.setup();
    const Fit& fit = anchor_.fit;
    const double budget = setup.penalty(fit.columns, fit.values.data());
    if (budget == 0 || setup.null_fit.lambda == 0) {
      solve_ = [null = setup.null_fit](const Indices&, const Poll&) { return BudgetFit{null}; };
      return;
    }
    // A short step along the path builds the factor, and measures how the penalty changes.
    const Poll poll = [&] { monitor.poll(); };
    const double lambda = std::min(fit.lambda, setup.null_fit.lambda);
    auto warm = solver.start(problem_);
    warm.move_to(anchor_.corner);
    const Fit beside = warm.solve(lambda * (1 - 1e-3), exact_tolerance, poll);
    const Fit start = warm.solve(lambda, exact_tolerance, poll);
    const double slope = (setup.penalty(start.columns, start.values.data()) -
                          setup.penalty(beside.columns, beside.values.data())) /
                         (1e-3 * lambda);
    const double wanted_gap = 1e-9 * std::min(budget * setup.null_fit.lambda,
                                              std::max(fit.value, 1e-6 * setup.null_fit.value));
    const BudgetSearch search(setup, budget * (1 + 1e-13), slope, wanted_gap);
    solve_ = [warm, search, lambda](const Indices& banned, const Poll& on_poll) {
      auto lasso = warm;
      lasso.ban(banned);
      return BudgetSearch(search).run(lasso, lambda, on_poll);
    };
  }

  const Anchor& anchor() const { return anchor_; }
  const Setup& setup() const { return problem_.setup(); }

  /// Copies of the banned columns are banned with them. The fit is tidy.
  BudgetFit operator()(const Indices& banned, Monitor& monitor) const {
    Indices columns = anchor_.groups.with_copies(banned);
    std::erase_if(columns, [&](Index j) { return !setup().is_penalized(j); });
    BudgetFit result = solve_(columns, [&] { monitor.poll(); });
    tidy(setup(), result.fit);
    return result;
  }

  double loss(const BudgetFit& result) const { return setup().objective->metric(result.fit.value); }

  /// No model within the budget and without the banned columns has a lower loss.
  double least_loss(const BudgetFit& result) const {
    return setup().objective->metric(std::max(result.fit.value - result.gap, 0.0));
  }

 private:
  const Anchor& anchor_;
  Problem problem_;
  std::function<BudgetFit(const Indices&, const Poll&)> solve_;
};

}  // namespace equilasso::detail
