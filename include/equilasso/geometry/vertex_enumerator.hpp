#pragma once

#include "equilasso/detail/push_options.hpp"

#include <functional>
#include <limits>
#include <vector>

#include "equilasso/detail/geometry/vertices/graph_walk.hpp"
#include "equilasso/detail/geometry/vertices/redundancy.hpp"
#include "equilasso/detail/geometry/vertices/reverse_search.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso {

struct VertexOptions {
  /// The most vertices to visit.
  Index max_vertices = std::numeric_limits<Index>::max();
  /// The relative error of the polytope's numbers, from 1e-15 to 1e-9. Rows that meet in a point
  /// to within it count as meeting exactly. The default suits numbers that were computed.
  double noise = 1e-13;
};

struct VertexSummary {
  /// How many vertices the visitor was given.
  Index count = 0;
  /// False if vertices remain beyond the limit, or the visitor stopped the search.
  bool complete = true;
  /// False if precision could not decide something. Vertices may then be missing or repeated.
  bool reliable = true;
};

namespace detail {

/// The vertices that a reverse search lists before it gives up, as their tight shaping rows.
/// Running it again is cheaper than keeping a record that is seldom needed.
inline RowSetTable replay(const SearchTree& tree, const Indices& root, int threads) {
  RowSetTable listed(tree.words);
  std::vector<RowWord> rows;
  const std::function<bool(const VertexBlock&)> record = [&](const VertexBlock& block) {
    for (Index v = 0; v < block.size(); ++v) {
      rows.assign(block.tight_rows(v).begin(), block.tight_rows(v).end());
      for (const Index row : tree.outline.watched()) {
        remove_row(rows.data(), row);
      }
      listed.insert(rows);
    }
    return true;
  };
  VertexSink sink(record, std::numeric_limits<Index>::max());
  Monitor silent({.threads = threads}, "vertices");
  ReverseSearch(tree, silent).run(root, sink);
  return listed;
}

/// Tries the reverse search, which is fast, and lets the graph walk finish where that gives up.
/// Returns whether the list can be relied on.
inline bool list_vertices(const Outline& outline, Simplex& simplex, VertexSink& sink,
                          Monitor& monitor) {
  const SearchTree tree(outline);
  RowSetTable listed(tree.words);
  if (tree.edges > 0 && simplex.maximize(tree.descent().data()) == LinearStatus::optimal) {
    const Indices root = outline.basis_of(simplex);
    if (ReverseSearch(tree, monitor).run(root, sink)) return true;
    if (sink.count() > 0) listed = replay(tree, root, monitor.threads());
  }
  const bool distinct = listed.size() == sink.count();
  return GraphWalk(outline, simplex, listed, monitor).run(sink) && distinct;
}

}  // namespace detail

/// Gives each vertex of a polytope to the visitor once, in blocks. The visitor runs on the calling
/// thread and returns false to stop. The order is the same at any number of threads.
/// An empty polytope has no vertices. An unbounded one throws InvalidInput before any is visited.
inline VertexSummary enumerate_vertices(const Polytope& polytope,
                                        const std::function<bool(const VertexBlock&)>& visitor,
                                        const VertexOptions& options = {},
                                        const Execution& execution = {}) {
  detail::require(options.max_vertices >= 0, "max_vertices must not be negative, but is ",
                  options.max_vertices);
  detail::require(options.noise >= 1e-15 && options.noise <= 1e-9,
                  "noise must lie between 1e-15 and 1e-9, but is ", options.noise);
  detail::require(static_cast<bool>(visitor), "the visitor is empty");
  detail::Monitor monitor(execution, "vertices");
  detail::Simplex simplex(detail::checked(polytope));
  if (simplex.start() == LinearStatus::infeasible) return {.reliable = !simplex.is_marginal()};

  detail::RedundancyFilter filter(polytope, simplex);
  const LinearStatus status = filter.measure(monitor);
  detail::require(status != LinearStatus::unbounded,
                  "the polytope is unbounded: its rows leave a direction open");
  if (status != LinearStatus::optimal || !filter.run(monitor)) {
    return {.complete = false, .reliable = false};
  }

  const detail::Outline outline = filter.outline(options.noise);
  detail::VertexSink sink(visitor, options.max_vertices);
  const bool reliable = detail::list_vertices(outline, simplex, sink, monitor);
  return {sink.count(), !sink.stopped(), reliable};
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
