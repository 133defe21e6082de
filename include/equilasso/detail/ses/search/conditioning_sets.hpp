#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

/// The sets of at most `max_size` features that end in `last` and take the rest from `others`:
/// smallest first, and lexicographic within a size. With no `last` and no others there is only the
/// empty set.
class ConditioningSets {
 public:
  ConditioningSets(Indices others, std::optional<Index> last, Index max_size)
      : others_(std::move(others)),
        last_(last),
        max_others_(std::min(max_size - 1, std::ssize(others_))) {}

  /// The next sets, at most `count` of them.
  std::vector<Indices> take(Index count) {
    std::vector<Indices> sets;
    while (std::ssize(sets) < count && std::ssize(positions_) <= max_others_) {
      Indices set;
      for (const Index position : positions_) set.push_back(others_[position]);
      if (last_) set.push_back(*last_);
      sets.push_back(std::move(set));
      advance();
    }
    return sets;
  }

 private:
  /// Raises the last position that can rise, and packs the later ones behind it. When none can, the
  /// first combination of the next size follows.
  void advance() {
    const Index unused = std::ssize(others_) - std::ssize(positions_);
    for (Index k = std::ssize(positions_) - 1; k >= 0; --k) {
      if (positions_[k] == unused + k) continue;
      std::iota(positions_.begin() + k, positions_.end(), positions_[k] + 1);
      return;
    }
    positions_.push_back(0);
    std::iota(positions_.begin(), positions_.end(), Index{0});
  }

  Indices others_;
  std::optional<Index> last_;
  Index max_others_;
  Indices positions_;  // in others_, of the next set's members
};

}  // namespace equilasso::detail
