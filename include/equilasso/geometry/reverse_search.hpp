#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

#include "equilasso/core/parallel.hpp"
#include "equilasso/geometry/tree_walker.hpp"

namespace equilasso::detail {

/// Lists the vertices of a simple polytope by reverse search (Avis and Fukuda), which needs no
/// record of the vertices seen. Walkers take turns in rounds of fixed work, and share out the
/// open nodes between rounds, so the order does not depend on the threads.
class ReverseSearch {
 public:
  ReverseSearch(const SearchTree& tree, Monitor& monitor) : tree_(tree), monitor_(monitor) {
    // Large tableaux get fewer walkers and shorter rounds, to bound memory and wasted work.
    const Index node_size = tree.stride * (tree.edges + 1);
    most_walkers_ = std::clamp<Index>((Index{1} << 16) / node_size, 2, 32);
    budget_ = std::clamp<Index>((Index{1} << 21) / node_size, 16, 512);
  }

  /// Returns false if it gave up. The sink then has had some vertices, each rightly and once.
  bool run(const Indices& root, VertexSink& sink) {
    walkers_.emplace_back(tree_).start_at_root(root);
    walkers_[0].walk(2 * budget_);
    for (Index busy = 1;;) {
      if (std::any_of(walkers_.begin(), walkers_.end(), [](auto& w) { return w.gave_up(); })) {
        return false;
      }
      const Index found = collect(busy);
      busy = share_work();
      if (busy == 0 && !is_closed()) return false;
      if (busy > 0 && !sink.would_overflow(found)) walk_and_deliver(busy, sink);
      deliver(sink);
      if (busy == 0 || sink.stopped()) return true;
    }
  }

 private:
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
  Index share_work() {
    pool_.clear();
    for (TreeWalker& walker : walkers_) walker.hand_over(pool_);
    std::vector<std::pair<Index, Index>> order;
    for (Index i = 0; i < std::ssize(pool_); ++i) order.emplace_back(pool_[i].depth, i);
    std::sort(order.begin(), order.end());
    const Index busy = std::min(most_walkers_, std::ssize(pool_));
    while (std::ssize(walkers_) < busy) walkers_.emplace_back(tree_);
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
