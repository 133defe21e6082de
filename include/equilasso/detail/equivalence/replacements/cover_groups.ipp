#pragma once

#include "equilasso/equivalence/cover_groups.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/equivalence/replacements/column_products.hpp"
#include "equilasso/detail/equivalence/replacements/stand_ins.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Sorts features into disjoint groups around leaders, by the rule of CoverOptions.
class CoverGrouping {
 public:
  EQUILASSO_COLD CoverGrouping(const BudgetSolver& budget,
                               const std::vector<Replacement>& replacements,
                               const CoverOptions& options)
      : budget_(budget),
        options_(options),
        candidates_(budget.state().candidates()),
        is_grouped_(candidates_.size()) {
    for (const Replacement& replacement : replacements) {
      for (const StandIn& stand_in : replacement.stand_ins) {
        const Index banned = budget.state().features.of(replacement.banned.front());
        const bool can_be_banned =
            contains(candidates_, banned) && contains(candidates_, stand_in.column);
        if (!can_be_banned || std::abs(stand_in.correlation) < options.least_correlation) continue;
        links_from_.push_back(place_in(candidates_, banned));
        links_to_.push_back(place_in(candidates_, stand_in.column));
      }
    }
  }

  /// The groups, not yet priced.
  EQUILASSO_COLD std::vector<CoverGroup> run(Monitor& monitor) {
    std::vector<CoverGroup> groups;
    const Indices leaders = linked_by_weight();
    for (std::size_t next = 0; next < leaders.size();) {
      monitor.poll();
      Indices batch;
      for (; next < leaders.size() && std::ssize(batch) < product_width; ++next) {
        if (!is_grouped(leaders[next])) batch.push_back(leaders[next]);
      }
      const Matrix correlations = feature_correlations(budget_.problem(), candidates_, batch);
      for (Index c = 0; c < std::ssize(batch); ++c) {
        if (is_grouped(batch[c])) continue;
        CoverGroup group = group_around(place_in(candidates_, batch[c]), &correlations(0, c));
        if (group.features.size() > 1) groups.push_back(std::move(group));
      }
    }
    return groups;
  }

 private:
  bool is_grouped(Index column) const { return is_grouped_[place_in(candidates_, column)] != 0; }

  /// The selected features that have a close stand-in, largest standardised weight first.
  EQUILASSO_COLD Indices linked_by_weight() const {
    Fit weights;
    append_weights(budget_.state(), budget_.state().fit, 1, weights);
    for (double& value : weights.values) value = std::abs(value);
    sum_by_feature(budget_.state(), weights);
    Ranking order;
    for (std::size_t k = 0; k < weights.columns.size(); ++k) {
      const Index j = weights.columns[k];
      if (contains(candidates_, j) && is_listed(links_from_, place_in(candidates_, j))) {
        order.emplace_back(-weights.values[k], j);
      }
    }
    sort(order);
    Indices leaders;
    for (const auto& [weight, j] : order) leaders.push_back(j);
    return leaders;
  }

  /// `correlations` are those of the candidates with the leader.
  EQUILASSO_COLD CoverGroup group_around(Index leader, const double* correlations) {
    Indices members{leader};
    is_grouped_[leader] = 1;
    const auto admit = [&](Index place, double least) {
      if (is_grouped_[place] != 0 || std::abs(correlations[place]) < least) return;
      is_grouped_[place] = 1;
      members.push_back(place);
    };
    for (Index place = 0; place < std::ssize(candidates_); ++place) {
      admit(place, options_.close_correlation);
    }
    for (std::size_t k = 0; k < members.size(); ++k) {  // it grows on the way
      for (std::size_t link = 0; link < links_from_.size(); ++link) {
        if (links_from_[link] == members[k]) admit(links_to_[link], options_.least_correlation);
      }
    }
    if (members.size() == 1) is_grouped_[leader] = 0;  // it may still join a later group

    Ranking closest_first;
    for (std::size_t k = 1; k < members.size(); ++k) {
      closest_first.emplace_back(-std::abs(correlations[members[k]]), candidates_[members[k]]);
    }
    sort(closest_first);
    CoverGroup group{.features = {candidates_[leader]}};
    for (const auto& [negated, j] : closest_first) {
      group.features.push_back(j);
      group.least_correlation = -negated;
    }
    return group;
  }

  const BudgetSolver& budget_;
  const CoverOptions& options_;
  Indices candidates_;
  // The others go by a feature's place among the candidates.
  Indices is_grouped_;
  Indices links_from_;  // a feature,
  Indices links_to_;    // and a close stand-in for it
};

EQUILASSO_COLD EQUILASSO_INLINE std::vector<CoverGroup> find_cover_groups(
    const BudgetSolver& budget, const std::vector<Replacement>& replacements,
    const CoverOptions& options, const Execution& execution) {
  require(options.least_correlation > 0 && options.least_correlation <= options.close_correlation &&
              options.close_correlation <= 1,
          "least_correlation and close_correlation must be above 0, at most 1 and in that order, "
          "but are ",
          options.least_correlation, " and ", options.close_correlation);
  check_replacements(budget.state(), replacements);
  Monitor monitor(execution, "pricing groups");
  std::vector<CoverGroup> groups = CoverGrouping(budget, replacements, options).run(monitor);
  Vector negated_prices = zeros(std::ssize(groups));
  parallel_for(std::ssize(groups), monitor, [&](Index k, int) {
    groups[k].without = budget.replace(groups[k].features, monitor);
    negated_prices[k] = -groups[k].without.price;
    monitor.advance();
  });
  std::vector<CoverGroup> by_price;
  for (const auto& [negated, k] : ranked(negated_prices)) by_price.push_back(std::move(groups[k]));
  return by_price;
}

EQUILASSO_COLD EQUILASSO_INLINE std::vector<CoverGroup> find_cover_groups(
    const Reference& reference, const std::vector<Replacement>& replacements,
    const CoverOptions& options, const Execution& execution, const AnySolver& solver) {
  const BudgetSolver budget = solver_for_each_feature(reference, execution, solver);
  return find_cover_groups(budget, replacements, options, execution);
}

}  // namespace equilasso::detail
