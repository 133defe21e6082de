#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "equilasso/detail/geometry/lp/verdicts.hpp"
#include "equilasso/detail/geometry/vertices/graph_walk.hpp"
#include "equilasso/detail/geometry/vertices/redundancy.hpp"
#include "equilasso/detail/geometry/vertices/reverse_search.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// How a search in floating point ended.
enum class SearchOutcome {
  certain,
  doubtful,           ///< Some decision about a vertex was not clear.
  stalled,            ///< A linear program failed, so the search could not begin.
  unbounded,          ///< With a ray to prove it.
  perhaps_unbounded,  ///< With a direction that some row cuts off at a very small angle.
};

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
  Monitor silent({.threads = threads}, "vertices");
  ReverseSearch(tree, silent).run(root, sink);
}

/// Tries the reverse search, which is fast, and lets the graph walk finish where that gives up.
/// Returns whether every decision was clear.
EQUILASSO_COLD inline bool search_reduced(const ReducedPolytope& reduced, Simplex& simplex,
                                          OnDoubt on_doubt, VertexSink& sink, Monitor& monitor) {
  const SearchTree tree(reduced);
  RowSetTable listed(tree.words);
  if (tree.edges > 0 && simplex.maximize(tree.root_objective().data()) == LinearStatus::optimal) {
    const Indices root = reduced.basis_of(simplex);
    if (ReverseSearch(tree, monitor).run(root, sink)) return true;
    if (sink.count() > 0) replay_search(tree, root, monitor.threads(), listed);
  }
  const bool are_distinct = listed.size() == sink.count();
  return GraphWalk(reduced, simplex, listed, monitor).run(on_doubt, sink) && are_distinct;
}

/// Lists the vertices in floating point. A second run gives the same ones in the same order.
EQUILASSO_COLD inline SearchOutcome search_in_floating_point(const Polytope& polytope, double noise,
                                                             OnDoubt on_doubt, VertexSink& sink,
                                                             Monitor& monitor) {
  Simplex simplex(polytope);
  if (simplex.phase_one_status() == LinearStatus::infeasible) {
    return is_surely_empty(polytope, simplex, noise) ? SearchOutcome::certain
                                                     : SearchOutcome::doubtful;
  }
  RedundancyFilter filter(polytope, simplex);
  const LinearStatus status = filter.find_bounding_box(monitor);
  if (status == LinearStatus::unbounded) {
    for (Index c = 0; c < simplex.dimension(); ++c) {
      if (is_ray(simplex, c, noise)) return SearchOutcome::unbounded;
    }
    return SearchOutcome::perhaps_unbounded;
  }
  if (status != LinearStatus::optimal || !filter.remove_redundant_rows(monitor)) {
    return SearchOutcome::stalled;
  }
  const bool is_certain = search_reduced(filter.result(noise), simplex, on_doubt, sink, monitor);
  return is_certain ? SearchOutcome::certain : SearchOutcome::doubtful;
}

}  // namespace equilasso::detail
