#pragma once

#include <algorithm>
#include <cmath>
#include <equilasso/solver/solver.hpp>
#include <equilasso/solver/standard_form.hpp>

/// A Solver of your own: plain proximal gradient steps. They suit only well-conditioned data.
struct ProximalGradient {
  equilasso::Index max_iterations = 10'000;

  struct Run {
    equilasso::StandardForm form;
    equilasso::Index max_iterations;
    equilasso::Vector b = equilasso::Vector::Zero(form.size());
    double stiffness = 0.1;  // one over the length of a step

    equilasso::Fit solve(double lambda, double tolerance, const equilasso::Poll& poll) {
      for (equilasso::Index iterations = 0;; ++iterations) {
        equilasso::Fit fit = form.fit(b, lambda, tolerance);
        fit.convergence.iterations = iterations;
        if (fit.convergence.converged() || iterations == max_iterations) return fit;
        poll();
        step(lambda);
      }
    }

    void move_to(const equilasso::Fit& fit) { b = form.coefficients(fit); }
    void ban(const equilasso::Indices& columns) { form.ban(columns); }

    /// Takes a step, or shortens it if f curves more along it than was assumed.
    void step(double lambda) {
      equilasso::Vector gradient(b.size());
      equilasso::Vector next(b.size());
      form.evaluate(b, gradient);
      for (equilasso::Index j = 0; j < b.size(); ++j) {
        const double pull = stiffness * b[j] - gradient[j];
        const double size = std::isinf(form.l1()[j]) ? 0 : std::abs(pull) - lambda * form.l1()[j];
        next[j] = std::copysign(std::max(size, 0.0), pull) / (stiffness + lambda * form.l2()[j]);
      }
      equilasso::Vector next_gradient(b.size());
      form.evaluate(next, next_gradient);
      if ((next_gradient - gradient).dot(next - b) <= stiffness * (next - b).squaredNorm()) {
        b = next;
      } else {
        stiffness *= 2;
      }
    }
  };

  Run start(const equilasso::Problem& problem) const {
    return {equilasso::StandardForm(problem), max_iterations};
  }
};
