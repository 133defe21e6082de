#pragma once

#include "equilasso/geometry/vertex_enumerator.hpp"

#include "equilasso/detail/geometry/checks.hpp"
#include "equilasso/detail/geometry/vertices/list_vertices.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

EQUILASSO_COLD EQUILASSO_INLINE VertexSummary
enumerate_vertices(const Polytope& polytope, const std::function<bool(const VertexBlock&)>& visitor,
                   const VertexOptions& options, const Execution& execution) {
  detail::require(options.max_vertices >= 0, "max_vertices must not be negative, but is ",
                  options.max_vertices);
  // Rounding alone makes the least. With more than the most, distinct vertices would merge.
  constexpr double least_noise = 1e-15;
  constexpr double most_noise = 1e-9;
  detail::require(options.noise >= least_noise && options.noise <= most_noise,
                  "noise must lie between 1e-15 and 1e-9, but is ", options.noise);
  detail::require(static_cast<bool>(visitor), "the visitor is empty");
  detail::Monitor monitor(execution, "vertices");
  detail::check_polytope(polytope);

  using detail::SearchOutcome;
  detail::VertexSink sink(visitor, options.max_vertices);
  const SearchOutcome outcome =
      options.exact ? detail::list_exact_vertices(polytope, sink, monitor)
                    : detail::list_vertices(polytope, options.noise, {}, sink, monitor);
  detail::require(outcome != SearchOutcome::unbounded,
                  "the polytope is unbounded: its rows leave a direction open");
  detail::require(outcome != SearchOutcome::perhaps_unbounded,
                  "the polytope is unbounded, or its rows close at an angle too small to measure");
  return {.count = sink.count(),
          .complete = !sink.stopped() && outcome != SearchOutcome::stalled,
          .reliable = outcome == SearchOutcome::certain};
}

}  // namespace equilasso
