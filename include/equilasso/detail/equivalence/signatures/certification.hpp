#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "equilasso/detail/equivalence/signatures/polytope_loss.hpp"
#include "equilasso/detail/geometry/bound/quadratic_bound.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// A polytope that is within tolerance as a whole, and the range of W t on it.
struct Certificate {
  Index dimension;
  Ranges moves;
};

/// Proves polytopes within tolerance without listing their vertices: f lies below a quadratic
/// there, and a relaxation bounds the maximum of that.
class Certifier {
 public:
  Certifier(const Polytopes& polytopes, PolytopeLoss& loss, double loss_limit,
            const Execution& execution)
      : polytopes_(polytopes), loss_(loss), execution_(execution), limit_(value_at(loss_limit)) {}

  /// The highest of these rising dimensions that it can certify.
  std::optional<Certificate> highest(Indices dimensions) {
    // The linear programs of one attempt take about (features * dimension)^2 steps.
    const Index features = std::ssize(polytopes_.support());
    std::erase_if(dimensions, [&](Index d) { return features * d > 60'000; });
    Monitor monitor(execution_, "certifying");
    // A point out of tolerance is cheap to find, and the bound is seldom far behind it.
    Index failed = first_refuted(dimensions, monitor);
    Index proved = -1;
    std::optional<Certificate> best;
    for (Index step = 1; proved + 1 < failed; step *= 2) {
      const Index next = std::max(failed - step, (proved + failed) / 2);
      if (std::optional<Certificate> certificate = certify(dimensions[next])) {
        best = std::move(certificate);
        proved = next;
      } else {
        failed = next;
      }
      monitor.advance();
    }
    return best;
  }

 private:
  /// The largest f whose metric is within the limit.
  double value_at(double loss_limit) const {
    const Objective& objective = *space_of(polytopes_).setup().objective;
    double low = loss_.at_reference();
    double high = 2 * std::abs(low) + 1e-300;
    while (high < 1e300 && objective.metric(high) <= loss_limit) high *= 2;
    for (int step = 0; step < 64; ++step) {
      const double middle = (low + high) / 2;
      (objective.metric(middle) <= loss_limit ? low : high) = middle;
    }
    return low;
  }

  /// The position of the first dimension found to leave the tolerance, by doubling and bisection.
  Index first_refuted(const Indices& dimensions, Monitor& monitor) {
    Index passed = -1;
    Index refuted = std::ssize(dimensions);
    for (Index step = 1; passed + 1 < refuted; step = std::min(2 * step, refuted)) {
      monitor.poll();
      const Index next = std::min(passed + step, (passed + refuted + 1) / 2);
      (is_refuted(dimensions[next]) ? refuted : passed) = next;
    }
    return refuted;
  }

  /// Climbs from vertex to vertex, starting both ways along the costliest direction.
  bool is_refuted(Index dimension) {
    loss_.reach(dimension);
    LinearProgram program(polytopes_.polytope(dimension));
    for (const double way : {1.0, -1.0}) {
      Vector gradient = Vector::Zero(dimension);
      gradient[dimension - 1] = way;
      double height = -infinity;
      for (int step = 0; step < 6; ++step) {
        const LinearSolution vertex = program.maximize(gradient);
        if (vertex.status != LinearStatus::optimal) return true;
        const double value = loss_.evaluate(vertex.point, gradient);
        if (!(value <= limit_)) return true;
        if (value <= std::exchange(height, value)) break;
      }
    }
    return false;
  }

  std::optional<Certificate> certify(Index dimension) {
    loss_.reach(dimension);
    if (!loss_.curvature_bound(dimension, 0)) return std::nullopt;
    const Polytope polytope = polytopes_.polytope(dimension);
    const MatrixView w = space_of(polytopes_).moves(dimension);
    Ranges moves = linear_ranges(polytope, w, execution_);
    if (!moves.converged) return std::nullopt;
    double radius = 0;
    if (!loss_.is_quadratic()) {
      const Matrix twice = 2 * Matrix::Identity(dimension, dimension);
      radius = std::sqrt(quadratic_upper_bound(polytope, w, moves, Vector::Zero(dimension), twice,
                                               -infinity, execution_));
    }
    const std::optional<Matrix> q = loss_.curvature_bound(dimension, radius);
    const double room = limit_ - loss_.at_reference();
    if (!q || !(quadratic_upper_bound(polytope, w, moves, loss_.slope(dimension), *q, room,
                                      execution_) <= room)) {
      return std::nullopt;
    }
    return Certificate{dimension, std::move(moves)};
  }

  const Polytopes& polytopes_;
  PolytopeLoss& loss_;
  const Execution& execution_;
  double limit_;  // on f
};

}  // namespace equilasso::detail
