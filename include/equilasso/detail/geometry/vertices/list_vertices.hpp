#pragma once

// Vertex enumeration: list every vertex of a bounded polytope a x <= b, each once.
//
// Linear programs first remove the redundant rows (redundancy.hpp). Then reverse search (Avis and
// Fukuda, Discrete Comput. Geom. 8, 1992) lists the vertices by pivoting, with no record of those
// it has seen (reverse_search.hpp). It needs each vertex to be *simple*: to have no more tight rows
// than coordinates. At a *degenerate* vertex, which has more, a breadth-first search of the
// polytope's graph takes over (graph_walk.hpp). It finds the edges of each vertex by the double
// description method (Fukuda and Prodon, "Double description method revisited", 1996).

#include <algorithm>
#include <limits>
#include <vector>

#include "equilasso/detail/geometry/vertices/graph_walk.hpp"
#include "equilasso/detail/geometry/vertices/reverse_search.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Records the vertices that a reverse search lists before it gives up, as their tight essential
/// rows. Running it again is cheaper than always keeping a record that is seldom needed.
EQUILASSO_COLD inline void replay_search(const SearchTree& tree, const Indices& root, int threads,
                                         RowSetTable& listed) {
  std::vector<RowWord> rows(tree.words);
  const VertexSink::Visitor record = [&](const VertexBlock& block) {
    for (Index v = 0; v < block.size(); ++v) {
      std::copy_n(block.tight_rows(v).data(), tree.words, rows.data());
      for (const Index row : tree.reduced.touching_rows()) remove_row(rows.data(), row);
      listed.insert(rows);
    }
    return true;
  };
  VertexSink sink(record, std::numeric_limits<Index>::max());
  const Execution silent{.threads = threads};
  Monitor monitor(silent, "vertices");
  ReverseSearch(tree, monitor).run(root, sink);
}

/// Tries the reverse search, which is fast, and lets the graph walk finish where that gives up.
/// Returns whether the list can be relied on.
EQUILASSO_COLD inline bool list_vertices(const ReducedPolytope& reduced, Simplex& simplex,
                                         VertexSink& sink, Monitor& monitor) {
  const SearchTree tree(reduced);
  RowSetTable listed(tree.words);
  if (tree.edges > 0 && simplex.maximize(tree.root_objective().data()) == LinearStatus::optimal) {
    const Indices root = reduced.basis_of(simplex);
    if (ReverseSearch(tree, monitor).run(root, sink)) return true;
    if (sink.count() > 0) replay_search(tree, root, monitor.threads(), listed);
  }
  const bool are_distinct = listed.size() == sink.count();
  return GraphWalk(reduced, simplex, listed, monitor).run(sink) && are_distinct;
}

}  // namespace equilasso::detail
