#pragma once

#include "equilasso/detail/push_options.hpp"

#include <functional>
#include <limits>

#include "equilasso/core/execution.hpp"
#include "equilasso/geometry/first_vertex.hpp"
#include "equilasso/geometry/polytope.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso {

struct VertexOptions {
  /// The most vertices to visit.
  Index max_vertices = std::numeric_limits<Index>::max();
  /// The relative error of the polytope's numbers, from 1e-15 to 1e-9. Rows that meet in a point
  /// to within it count as meeting exactly. The default suits numbers that were computed.
  double noise = 1e-13;
  /// Takes the numbers as exact, so that `noise` is not used, and computes in integers throughout.
  /// That is far slower, and finds and holds all vertices before it visits the first.
  bool exact = false;
};

struct VertexSummary {
  /// How many vertices the visitor was given.
  Index count = 0;
  /// False if vertices remain beyond the limit, or the visitor stopped the search.
  bool complete = true;
  /// False if floating point left something in doubt, and higher precision could not settle it.
  /// Vertices may then be missing or repeated.
  bool reliable = true;
};

/// Gives each vertex of a polytope to the visitor once, in blocks. The visitor runs on the calling
/// thread and returns false to stop. The order is the same at any number of threads.
/// An empty polytope has no vertices. An unbounded one throws InvalidInput before any is visited.
VertexSummary enumerate_vertices(const Polytope& polytope,
                                 const std::function<bool(const VertexBlock&)>& visitor,
                                 const VertexOptions& options = {},
                                 const Execution& execution = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/geometry/vertices/vertex_enumerator.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
