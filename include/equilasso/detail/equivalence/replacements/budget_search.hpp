#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "equilasso/detail/solver/exact_fit.hpp"
#include "equilasso/detail/solver/setup.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso::detail {

/// The best fit within a budget of penalty.
struct BudgetFit {
  Fit fit{};
  double gap = 0;  ///< No fit within the budget has an f more than this below its own.
  bool converged = true;
};

/// The fit a share of the way from one to another, on the columns of either.
inline Fit blend(const Fit& from, const Fit& to, double share) {
  Fit mix = from;
  mix.lambda += share * (to.lambda - from.lambda);
  for (double& value : mix.values) value *= 1 - share;
  for (std::size_t k = 0; k < to.columns.size(); ++k) {
    std::size_t place = k < from.columns.size() && from.columns[k] == to.columns[k] ? k : 0;
    while (place < mix.columns.size() && mix.columns[place] != to.columns[k]) ++place;
    if (place == mix.columns.size()) {
      mix.columns.push_back(to.columns[k]);
      mix.values.push_back(0);
    }
    mix.values[place] += share * to.values[k];
  }
  return mix;
}

/// Finds the lambda at which the Lasso's penalty P meets a budget. P falls as lambda rises, and is
/// smooth while the support stays the same, so secant steps usually end it in three or four fits.
/// On nearly dependent columns P has cliffs, and bisection takes over.
class BudgetSearch {
 public:
  /// `slope` is a guess at dP / dlambda.
  BudgetSearch(const Setup& setup, double budget, double slope, double wanted_gap)
      : setup_(setup), budget_(budget), slope_(slope), wanted_gap_(wanted_gap) {
    for (const double cost : setup.penalties.l1) {
      if (cost > 0) radius_ = std::max(radius_, budget / cost);
    }
  }

  template <SolverRun RunType>
  BudgetFit run(RunType& lasso, double lambda, const Poll& poll) {
    double tolerance = std::max(
        fine, 1e-4 * setup_.null_model.gradient_at(lambda) / setup_.null_model.gradient_scale);
    for (int step = 0, failures = 0; step < 200 && failures < 8; ++step) {
      observe(lasso.solve(lambda, tolerance, poll));
      const Convergence& convergence = last_.fit.convergence;
      if (convergence.status == FitStatus::iteration_limit) break;
      if (convergence.kkt_residual > 1e3 * tolerance) ++failures;
      if (tolerance <= 4 * fine || convergence.kkt_residual <= fine) {
        if (last_.excess <= 0 && -lambda * last_.excess <= wanted_gap_) break;
        narrow_bracket();
      }
      const Fit next = next_start();
      if (!next.columns.empty()) lasso.move_to(next);
      // A fit need only be as exact as the next guess will be.
      const double miss = std::abs(next.lambda - lambda) / lambda;
      const double enough =
          step < 4 ? 0.1 * miss * miss * next.lambda / setup_.null_model.fit.lambda : 0;
      tolerance = std::clamp(enough, fine, tolerance);
      // A blend has the residuals of both its ends, and a further step would send it off the
      // budget.
      if (is_on_cliff()) tolerance = 4 * fine;
      lambda = next.lambda;
    }
    best_.converged =
        least_flaw_ <=
            100 * (wanted_gap_ + 2 * fine * setup_.null_model.gradient_scale * radius_) &&
        best_.fit.convergence.kkt_residual <= 1e3 * fine;
    return best_;
  }

 private:
  static constexpr double fine = 1e-10;

  struct Trial {
    Fit fit{};
    double excess = 0;  // P less the budget
  };

  /// By convexity, f(x) >= f - lambda * (P(x) - P) - residual * |x - fit|_1 for every x. This
  /// bounds the last term within the budget.
  double slack(const Fit& fit, double kkt_residual) const {
    double distance = radius_;
    for (const double value : fit.values) distance += std::abs(value);
    return kkt_residual * setup_.null_model.gradient_scale * distance;
  }

  void observe(Fit fit) {
    const double excess = setup_.penalties.of(fit.columns, fit.values.data()) - budget_;
    const double gap = -fit.lambda * excess + slack(fit, fit.convergence.kkt_residual);
    // The slack of huge unpenalised coefficients is all chance, and must not judge a fit.
    const double flaw = -fit.lambda * excess +
                        fit.convergence.kkt_residual * setup_.null_model.gradient_scale * radius_;
    if (excess <= 0 && flaw < least_flaw_) best_ = {fit, gap}, least_flaw_ = flaw;
    const double run = fit.lambda - last_.fit.lambda;
    if (last_.fit.lambda > 0 && std::abs(run) > 1e-13 * fit.lambda)
      slope_ = (excess - last_.excess) / run;
    earlier_ = std::exchange(last_, {std::move(fit), excess});
  }

  double width() const { return under_.fit.lambda - over_.fit.lambda; }

  bool is_bracketed() const { return over_.fit.lambda > 0 && width() < infinity; }

  /// Whether the ends of the bracket are nearer than the residuals of their fits can tell apart.
  bool is_on_cliff() const {
    return is_bracketed() &&
           width() <= fine * std::min(setup_.null_model.fit.lambda, 1e8 * last_.fit.lambda);
  }

  void narrow_bracket() {
    (last_.excess > 0 ? over_ : under_) = last_;
    if (over_.fit.lambda == 0 || width() == infinity) return;
    if (width() <= halved_at_ / 2) halved_at_ = width(), slow_steps_ = 0;
    ++slow_steps_;
  }

  /// The next lambda, with the point to start from if there is a better one than the last fit.
  Fit next_start() const {
    const double lambda = last_.fit.lambda;
    // Aiming just inside the budget keeps rounding from landing outside it.
    const double aim = -std::min(1e-11 * budget_, wanted_gap_ / (4 * lambda));
    if (is_on_cliff()) {
      // Both ends are optimal at what is one lambda, and so is every point between them.
      return blend(over_.fit, under_.fit, (over_.excess - aim) / (over_.excess - under_.excess));
    }
    const double endless = last_.excess > aim ? infinity : 0;
    const double secant = slope_ < 0 ? lambda + (aim - last_.excess) / slope_ : endless;
    const double steepest = lambda < 1e-4 * setup_.null_model.fit.lambda ? 0.01 : 0.35;
    double next = std::clamp(secant, steepest * lambda, 3 * lambda);
    const bool is_inside = next > over_.fit.lambda && next < under_.fit.lambda;
    if (is_bracketed() && (!is_inside || slow_steps_ > 2)) {
      next = std::sqrt(over_.fit.lambda) * std::sqrt(under_.fit.lambda);
    } else if (!is_inside) {
      next = lambda * (last_.excess > 0 ? 1 + 1e-6 : 1 - 1e-6);
    }
    if (last_.excess > 100 * budget_ && width() < infinity) {
      // The way back from a fit that has run off along nearly dependent columns is slow.
      Fit start = under_.fit;
      start.lambda = next;
      return start;
    }
    return along_last_step(next).value_or(Fit{next});
  }

  /// The point at another lambda on the line through the last two fits, if they have one support
  /// and it keeps their signs. After a secant step it meets the budget exactly.
  std::optional<Fit> along_last_step(double lambda) const {
    const Fit& last = last_.fit;
    const double share = (lambda - last.lambda) / (earlier_.fit.lambda - last.lambda);
    if (earlier_.fit.lambda == 0 || last.columns != earlier_.fit.columns ||
        !(std::abs(share) < 100)) {
      return std::nullopt;
    }
    Fit guess = blend(last, earlier_.fit, share);
    guess.lambda = lambda;
    for (std::size_t k = 0; k < guess.values.size(); ++k) {
      if (setup_.penalties.is_penalized(last.columns[k]) && guess.values[k] * last.values[k] <= 0)
        return std::nullopt;
    }
    return guess;
  }

  const Setup& setup_;
  double budget_;
  double slope_;
  double wanted_gap_;
  double radius_ = 0;  // the largest l1 norm within the budget
  Trial last_;
  Trial earlier_;
  Trial over_;  // the nearest exact fits on either side of the budget
  Trial under_{Fit{infinity}};
  double halved_at_ = infinity;
  int slow_steps_ = 0;
  double least_flaw_ = infinity;
  BudgetFit best_{setup_.null_model.fit, infinity};
};

}  // namespace equilasso::detail
