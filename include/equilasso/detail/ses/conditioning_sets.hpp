#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "equilasso/core/types.hpp"

namespace equilasso::detail {

/// The sets of at most `most` features that end in `last` and take the rest from `others`: smallest
/// first, and lexicographic within a size. With no `last` there is only the empty set.
class ConditioningSets {
 public:
  ConditioningSets(Indices others, std::optional<Index> last, Index most)
      : others_(std::move(others)), last_(last), most_(std::min(most - 1, std::ssize(others_))) {}

  /// The next sets, at most `count` of them.
  std::vector<Indices> take(Index count) {
    std::vector<Indices> sets;
    for (; std::ssize(sets) < count && std::ssize(positions_) <= most_; advance()) {
      Indices& set = sets.emplace_back();
      for (const Index position : positions_) set.push_back(others_[position]);
      if (last_) set.push_back(*last_);
    }
    return sets;
  }

 private:
  void advance() {
    const Index slack = std::ssize(others_) - std::ssize(positions_);
    for (Index k = std::ssize(positions_) - 1; k >= 0; --k) {
      if (positions_[k] == slack + k) continue;
      std::iota(positions_.begin() + k, positions_.end(), positions_[k] + 1);
      return;
    }
    positions_.push_back(0);
    std::iota(positions_.begin(), positions_.end(), Index{0});
  }

  Indices others_;
  std::optional<Index> last_;
  Index most_;
  Indices positions_;
};

}  // namespace equilasso::detail
