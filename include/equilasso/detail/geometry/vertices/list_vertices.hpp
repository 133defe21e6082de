#pragma once

// Vertex enumeration: list every vertex of a bounded polytope a x <= b, each once.
//
// Linear programs first remove the redundant rows (redundancy.hpp). Then reverse search (Avis and
// Fukuda, Discrete Comput. Geom. 8, 1992) lists the vertices by pivoting, with no record of those
// it has seen (reverse_search.hpp). It is made for *simple* vertices, which have no more tight rows
// than coordinates. If many are *degenerate*, and have more, a breadth-first search of the
// polytope's graph takes over (graph_walk.hpp). It finds the edges of each vertex by the double
// description method. At the first decision that is still in doubt in double-double precision, the
// vertices are found in exact arithmetic (../exact/), and the list is completed from those.

#include <limits>

#include "equilasso/detail/geometry/exact/double_description.hpp"
#include "equilasso/detail/geometry/vertices/exact_listing.hpp"
#include "equilasso/detail/geometry/vertices/floating_search.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// The vertices that the search in floating point lists before its first doubt.
EQUILASSO_COLD inline void replay_until_doubt(const Polytope& polytope, double noise, int threads,
                                              VertexBuffer& listed) {
  const VertexSink::Visitor record = [&](const VertexBlock& block) {
    for (Index v = 0; v < block.size(); ++v) {
      listed.add(block.points().data() + v * polytope.a.cols(), block.tight_rows(v).data());
    }
    return true;
  };
  VertexSink sink(record, std::numeric_limits<Index>::max());
  Monitor silent({.threads = threads}, "vertices");
  search_in_floating_point(polytope, noise, OnDoubt::stop, sink, silent);
}

/// Gives the sink the vertices that it lacks, from exact arithmetic. With a noise of 0, none are
/// merged. The outcome is `doubtful` if the work did not suffice, or if the exact vertices
/// contradict those that the sink has had. It has then been given nothing.
EQUILASSO_COLD inline SearchOutcome finish_exactly(const Polytope& polytope, double noise,
                                                   double work, VertexSink& sink,
                                                   Monitor& monitor) {
  const DoubleDescription exact(to_integers(polytope), work, monitor);
  if (exact.status() == LinearStatus::unbounded && sink.count() == 0) {
    return SearchOutcome::unbounded;
  }
  if (!exact.has_all_vertices()) return SearchOutcome::doubtful;
  const VertexBuffer vertices = rounded_vertices(polytope, exact);
  VertexBuffer merged(polytope.a.cols(), row_words(polytope.a.rows()));
  if (noise > 0) {
    if (sink.count() > 0) replay_until_doubt(polytope, noise, monitor.threads(), merged);
    if (!VertexMerger(polytope, vertices, noise).complete(merged)) return SearchOutcome::doubtful;
  }
  sink.rewind();
  sink.deliver(noise > 0 ? merged : vertices, monitor);
  return SearchOutcome::certain;
}

/// `noise` is the relative error of the data, and `exact_work` the budget of exact arithmetic.
EQUILASSO_COLD inline SearchOutcome list_vertices(const Polytope& polytope, double noise,
                                                  double exact_work, VertexSink& sink,
                                                  Monitor& monitor) {
  const auto is_settled = [&](SearchOutcome outcome) {
    return outcome == SearchOutcome::certain || outcome == SearchOutcome::unbounded ||
           sink.stopped();
  };
  SearchOutcome outcome = search_in_floating_point(polytope, noise, OnDoubt::stop, sink, monitor);
  if (is_settled(outcome)) return outcome;
  outcome = finish_exactly(polytope, noise, exact_work, sink, monitor);
  if (is_settled(outcome)) return outcome;
  // Floating point's best guess is all that is left.
  sink.rewind();
  outcome = search_in_floating_point(polytope, noise, OnDoubt::go_on, sink, monitor);
  return outcome == SearchOutcome::certain ? SearchOutcome::doubtful : outcome;
}

}  // namespace equilasso::detail
