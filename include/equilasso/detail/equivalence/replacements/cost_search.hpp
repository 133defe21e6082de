#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/equivalence/signatures/signature_store.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/signatures.hpp"

namespace equilasso::detail {

/// Checks what a search that starts from a reference's signatures is given.
EQUILASSO_COLD inline void check_search_from(const Reference& reference,
                                             const Signatures& signatures, Index max_fits) {
  require(max_fits >= 0, "max_fits must not be negative, but is ", max_fits);
  require(signatures.size() == 0 ||
              store_of(signatures).reference().features == reference.model.features,
          "the signatures were not made from this reference");
}

/// Seeks the cheapest support that can reach a loss within the reference's budget of penalty.
/// Backward elimination and exchanges find a good one, then branch and bound tries to prove it
/// best. A group of copies is one feature here, named by its first column.
class CostSearch {
 public:
  EQUILASSO_COLD CostSearch(const BudgetSolver& budget, const Vector& costs, double limit,
                            Index max_fits, Monitor& monitor)
      : budget_(budget),
        costs_(costs),
        priority_(costs),
        limit_(limit),
        fits_left_(max_fits),
        monitor_(monitor),
        candidates_(budget.state().candidates()) {}

  /// `known` is the cheapest support so far. Returns whether nothing cheaper than best() can exist.
  EQUILASSO_COLD bool run(const Indices& known) {
    constexpr Index replacements_tried = 3;
    best_cost_ = cost_of(known);
    const Indices start = support_in(budget_.state().fit);
    Indices needed;  // the irreplaceable features
    std::vector<Indices> replacements;
    std::vector<double> replacement_costs;
    for (const Index j : start) {
      if (const std::optional<Indices> support = attempt({j})) {
        replacements.push_back(*support);
        replacement_costs.push_back(cost_of(*support));
      } else {
        needed.push_back(j);
      }
    }
    const Index kept_for_proof = fits_left_ / 2;
    eliminate(known);
    eliminate(start);
    ban_the_costliest(needed);
    const Ranking cheapest = ranked(replacement_costs);
    for (Index k = 0; k < std::min(replacements_tried, std::ssize(cheapest)); ++k) {
      eliminate(replacements[cheapest[k].second]);
    }
    bool has_gained = true;
    while (has_gained) has_gained = exchange_one(needed, kept_for_proof);
    Indices banned;
    branch(banned, needed);
    return is_exhaustive_;
  }

  /// The branch and bound alone. `needed` are features that no model within the limit lacks.
  /// It branches first on the features of highest `priority`, in place of the costliest.
  EQUILASSO_COLD bool prove(const Indices& known, const Indices& needed, const Vector& priority) {
    priority_ = priority;
    best_cost_ = cost_of(known);
    Indices banned;
    branch(banned, needed);
    return is_exhaustive_;
  }

  /// There is none if nothing was cheaper than the known support.
  const std::optional<Fit>& best() const { return best_; }

 private:
  static constexpr std::size_t deepest = 500;  // keeps the recursion well inside a thread's stack

  EQUILASSO_NOINLINE double cost_of(const Indices& support) const {
    return sum(gather(costs_, support));
  }

  double cost_to_beat() const { return best_cost_ * (1 - tie_margin); }

  Indices support_in(const Fit& fit) const { return budget_.state().features_of(fit); }

  EQUILASSO_COLD Indices by_priority(const Indices& support) const {
    Indices order;
    for (const auto& [negated, k] : ranked(scaled(gather(priority_, support), -1))) {
      order.push_back(support[k]);
    }
    return order;
  }

  /// The support of the best model without these features, if it is within the limit.
  EQUILASSO_COLD std::optional<Indices> attempt(const Indices& banned) {
    if (fits_left_ <= 0) {
      is_exhaustive_ = false;
      return std::nullopt;
    }
    --fits_left_;
    BudgetFit result = budget_.without(banned, monitor_);
    monitor_.advance();
    if (budget_.loss(result) > limit_) {
      is_exhaustive_ = is_exhaustive_ && budget_.least_loss(result) > limit_;
      return std::nullopt;
    }
    Indices support = support_in(result.fit);
    if (cost_of(support) < cost_to_beat()) {
      best_cost_ = cost_of(support);
      best_ = std::move(result.fit);
    }
    return support;
  }

  /// The features that cost `least_cost` or more, and are not in an ascending list.
  EQUILASSO_NOINLINE Indices costly_outside(const Indices& allowed, double least_cost) const {
    Indices costly;
    for (const Index j : candidates_) {
      if (costs_[j] >= least_cost && !contains(allowed, j)) costly.push_back(j);
    }
    return costly;
  }

  /// An attempt with a support less one feature, and with any others that cost less than
  /// `allowance`.
  EQUILASSO_COLD std::optional<Indices> attempt_within(const Indices& support, Index without,
                                                       double allowance) {
    Indices banned = costly_outside(support, allowance);
    banned.push_back(without);
    return attempt(banned);
  }

  /// Drops features one at a time, the costliest first, and lets none in.
  EQUILASSO_COLD void eliminate(Indices support) {
    for (const Index j : by_priority(support)) {
      if (costs_[j] == 0 || !contains(support, j)) continue;
      if (const std::optional<Indices> smaller = attempt_within(support, j, 0)) support = *smaller;
    }
  }

  /// Bans all that cost as much as the costliest feature in use, for as long as that works.
  EQUILASSO_COLD void ban_the_costliest(const Indices& needed) {
    Indices support = support_in(budget_.state().fit);
    bool has_moved = false;
    while (true) {
      const Indices avoidable = all_except(support, needed);
      if (avoidable.empty()) break;
      const auto next = attempt(costly_outside(needed, largest(gather(costs_, avoidable))));
      if (!next) break;
      support = *next;
      has_moved = true;
    }
    if (has_moved) eliminate(support);
  }

  /// Tries to trade a feature of the best support for cheaper ones, while more than `reserve` fits
  /// are left. Returns whether that paid.
  EQUILASSO_COLD bool exchange_one(const Indices& needed, Index reserve) {
    if (!best_) return false;
    const Indices support = support_in(*best_);
    const double before = best_cost_;
    for (const Index j : by_priority(all_except(support, needed))) {
      if (fits_left_ <= reserve || best_cost_ < before) break;
      if (const auto traded = attempt_within(support, j, costs_[j])) eliminate(*traded);
    }
    return best_cost_ < before;
  }

  /// Covers the supports that avoid `banned` and hold `kept`. One that is cheaper than the best
  /// model's must lack one of its features, so they are split by the first that they lack.
  EQUILASSO_COLD void branch(Indices& banned, Indices kept) {
    const double room = cost_to_beat() - cost_of(kept);
    if (room <= 0) return;
    if (banned.size() > deepest || fits_left_ <= 0) {
      is_exhaustive_ = false;
      return;
    }
    Indices barred = costly_outside(distinct(kept), room);
    for (const Index j : banned) barred.push_back(j);
    const std::optional<Indices> support = attempt(barred);
    if (!support) return;
    for (const Index j : by_priority(all_except(*support, distinct(kept)))) {
      banned.push_back(j);
      branch(banned, kept);
      banned.pop_back();
      kept.push_back(j);
    }
  }

  const BudgetSolver& budget_;
  const Vector& costs_;
  Vector priority_;  // the order in which features are tried
  double limit_;
  Index fits_left_;
  Monitor& monitor_;
  Indices candidates_;

  std::optional<Fit> best_;
  double best_cost_ = 0;
  bool is_exhaustive_ = true;
};

}  // namespace equilasso::detail
