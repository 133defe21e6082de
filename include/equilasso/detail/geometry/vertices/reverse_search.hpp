#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

#include "equilasso/detail/geometry/vertices/tree_walker.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Lists the vertices of a simple polytope by reverse search (Avis and Fukuda), which needs no
/// record of the vertices seen. Walkers take turns in rounds of fixed work, and share out the
/// open nodes between rounds, so the order does not depend on the threads.
class ReverseSearch {
 public:
  ReverseSearch(const SearchTree& tree, Monitor& monitor) : tree_(tree), monitor_(monitor) {
    // Large tableaux get fewer walkers and shorter rounds, to bound memory and wasted work.
    const Index node_size = tree.stride * (tree.edges + 1);
    most_walkers_ = std::clamp<Index>((Index{1} << 19) / node_size, 2, 32);
    budget_ = std::clamp<Index>((Index{1} << 21) / node_size, 16, 512);
  }

  /// Returns false if it gave up. The sink then has had some vertices, each rightly and once.
  bool run(const Indices& root, VertexSink& sink) {
    const Index depth = shallow_depth();
    if (!run_pass(root, {0, depth}, sink)) return false;
    if (sink.stopped() || !any_walker(&TreeWalker::turned_back)) return true;
    return run_pass(root, {.first = depth + 1}, sink);
  }

 private:
  /// In many dimensions a limit is all but sure to end the search. Nearly all the work at a vertex
  /// is the search for its children, so a first pass lists the top of the tree, where there are
  /// many children to a parent. A cube has (edges choose k) vertices at depth k.
  Index shallow_depth() const {
    if (tree_.edges < 24) return Depths{}.last;
    Index depth = 0;
    for (Index count = 1; count < 100'000; ++depth)
      count = count * (tree_.edges - depth) / (depth + 1);
    return depth;
  }

  bool run_pass(const Indices& root, Depths depths, VertexSink& sink) {
    walkers_.clear();
    walkers_.emplace_back(tree_, depths).start_at_root(root);
    walkers_[0].walk(budget_);
    for (Index busy = 1, round = 0; !any_walker(&TreeWalker::gave_up); ++round) {
      const Index found = collect(busy);
      // Each walker has its own memory to touch, so a short search does better with few.
      busy = share_work(std::min<Index>(round < 16 ? 8 : 32, most_walkers_), depths);
      if (busy == 0 && !any_walker(&TreeWalker::turned_back) && !is_closed()) return false;
      if (busy > 0 && !sink.would_overflow(found)) walk_and_deliver(busy, sink);
      deliver(sink);
      if (busy == 0 || sink.stopped()) return true;
    }
    return false;
  }

  bool any_walker(bool (TreeWalker::*state)() const) const {
    return std::ranges::any_of(walkers_, state);
  }

  /// Whether every edge was met from both its ends. The graph of a polytope is connected, so that
  /// proves the list whole, whatever rounding did on the way.
  bool is_closed() const {
    std::uint64_t sum = 0;
    for (const TreeWalker& walker : walkers_) sum ^= walker.edge_sum();
    return sum == 0;
  }

  Index collect(Index busy) {
    Index found = 0;
    while (std::ssize(ready_) < busy) ready_.emplace_back(tree_.dimension, tree_.words);
    for (Index w = 0; w < busy; ++w) {
      std::swap(ready_[w], walkers_[w].found());
      found += ready_[w].size();
    }
    return found;
  }

  void deliver(VertexSink& sink) {
    for (VertexBuffer& buffer : ready_) {
      if (buffer.size() > 0) sink.deliver(buffer, monitor_);
      buffer.clear();
    }
  }

  /// Deals the open nodes out with the deepest on top, which keeps their number small.
  Index share_work(Index most_walkers, Depths depths) {
    pool_.clear();
    for (TreeWalker& walker : walkers_) walker.hand_over(pool_);
    std::vector<std::pair<Index, Index>> order;
    for (Index i = 0; i < std::ssize(pool_); ++i) order.emplace_back(pool_[i].depth, i);
    std::sort(order.begin(), order.end());
    const Index busy = std::min(most_walkers, std::ssize(pool_));
    while (std::ssize(walkers_) < busy) walkers_.emplace_back(tree_, depths);
    for (Index i = 0; i < std::ssize(order); ++i) {
      walkers_[i % busy].take(std::move(pool_[order[i].second]));
    }
    return busy;
  }

  /// The calling thread serves the visitor with the last round while the others begin the next.
  void walk_and_deliver(Index busy, VertexSink& sink) {
    parallel_for(busy, monitor_, [&](Index w, int worker) {
      if (worker == 0) deliver(sink);
      walkers_[w].walk(budget_);
    });
  }

  const SearchTree& tree_;
  Monitor& monitor_;
  Index most_walkers_;
  Index budget_;
  std::deque<TreeWalker> walkers_;
  std::vector<VertexBuffer> ready_;
  std::vector<TreeNode> pool_;
};

}  // namespace equilasso::detail
