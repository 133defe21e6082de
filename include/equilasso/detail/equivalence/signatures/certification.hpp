#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "equilasso/detail/equivalence/signatures/polytope_loss.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/geometry/bound/quadratic_bound.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/linear_program.hpp"

namespace equilasso::detail {

/// A polytope that is within tolerance as a whole, and the range of W t on it.
struct Certificate {
  Index dimension = 0;  ///< 0 if there is none.
  Ranges moves{};
};

/// Proves polytopes within tolerance without listing their vertices: f lies below a quadratic
/// there, and a relaxation bounds the maximum of that.
class Certifier {
 public:
  EQUILASSO_COLD Certifier(const NestedPolytopes& polytopes, PolytopeLoss& loss, double loss_limit,
                           const Execution& execution)
      : polytopes_(polytopes),
        loss_(loss),
        execution_(execution),
        limit_(value_at_loss(objective_of(polytopes.problem()), loss.at_reference(), loss_limit)) {}

  /// The highest dimension above `known` that it can certify.
  EQUILASSO_COLD Certificate highest_above(Index known) {
    // The linear programs of one attempt take about (features * dimension)^2 steps.
    constexpr Index largest_tableau = 60'000;
    Indices dimensions;
    for (const Index d : polytopes_.dimensions()) {
      if (d > known && polytopes_.size() * d <= largest_tableau) dimensions.push_back(d);
    }
    Monitor monitor(execution_, "certifying");
    // A point out of tolerance is cheap to find, and the bound seldom fails much before it. So go
    // down from there in doubling steps, and then bisect.
    Index failed = first_refuted(dimensions, monitor);
    Index proved = -1;
    Certificate best;
    for (Index step = 1; proved + 1 < failed; step *= 2) {
      const Index next = std::max(failed - step, (proved + failed) / 2);
      Ranges moves;
      if (certify(dimensions[next], moves)) {
        best = {dimensions[next], std::move(moves)};
        proved = next;
      } else {
        failed = next;
      }
      monitor.advance();
    }
    return best;
  }

 private:
  /// The position of the first dimension found to leave the tolerance, by doubling and bisection.
  EQUILASSO_COLD Index first_refuted(const Indices& dimensions, Monitor& monitor) {
    Index passed = -1;
    Index refuted = std::ssize(dimensions);
    for (Index step = 1; passed + 1 < refuted; step = std::min(2 * step, refuted)) {
      monitor.poll();
      const Index next = std::min(passed + step, (passed + refuted + 1) / 2);
      if (is_refuted(dimensions[next])) {
        refuted = next;
      } else {
        passed = next;
      }
    }
    return refuted;
  }

  /// Seeks a vertex out of tolerance. It starts both ways along the direction that changes the
  /// predictions most, and goes on to the vertex that is furthest along the gradient of f.
  EQUILASSO_COLD bool is_refuted(Index dimension) {
    constexpr int most_steps = 6;
    loss_.extend_to(dimension);
    LinearProgram program(polytopes_.polytope(dimension));
    for (const double way : {1.0, -1.0}) {
      Vector gradient = zeros(dimension);
      gradient[dimension - 1] = way;
      double last_value = -infinity;
      for (int step = 0; step < most_steps; ++step) {
        const LinearSolution vertex = program.maximize(gradient);
        if (vertex.status != LinearStatus::optimal) return true;
        const double value = loss_.evaluate(vertex.point, gradient);
        if (!(value <= limit_)) return true;
        if (value <= last_value) break;
        last_value = value;
      }
    }
    return false;
  }

  /// Returns whether the bound shows a polytope within tolerance. If so, `moves` is its range of W
  /// t.
  EQUILASSO_COLD bool certify(Index dimension, Ranges& moves) {
    loss_.extend_to(dimension);
    if (!loss_.curvature_bound(dimension, 0)) return false;
    const Polytope polytope = polytopes_.polytope(dimension);
    const Matrix w = polytopes_.basis(dimension);
    moves = linear_ranges(polytope, w, execution_);
    if (!moves.converged) return false;
    double radius = 0;  // a bound on |t|, which a constant curvature does not need
    if (!loss_.is_quadratic()) {
      Matrix twice_identity = zeros(dimension, dimension);
      for (Index d = 0; d < dimension; ++d) twice_identity(d, d) = 2;
      radius = std::sqrt(quadratic_upper_bound(polytope, w, moves, zeros(dimension), twice_identity,
                                               -infinity, execution_));
    }
    const std::optional<Matrix> q = loss_.curvature_bound(dimension, radius);
    const double room = limit_ - loss_.at_reference();
    return q && quadratic_upper_bound(polytope, w, moves, loss_.slope(dimension), *q, room,
                                      execution_) <= room;
  }

  const NestedPolytopes& polytopes_;
  PolytopeLoss& loss_;
  const Execution& execution_;
  double limit_;  // on f
};

}  // namespace equilasso::detail
