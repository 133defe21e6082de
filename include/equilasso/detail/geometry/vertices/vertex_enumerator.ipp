#pragma once

#include "equilasso/geometry/vertex_enumerator.hpp"

#include "equilasso/detail/geometry/checks.hpp"
#include "equilasso/detail/geometry/vertices/list_vertices.hpp"
#include "equilasso/detail/geometry/vertices/redundancy.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE VertexSummary
enumerate_vertices(const Polytope& polytope, const std::function<bool(const VertexBlock&)>& visitor,
                   const VertexOptions& options, const Execution& execution) {
  detail::require(options.max_vertices >= 0, "max_vertices must not be negative, but is ",
                  options.max_vertices);
  detail::require(options.noise >= 1e-15 && options.noise <= 1e-9,
                  "noise must lie between 1e-15 and 1e-9, but is ", options.noise);
  detail::require(static_cast<bool>(visitor), "the visitor is empty");
  detail::Monitor monitor(execution, "vertices");
  detail::check_polytope(polytope);

  detail::Simplex simplex(polytope);
  if (simplex.phase_one_status() == LinearStatus::infeasible) {
    return {.reliable = !simplex.is_barely_infeasible()};
  }
  detail::RedundancyFilter filter(polytope, simplex);
  const LinearStatus status = filter.find_bounding_box(monitor);
  detail::require(status != LinearStatus::unbounded,
                  "the polytope is unbounded: its rows leave a direction open");
  if (status != LinearStatus::optimal || !filter.remove_redundant_rows(monitor)) {
    return {.complete = false, .reliable = false};
  }

  const detail::ReducedPolytope reduced = filter.result(options.noise);
  detail::VertexSink sink(visitor, options.max_vertices);
  const bool reliable = detail::list_vertices(reduced, simplex, sink, monitor);
  return {sink.count(), !sink.stopped(), reliable};
}

}  // namespace equilasso
