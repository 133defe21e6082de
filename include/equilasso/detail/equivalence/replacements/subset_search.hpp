#pragma once

#include <algorithm>

#include "equilasso/detail/equivalence/replacements/subset_model.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Seeks a small subset whose value in a SubsetModel is within a limit. It is backward elimination
/// while the value is within the limit, and a tabu search (Glover, 1989) over exchanges of one
/// feature for another while it is not. Columns go by their places in the pool. A feature of
/// several leaves as a whole, and enters by its best column, which the others follow if they help.
class SubsetSearch {
 public:
  /// `start` is the first subset. Its `locked` features never leave, and its `free` ones, which
  /// have no penalty, neither leave nor count.
  EQUILASSO_COLD SubsetSearch(SubsetModel& model, const Owners& owners, Index pool_size,
                              const Indices& free, const Indices& locked, const Indices& start)
      : model_(model), owners_(owners), locked_(locked), barred_until_(pool_size) {
    for (const Index i : free) {
      if (model_.is_independent(i, model_.pivot(i))) model_.sweep(i);
    }
    outside_ = all_except(indices_below(pool_size), free);
    for (const Index i : start) {
      if (model_.is_independent(i, model_.pivot(i))) toggle(i);
    }
    barred_until_ = Indices(pool_size);
  }

  /// Looks at subsets of at most `target` features. Returns whether one was within the limit.
  EQUILASSO_COLD bool run(Index target, double limit, Monitor& monitor) {
    const Index most_steps = steps_per_feature * target + 2 * patience;
    bool has_found = false;
    double least_value = infinity;  // at the target's size
    Index idle_steps = 0;
    for (step_ = 1; step_ <= most_steps && idle_steps <= patience; ++step_) {
      monitor.poll();
      complete_features();
      drop_wrong_signs();
      const Index size = std::ssize(owners_.of(inside_));
      const double value = model_.value(model_.corner());
      if (size <= target && value <= limit) {
        best_ = inside_;
        has_found = true;
        target = size - 1;
        least_value = infinity;
        idle_steps = 0;
      } else if (size <= target && value < least_value) {
        if (!has_found) best_ = inside_;
        least_value = value;
        idle_steps = 0;
      } else if (size <= target) {
        ++idle_steps;
      }
      const bool has_moved = size > target ? remove_one() : size < target ? add_one() : exchange();
      if (!has_moved) break;
    }
    return has_found;
  }

  /// The smallest subset within the limit, or failing that the one that came closest.
  const Indices& best() const { return best_; }

 private:
  // The search ends after so many steps that gain nothing, or so many for each feature.
  static constexpr Index patience = 10;
  static constexpr Index steps_per_feature = 6;
  // A feature that has moved stays where it is for so many steps, so that the search cannot cycle.
  static constexpr Index steps_outside = 7;
  static constexpr Index steps_inside = 2;

  struct Move {
    double value = infinity;
    Index leaving = -1;
    Index entering = -1;
  };

  bool may_move(Index i) const { return barred_until_[i] < step_; }

  EQUILASSO_NOINLINE void toggle(Index i) {
    const bool enters = contains(outside_, i);
    Indices& from = enters ? outside_ : inside_;
    Indices& to = enters ? inside_ : outside_;
    from.erase(from.begin() + place_in(from, i));
    to.push_back(i);
    sort(to);
    barred_until_[i] = step_ + (enters ? std::min(steps_inside, std::ssize(inside_) / 3)
                                       : std::min(steps_outside, std::ssize(outside_) / 2));
    model_.sweep(i);
  }

  /// The columns of a feature that are in the subset.
  Indices inside_of(Index feature) const { return all_except(owners_.columns(feature), outside_); }

  /// The other columns of a feature that is in the subset add nothing to its size.
  void complete_features() {
    if (owners_.empty()) return;
    for (const Index i : all_except(owners_.columns(inside_), inside_)) {
      const SubsetModel::Pivot pivot = model_.pivot(i);
      if (model_.is_independent(i, pivot) && model_.is_positive(pivot, model_.corner())) toggle(i);
    }
  }

  /// A coefficient that has crossed zero would really stop there.
  void drop_wrong_signs() {
    for (std::size_t k = 0; k < inside_.size();) {
      if (model_.is_positive(model_.pivot(inside_[k]), model_.corner())) {
        ++k;
      } else {
        toggle(inside_[k]);
        k = 0;
      }
    }
  }

  /// Updates `best` with the features that could enter, once `leaving` has left if there is one.
  EQUILASSO_NOINLINE void try_entering(Index leaving, Move& best) const {
    SubsetModel::Corner corner = model_.corner();
    if (leaving >= 0) corner = SubsetModel::after(corner, model_.pivot(leaving));
    const double multiplier = model_.multiplier(corner);
    const double value_before = model_.value(corner);
    for (const Index i : outside_) {
      const SubsetModel::Pivot pivot =
          leaving >= 0 ? model_.pivot_without(i, leaving) : model_.pivot(i);
      // At a fixed multiplier it gains slope^2 / (2 pivot), and by duality it gains no more.
      const double slope = pivot.r - multiplier * pivot.a;
      if (slope <= 0 || slope * slope <= 2 * pivot.diagonal * (value_before - best.value)) continue;
      if (!may_move(i) || !model_.is_independent(i, pivot)) continue;
      const double value = model_.value(SubsetModel::after(corner, pivot));
      if (value < best.value) best = {value, leaving, i};
    }
  }

  /// Returns whether there was a move to make.
  bool make(const Move& move) {
    if (move.leaving >= 0) {
      for (const Index i : inside_of(move.leaving)) toggle(i);
      for (const Index i : owners_.columns(move.leaving)) {
        barred_until_[i] = barred_until_[move.leaving];
      }
    }
    if (move.entering >= 0) toggle(move.entering);
    return move.value < infinity;
  }

  bool remove_one() {
    Move best;
    for (const Index i : all_except(inside_, locked_)) {
      const Indices columns = inside_of(i);
      if (i != columns.front()) continue;
      const double value = model_.value(model_.without(columns));
      if (value < best.value) best = {value, i, -1};
    }
    return make(best);
  }

  bool add_one() {
    Move best;
    try_entering(-1, best);
    return make(best) || exchange();
  }

  bool exchange() {
    Move best;
    for (const Index i : all_except(inside_, locked_)) {
      if (may_move(i) && inside_of(i).size() == 1) try_entering(i, best);
    }
    // A feature of several columns is exchanged in two steps.
    return make(best) || (!owners_.empty() && remove_one());
  }

  SubsetModel& model_;
  const Owners& owners_;
  const Indices& locked_;
  Indices inside_;  // these two are ascending
  Indices outside_;
  Indices barred_until_;  // the last step at which each feature may not move
  Index step_ = 0;
  Indices best_;
};

}  // namespace equilasso::detail
