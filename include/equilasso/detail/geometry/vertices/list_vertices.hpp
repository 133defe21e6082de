#pragma once

// Vertex enumeration: list every vertex of a bounded polytope a x <= b, each once.
//
// Linear programs first remove the redundant rows (redundancy.hpp). Then reverse search (Avis and
// Fukuda, Discrete Comput. Geom. 8, 1992) lists the vertices by pivoting, with no record of those
// it has seen (reverse_search.hpp). It is made for *simple* vertices, which have no more tight rows
// than coordinates. If many are *degenerate*, and have more, a breadth-first search of the
// polytope's graph takes over (graph_walk.hpp). It finds the edges of each vertex by the double
// description method. At the first decision that is still in doubt in double-double precision, the
// vertices are found in exact arithmetic (../exact/), and the list is completed from those. If they
// are too many for that, they are found in double-double with no allowance for noise.

#include "equilasso/detail/geometry/exact/double_description.hpp"
#include "equilasso/detail/geometry/vertices/exact_listing.hpp"
#include "equilasso/detail/geometry/vertices/floating_search.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Keeps the vertices that a search in floating point lists before its first doubt. Returns whether
/// they are all there are, and at most `limit`.
EQUILASSO_COLD inline bool collect_until_doubt(const Polytope& polytope, double noise, Index limit,
                                               Monitor& monitor, VertexBuffer& listed) {
  const VertexSink::Visitor record = [&](const VertexBlock& block) {
    monitor.poll();
    for (Index v = 0; v < block.size(); ++v) {
      listed.add(block.points().data() + v * polytope.a.cols(), block.tight_rows(v).data());
    }
    return true;
  };
  VertexSink sink(record, limit);
  Monitor silent({.threads = monitor.threads()}, "vertices");
  const SearchOutcome outcome =
      search_in_floating_point(polytope, noise, OnDoubt::stop, sink, silent);
  return outcome == SearchOutcome::certain && !sink.stopped();
}

/// Gives the sink what it lacks of the `exact` vertices, merged to within the noise. Returns false,
/// and gives it nothing, if they contradict a vertex that it has had.
EQUILASSO_COLD inline bool complete_list(const Polytope& polytope, double noise,
                                         const VertexBuffer& exact, VertexSink& sink,
                                         Monitor& monitor) {
  VertexBuffer listed(polytope.a.cols(), row_words(polytope.a.rows()));
  if (sink.count() > 0) collect_until_doubt(polytope, noise, sink.count(), monitor, listed);
  if (!VertexMerger(polytope, exact, noise).complete(listed, sink.is_holding())) return false;
  sink.rewind();
  sink.deliver(listed, monitor);
  return true;
}

/// Lists the vertices of the data as they are, in integers, however long that takes.
EQUILASSO_COLD inline SearchOutcome list_exact_vertices(const Polytope& polytope, VertexSink& sink,
                                                        Monitor& monitor) {
  const DoubleDescription exact(to_integers(polytope), infinity, monitor);
  if (!exact.has_all_vertices()) return SearchOutcome::unbounded;
  sink.deliver(rounded_vertices(polytope, exact), monitor);
  return SearchOutcome::certain;
}

/// What may be spent on a doubt.
struct DoubtBudget {
  double exact_work = exact_vertex_work;
  /// The search in double-double holds all its vertices, so it gives up beyond this many.
  Index precise_vertices = 200'000;
};

/// `noise` is the relative error of the data.
EQUILASSO_COLD inline SearchOutcome list_vertices(const Polytope& polytope, double noise,
                                                  DoubtBudget budget, VertexSink& sink,
                                                  Monitor& monitor) {
  // As good as none, but above what rounding leaves in double-double.
  constexpr double no_noise = 1e-28;

  VertexBuffer held(polytope.a.cols(), row_words(polytope.a.rows()));
  sink.hold_back(held);
  SearchOutcome outcome = search_in_floating_point(polytope, noise, OnDoubt::stop, sink, monitor);
  if (outcome == SearchOutcome::certain || outcome == SearchOutcome::unbounded || sink.stopped()) {
    sink.release(monitor);
    return outcome;
  }
  const DoubleDescription exact(to_integers(polytope), budget.exact_work, monitor);
  if (exact.status() == LinearStatus::unbounded && sink.count() == 0) {
    sink.release(monitor);
    return SearchOutcome::unbounded;
  }
  VertexBuffer vertices(polytope.a.cols(), row_words(polytope.a.rows()));
  bool has_all = exact.has_all_vertices();
  if (has_all) {
    vertices = rounded_vertices(polytope, exact);
  } else if (exact.status() == LinearStatus::stalled) {
    has_all = collect_until_doubt(polytope, no_noise, budget.precise_vertices, monitor, vertices);
  }
  if (has_all && complete_list(polytope, noise, vertices, sink, monitor))
    return SearchOutcome::certain;
  // Floating point's best guess is all that is left.
  sink.rewind();
  outcome = search_in_floating_point(polytope, noise, OnDoubt::go_on, sink, monitor);
  return outcome == SearchOutcome::certain ? SearchOutcome::doubtful : outcome;
}

}  // namespace equilasso::detail
