#pragma once

#include <algorithm>
#include <optional>

#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Seeks the cheapest support that can reach a loss within the reference's budget of penalty.
/// Local moves find a good one, then branch and bound tries to prove it best.
/// A group of copies is one feature here, named by its first column.
class CostSearch {
 public:
  CostSearch(const BudgetSolver& solve, const Vector& costs, double limit, Index max_fits,
             Monitor& monitor)
      : solve_(solve), costs_(costs), limit_(limit), fits_left_(max_fits), monitor_(monitor) {
    for (Index j = 0; j < costs.size(); ++j) {
      if (solve.setup().penalties.is_penalized(j) && solve.anchor().groups.first(j) == j)
        features_.push_back(j);
    }
  }

  /// `known` is the cheapest support so far. Returns whether nothing cheaper than best() can exist.
  bool run(const Indices& known) {
    best_cost_ = cost_of(known);
    const Indices start = support_in(solve_.anchor().fit);
    Indices needed;
    std::vector<Indices> supports;
    std::vector<std::pair<double, Index>> starts;  // their costs and positions
    for (const Index j : start) {
      if (std::optional<Indices> support = attempt({j})) {
        starts.emplace_back(cost_of(*support), std::ssize(supports));
        supports.push_back(std::move(*support));
      } else {
        needed.push_back(j);
      }
    }
    const Index reserve = fits_left_ / 2;
    std::sort(starts.begin(), starts.end());
    starts.resize(std::min<std::size_t>(3, starts.size()));
    thin(known);
    thin(start);
    ban_the_dearest(needed);
    for (const auto& [cost, position] : starts) thin(supports[position]);
    while (fits_left_ > reserve && swap_one(needed, reserve)) {
    }
    Indices banned;
    branch(banned, needed);
    return is_exhaustive_;
  }

  /// There is none if nothing was cheaper than the known support.
  const std::optional<Fit>& best() const { return best_; }

 private:
  static bool holds(const Indices& list, Index j) {
    return std::find(list.begin(), list.end(), j) != list.end();
  }

  double cost_of(const Indices& support) const { return gather(costs_, support).sum(); }

  Indices support_in(const Fit& fit) const { return solve_.anchor().features_of(fit); }

  Indices dearest_first(const Indices& support) const {
    Indices order;
    for (const auto& [negated, k] : ranked(Vector(-gather(costs_, support))))
      order.push_back(support[k]);
    return order;
  }

  /// The support of the best model without these features, if it is within the limit.
  std::optional<Indices> attempt(const Indices& banned) {
    if (fits_left_ <= 0) return is_exhaustive_ = false, std::nullopt;
    --fits_left_;
    BudgetFit result = solve_(banned, monitor_);
    monitor_.advance();
    if (solve_.loss(result) > limit_) {
      is_exhaustive_ = is_exhaustive_ && solve_.least_loss(result) > limit_;
      return std::nullopt;
    }
    Indices support = support_in(result.fit);
    if (cost_of(support) < best_cost_ * (1 - 1e-12)) {
      best_cost_ = cost_of(support);
      best_ = std::move(result.fit);
    }
    return support;
  }

  /// The same with only these features, less one, and any that cost less than `allowance`.
  std::optional<Indices> attempt_within(const Indices& support, Index without, double allowance) {
    Indices banned = features_;
    std::erase_if(banned, [&](Index j) {
      return j != without &&
             (costs_[j] < allowance || std::binary_search(support.begin(), support.end(), j));
    });
    return attempt(banned);
  }

  /// Drops features one at a time, the dearest first, and lets none in.
  void thin(Indices support) {
    for (const Index j : dearest_first(support)) {
      if (costs_[j] == 0 || !holds(support, j)) continue;
      if (std::optional<Indices> smaller = attempt_within(support, j, 0))
        support = std::move(*smaller);
    }
  }

  /// Bans all that cost as much as the dearest feature in use, for as long as that works.
  void ban_the_dearest(const Indices& needed) {
    std::optional<Indices> last;
    for (Indices support = support_in(solve_.anchor().fit);;) {
      std::erase_if(support, [&](Index j) { return holds(needed, j); });
      if (support.empty()) break;
      std::optional<Indices> next = attempt_within(needed, -1, gather(costs_, support).maxCoeff());
      if (!next) break;
      support = *next;
      last = std::move(next);
    }
    if (last) thin(*last);
  }

  /// Tries to trade a feature of the best support for cheaper ones. Returns whether that paid.
  bool swap_one(const Indices& needed, Index reserve) {
    if (!best_) return false;
    const Indices support = support_in(*best_);
    const double before = best_cost_;
    for (const Index j : dearest_first(support)) {
      if (fits_left_ <= reserve || best_cost_ < before) break;
      if (holds(needed, j)) continue;
      if (const std::optional<Indices> traded = attempt_within(support, j, costs_[j]))
        thin(*traded);
    }
    return best_cost_ < before;
  }

  /// Covers the supports that avoid `banned` and hold `kept`. One that is cheaper than the best
  /// model's must lack one of its features, so they are split by the first that they lack.
  void branch(Indices& banned, Indices kept) {
    const auto room = [&] { return best_cost_ * (1 - 1e-12) - cost_of(kept); };
    if (room() <= 0) return;
    if (banned.size() > deepest) return void(is_exhaustive_ = false);
    Indices barred = banned;
    const double affordable = room();
    for (const Index j : features_) {
      if (costs_[j] >= affordable && !holds(kept, j)) barred.push_back(j);
    }
    const std::optional<Indices> support = attempt(barred);
    if (!support) return;
    for (const Index j : dearest_first(*support)) {
      if (holds(kept, j)) continue;
      banned.push_back(j);
      branch(banned, kept);
      banned.pop_back();
      kept.push_back(j);
    }
  }

  static constexpr std::size_t deepest = 500;  // keeps the recursion well inside a thread's stack

  const BudgetSolver& solve_;
  const Vector& costs_;
  double limit_;
  Index fits_left_;
  Monitor& monitor_;
  Indices features_;

  std::optional<Fit> best_;
  double best_cost_ = 0;
  bool is_exhaustive_ = true;
};

}  // namespace equilasso::detail
