#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/vertices/tree_walker.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Lists the vertices of a simple polytope by reverse search. The simplex method's paths from all
/// vertices to one optimum make a tree, which is walked from its root with no record of the
/// vertices seen. Walkers do a fixed amount of work in each round, and the open nodes are shared
/// out between rounds, so the order does not depend on the threads.
class ReverseSearch {
 public:
  ReverseSearch(const SearchTree& tree, Monitor& monitor) : tree_(tree), monitor_(monitor) {
    // Large dictionaries get fewer walkers and shorter rounds, to bound memory and wasted work.
    const Index node_size = tree.stride * (tree.edges + 1);
    most_walkers_ = std::clamp<Index>((Index{1} << 19) / node_size, 2, 32);
    vertices_per_round_ = std::clamp<Index>((Index{1} << 21) / node_size, 16, 512);
  }

  EQUILASSO_COLD ~ReverseSearch() = default;

  /// Returns false if it gave up. The sink then has had some vertices, each rightly and once.
  bool run(const Indices& root, VertexSink& sink) {
    const Index depth = first_pass_depth();
    if (!run_pass(root, {0, depth}, sink)) return false;
    if (sink.stopped() || !any_walker(&TreeWalker::reached_last_depth)) return true;
    return run_pass(root, {.first = depth + 1}, sink);
  }

 private:
  /// In many dimensions a limit is all but sure to end the search. Nearly all the work at a vertex
  /// is the search for its children, so a first pass lists the top of the tree, where there are
  /// many children to a parent. It goes as deep as a cube needs for the usual limit: a cube has
  /// (edges choose k) vertices at depth k.
  Index first_pass_depth() const {
    constexpr Index many_edges = 24;
    constexpr Index usual_limit = 100'000;
    if (tree_.edges < many_edges) return TreeDepths{}.last;
    Index depth = 0;
    for (Index count = 1; count < usual_limit; ++depth) {
      count = count * (tree_.edges - depth) / (depth + 1);
    }
    return depth;
  }

  EQUILASSO_COLD bool run_pass(const Indices& root, TreeDepths depths, VertexSink& sink) {
    walkers_.clear();
    walkers_.push_back(std::make_unique<TreeWalker>(tree_, depths));
    walkers_[0]->start_at_root(root);
    walkers_[0]->walk(vertices_per_round_);
    for (Index round = 0; !any_walker(&TreeWalker::gave_up); ++round) {
      const Index found = publish();
      // Each walker has its own memory to touch, so a short search does better with few.
      const Index busy = share_work(std::min<Index>(round < 16 ? 8 : 32, most_walkers_), depths);
      const bool is_whole_tree = busy == 0 && !any_walker(&TreeWalker::reached_last_depth);
      if (is_whole_tree && !met_each_edge_twice()) return false;
      if (busy > 0 && !sink.would_overflow(found)) walk_and_deliver(busy, sink);
      deliver(sink);
      if (busy == 0 || sink.stopped()) return true;
    }
    return false;
  }

  bool any_walker(bool (TreeWalker::*state)() const) const {
    for (const auto& walker : walkers_) {
      if (((*walker).*state)()) return true;
    }
    return false;
  }

  /// Whether every edge was met from both its ends. The graph of a polytope is connected, so that
  /// proves the list whole, whatever rounding did on the way.
  bool met_each_edge_twice() const {
    std::uint64_t checksum = 0;
    for (const auto& walker : walkers_) checksum ^= walker->edge_checksum();
    return checksum == 0;
  }

  /// Makes the vertices of the last round ready for delivery, and counts them.
  Index publish() {
    Index found = 0;
    for (const auto& walker : walkers_) {
      walker->publish();
      found += walker->ready().size();
    }
    return found;
  }

  void deliver(VertexSink& sink) {
    for (const auto& walker : walkers_) {
      if (walker->ready().size() > 0) sink.deliver(walker->ready(), monitor_);
      walker->ready().clear();
    }
  }

  /// Deals the open nodes out with the deepest on top, which keeps their number small. Returns how
  /// many walkers have work.
  Index share_work(Index most_walkers, TreeDepths depths) {
    pool_.clear();
    for (const auto& walker : walkers_) walker->hand_over(pool_);
    Ranking by_depth(pool_.size());
    for (Index i = 0; i < std::ssize(pool_); ++i) {
      by_depth[i] = {static_cast<double>(pool_[i]->depth), i};
    }
    sort(by_depth);
    const Index busy = std::min(most_walkers, std::ssize(pool_));
    while (std::ssize(walkers_) < busy) {
      walkers_.push_back(std::make_unique<TreeWalker>(tree_, depths));
    }
    for (Index i = 0; i < std::ssize(by_depth); ++i) {
      walkers_[i % busy]->take(std::move(pool_[by_depth[i].second]));
    }
    return busy;
  }

  /// The calling thread serves the visitor with the last round while the others begin the next.
  void walk_and_deliver(Index busy, VertexSink& sink) {
    parallel_for(busy, monitor_, [&](Index w, int worker) {
      if (worker == 0) deliver(sink);
      walkers_[w]->walk(vertices_per_round_);
    });
  }

  const SearchTree& tree_;
  Monitor& monitor_;
  Index most_walkers_;
  Index vertices_per_round_;
  std::vector<std::unique_ptr<TreeWalker>> walkers_;
  TreeNodes pool_;
};

}  // namespace equilasso::detail
