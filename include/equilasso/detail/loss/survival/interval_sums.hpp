#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <unordered_map>
#include <utility>
#include <vector>

#include "equilasso/core/types.hpp"

// Many sums over fixed intervals of a list, without subtraction. The difference of two running sums
// would do in one step, but keeps no digit of an interval whose items are small beside earlier
// ones.
//
// Each sum is a node of a circuit of additions. An interval that starts its run of the list is a
// running sum. Any other is the end of a block, some whole blocks, and the start of a block, and
// the whole blocks are cut in two as in a disjoint sparse table. Equal pieces are shared. That
// makes at most 3 additions an interval and 10 an item, for fewer than 2^32 items.
//
// Run backwards, the same circuit gives each item the sum of the intervals that hold it.

namespace equilasso::detail {

/// The circuit. Its first nodes are the items, and become their running sums.
struct IntervalSums {
  Index items = 0;
  Indices run_ends{};    ///< Running sums start afresh after each.
  Index copies = 0;      ///< The first node of a copy of the items, or 0 if none is needed.
  Index first_join = 0;  ///< The nodes from here on each add two earlier ones.
  std::vector<std::pair<Index, Index>> joins{};

  Index nodes() const { return first_join + std::ssize(joins); }

  /// Adds a node for the sum of two others.
  Index join(Index a, Index b) {
    joins.emplace_back(a, b);
    return nodes() - 1;
  }

  /// From the items, every node.
  template <class Number>
  void forward(Number* values) const {
    if (copies > 0) std::copy_n(values, items, values + copies);
    Index k = 0;
    for (const Index end : run_ends) {
      for (Number total{}; k < end; ++k) {
        total += values[k];
        values[k] = total;
      }
    }
    Number* sum = values + first_join;
    for (const auto& [a, b] : joins) *sum++ = values[a] + values[b];
  }

  /// From a number on every node, each item's total over the nodes that hold it.
  template <class Number>
  void backward(Number* values) const {
    for (Index j = std::ssize(joins) - 1; j >= 0; --j) {
      const Number value = values[first_join + j];
      values[joins[j].first] += value;
      values[joins[j].second] += value;
    }
    Index begin = 0;
    for (const Index end : run_ends) {
      Number total{};
      for (Index k = end - 1; k >= begin; --k) {
        total += values[k];
        values[k] = total;
      }
      begin = end;
    }
    for (Index k = 0; copies > 0 && k < items; ++k) values[k] += values[copies + k];
  }
};

/// Adds the nodes of any intervals to a circuit that has a copy of its items.
class IntervalNodes {
 public:
  explicit IntervalNodes(IntervalSums& sums) : sums_(sums) {}

  /// Of the items from `begin` up to `end`, of which there must be some.
  Index operator()(Index begin, Index end) {
    if (end - begin == 1) return sums_.copies + begin;
    const Index key = begin * sums_.items + end - 1;
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    const Index middle = cut(begin, end);
    const Index left = (*this)(begin, middle);
    const Index right = (*this)(middle, end);
    const Index node = sums_.join(left, right);
    known_.emplace(key, node);
    return node;
  }

 private:
  static constexpr Index block = 16;

  static Index cut(Index begin, Index end) {
    const Index first = begin / block;
    const Index last = (end - 1) / block;
    if (first == last) return end % block == 0 ? begin + 1 : end - 1;
    if (end % block != 0) return last * block;
    if (begin % block != 0) return (first + 1) * block;
    const auto width = static_cast<Index>(std::bit_floor(static_cast<std::size_t>(first ^ last)));
    return last / width * width * block;
  }

  IntervalSums& sums_;
  std::unordered_map<Index, Index> known_;
};

}  // namespace equilasso::detail
