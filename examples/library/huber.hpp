#pragma once

#include <algorithm>
#include <equilasso/loss/loss.hpp>

/// Huber's loss: squared error up to `delta` and absolute error beyond, so outliers pull less.
/// A loss sees the linear predictor eta alone, and nothing of the solver or the geometry.
struct Huber {
  double delta = 1;

  struct Bound {
    equilasso::Vector y;
    equilasso::Vector weights;  // they sum to one
    double delta;

    double evaluate(const equilasso::VectorView& eta, equilasso::VectorSpan gradient) const {
      double value = 0;
      for (equilasso::Index i = 0; i < y.size(); ++i) {
        const double error = eta[i] - y[i];
        const double pull = std::clamp(error, -delta, delta);
        value += weights[i] * pull * (error - pull / 2);
        gradient[i] = weights[i] * pull;
      }
      return value;
    }

    void curvature(const equilasso::VectorView& eta, equilasso::VectorSpan diagonal) const {
      for (equilasso::Index i = 0; i < y.size(); ++i) {
        diagonal[i] = std::abs(eta[i] - y[i]) <= delta ? weights[i] : 0;
      }
    }

    static double metric(double value) { return value; }
  };

  Bound bind(const equilasso::Outcome& outcome, const equilasso::Vector& weights) const {
    return {outcome.y, weights, delta};
  }
};
