#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/vertices/degenerate_vertices.hpp"
#include "equilasso/detail/geometry/vertices/tree_walker.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Lists the vertices of a mostly simple polytope by reverse search. The simplex method's paths
/// from all vertices to one optimum make a tree, which is walked from its root with no record of
/// the vertices seen. Walkers do a fixed amount of work in each round, and the open nodes are
/// shared out between rounds, so the order does not depend on the threads.
class ReverseSearch {
 public:
  EQUILASSO_COLD ReverseSearch(const SearchTree& tree, Monitor& monitor)
      : tree_(tree), monitor_(monitor), degenerate_(tree) {
    // Large dictionaries get fewer walkers and shorter rounds, to bound memory and wasted work.
    const Index node_size = tree.stride * (tree.edges + 1);
    most_walkers_ = std::clamp<Index>((Index{1} << 19) / node_size, 2, 32);
    vertices_per_round_ = std::clamp<Index>((Index{1} << 21) / node_size, 16, 512);
  }

  EQUILASSO_COLD ~ReverseSearch() = default;

  /// Returns false if it gave up. The sink then has had some vertices, each rightly and once.
  /// A second run gives it the same ones.
  EQUILASSO_COLD bool run(const Indices& root, VertexSink& sink) {
    const Index depth = first_pass_depth();
    if (!run_pass({.last_depth = depth}, root, 0, sink)) return false;
    if (any_walker(&TreeWalker::reached_last_depth)) {
      if (!run_pass({.first_depth = depth + 1}, root, 0, sink)) return false;
    }
    edge_checksum_ = walkers_checksum();
    if (!walk_past_degenerate_vertices({}, sink)) return false;
    if (!sink.stopped() && !met_each_edge_twice()) {
      // Which basis of a degenerate vertex an edge leads to is up to rounding, so it may be that
      // none was anyone's child. Walk all trees again, list nothing, and look along every edge.
      const TreePass search{.first_depth = TreePass::no_limit, .finds_ties = true};
      if (!run_pass(search, root, 0, sink)) return false;
      if (!walk_past_degenerate_vertices({.finds_ties = true}, sink)) return false;
      if (!sink.stopped() && !met_each_edge_twice()) return false;
    }
    sink.deliver(degenerate_.found(), monitor_);
    // The checksum of an empty list proves nothing: the root may have been lost.
    return sink.count() > 0 || sink.stopped();
  }

 private:
  /// In many dimensions a limit is all but sure to end the search. Nearly all the work at a vertex
  /// is the search for its children, so a first pass lists the top of the tree, where there are
  /// many children to a parent. It goes as deep as a cube needs for the usual limit: a cube has
  /// (edges choose k) vertices at depth k.
  Index first_pass_depth() const {
    constexpr Index many_edges = 24;
    constexpr Index usual_limit = 100'000;
    if (tree_.edges < many_edges) return TreePass::no_limit;
    Index depth = 0;
    for (Index count = 1; count < usual_limit; ++depth) {
      count = count * (tree_.edges - depth) / (depth + 1);
    }
    return depth;
  }

  /// Examines the vertices that were set aside, and walks the trees that hang from them.
  EQUILASSO_COLD bool walk_past_degenerate_vertices(TreePass pass, VertexSink& sink) {
    while (degenerate_.has_candidates() && !sink.stopped()) {
      const Index first_new_root = degenerate_.roots().size();
      if (!degenerate_.examine_candidates(sink.count(), monitor_)) return false;
      if (!run_pass(pass, {}, first_new_root, sink)) return false;
      edge_checksum_ ^= walkers_checksum();
    }
    return true;
  }

  /// Walks the tree of the lowest vertex, if its basis is given, and those of the further roots
  /// from `first_root` on. Returns false if it gave up.
  EQUILASSO_COLD bool run_pass(TreePass pass, const Indices& lowest, Index first_root,
                               VertexSink& sink) {
    if (sink.stopped()) return true;
    walkers_.clear();
    add_walker(pass);
    if (!lowest.empty() && !walkers_[0]->start_at(lowest)) return false;
    Indices basis;
    for (Index k = first_root; k < degenerate_.roots().size(); ++k) {
      list_rows(degenerate_.roots()[k], basis);
      walkers_[0]->start_at(basis);
    }
    walkers_[0]->walk(vertices_per_round_);
    for (Index round = 0; !any_walker(&TreeWalker::gave_up); ++round) {
      const Index found = publish();
      if (degenerate_.has_too_many_candidates(sink.count() + found)) return false;
      // Each walker has its own memory to touch, so a short search does better with few.
      const Index busy = share_work(std::min<Index>(round < 16 ? 8 : 32, most_walkers_), pass);
      if (busy > 0 && !sink.would_overflow(found)) walk_and_deliver(busy, sink);
      deliver(sink);
      if (busy == 0 || sink.stopped()) return true;
    }
    return false;
  }

  EQUILASSO_COLD void add_walker(TreePass pass) {
    walkers_.push_back(std::make_unique<TreeWalker>(tree_, pass));
  }

  bool any_walker(bool (TreeWalker::*state)() const) const {
    for (const auto& walker : walkers_) {
      if (((*walker).*state)()) return true;
    }
    return false;
  }

  /// Whether every edge was met from both its ends. The graph of a polytope is connected, so that
  /// proves the list whole, whatever rounding did on the way.
  bool met_each_edge_twice() const { return edge_checksum_ == degenerate_.edge_checksum(); }

  std::uint64_t walkers_checksum() const {
    std::uint64_t checksum = 0;
    for (const auto& walker : walkers_) checksum ^= walker->edge_checksum();
    return checksum;
  }

  /// Makes the vertices of the last round ready for delivery, and counts them. Those that were set
  /// aside become candidates.
  EQUILASSO_COLD Index publish() {
    const Index words = row_words(std::ssize(tree_.reduced.rows));
    Index found = 0;
    for (const auto& walker : walkers_) {
      walker->publish();
      found += walker->ready().size();
      for (Index start = 0; start < std::ssize(walker->set_aside()); start += words) {
        degenerate_.add_candidate(RowSetView(walker->set_aside()).subspan(start, words));
      }
      walker->set_aside().clear();
    }
    return found;
  }

  EQUILASSO_COLD void deliver(VertexSink& sink) {
    for (const auto& walker : walkers_) {
      if (walker->ready().size() > 0) sink.deliver(walker->ready(), monitor_);
      walker->ready().clear();
    }
  }

  /// Deals the open nodes out with the deepest on top, which keeps their number small. Returns how
  /// many walkers have work.
  EQUILASSO_COLD Index share_work(Index most_walkers, TreePass pass) {
    pool_.clear();
    for (const auto& walker : walkers_) walker->hand_over(pool_);
    Ranking by_depth(pool_.size());
    for (Index i = 0; i < std::ssize(pool_); ++i) {
      by_depth[i] = {static_cast<double>(pool_[i]->depth), i};
    }
    sort(by_depth);
    const Index busy = std::min(most_walkers, std::ssize(pool_));
    while (std::ssize(walkers_) < busy) add_walker(pass);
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
  DegenerateVertices degenerate_;
  std::uint64_t edge_checksum_ = 0;  // Of the simple vertices.
};

}  // namespace equilasso::detail
