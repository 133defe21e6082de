#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"
#include "equilasso/solver/problem.hpp"
#include "support/oracle.hpp"

namespace support {

/// A Lasso problem as plain data, and the oracle's verdict on a model of it.
struct LassoCase {
  Family family;
  Matrix x;
  Outcome y;
  equilasso::ModelOptions options{};

  /// It reads x in place, so the case must outlive it.
  equilasso::Problem problem() const { return problem(x); }

  /// With the features in another form.
  equilasso::Problem problem(const equilasso::Design& design) const {
    if (family == Family::rmse) return {design, y, equilasso::Rmse{}, options};
    if (family == Family::deviance) return {design, y, equilasso::Deviance{}, options};
    if (family == Family::poisson) return {design, y, equilasso::Poisson{}, options};
    return {design, y, equilasso::Cox{}, options};
  }

  /// The case made of these rows.
  LassoCase rows(const Indices& picked) const {
    LassoCase part{family, pick_rows(x, picked), equilasso::detail::select_rows(y, picked),
                   options};
    part.options.weights = equilasso::detail::gather(options.weights, picked);
    return part;
  }

  /// The metric D of a model.
  double loss(const equilasso::Model& model) const {
    return metric_of(family, evaluate(model).value);
  }

  /// The worst violation of optimality on the standardised scale, as a share of the largest
  /// gradient of the model that has only an intercept.
  double kkt_residual(const equilasso::Model& model, double lambda) const {
    return static_cast<double>(violation(model, lambda) / gradient_scale());
  }

  Real gradient_scale() const {
    equilasso::Model empty;
    if (options.intercept && family != Family::cox) {
      Real high = 1 + y.y.cwiseAbs().maxCoeff() + 50 + y.offset.cwiseAbs().sum();
      Real low = -high;
      for (int halving = 0; halving < 60; ++halving) {
        empty.intercept = static_cast<double>((low + high) / 2);
        (total(evaluate(empty).gradient) > 0 ? high : low) = empty.intercept;
      }
    }
    return violation(empty, 0);
  }

  /// The same violation, on the gradient's own scale.
  Real violation(const equilasso::Model& model, double lambda) const {
    const Reals weights = unit_weights(options.weights, x.rows());
    const Reals residuals = evaluate(model).gradient;
    const bool centered = options.intercept || family == Family::cox;
    Real worst = centered ? std::abs(total(residuals)) : std::abs(model.intercept);
    for (Index j = 0; j < x.cols(); ++j) {
      const auto [mean, deviation] = column_moments(x, j, weights);
      const Real factor = options.penalty_factors.size() > 0 ? options.penalty_factors[j] : 1;
      const Real b = model.coefficient(j);
      if ((deviation == 0 && (centered || mean == 0)) || std::isinf(factor)) {
        if (b != 0) return INFINITY;
        continue;
      }
      const Real unit = !options.standardize ? 1 : deviation > 0 ? deviation : std::abs(mean);
      Real slope = lambda * factor * (1 - options.l1_ratio) * unit * unit * b;
      for (Index i = 0; i < x.rows(); ++i)
        slope += (x(i, j) - (centered ? mean : 0)) * residuals[i];
      const Real kink = lambda * factor * options.l1_ratio * unit;
      const Real excess =
          b != 0 ? std::abs(slope + std::copysign(kink, b)) : std::abs(slope) - kink;
      if (std::isnan(excess)) return INFINITY;
      worst = std::max(worst, excess / (centered ? deviation : std::hypot(deviation, mean)));
    }
    return worst;
  }

 private:
  LossValue evaluate(const equilasso::Model& model) const {
    return loss_at(family, y, unit_weights(options.weights, x.rows()), linear_predictor(x, model));
  }

  static Real total(const Reals& values) {
    Real sum = 0;
    for (const Real value : values) sum += value;
    return sum;
  }
};

inline LassoCase make_case(Family family, Shape shape, Index rows, Index cols, std::uint64_t seed,
                           double strength = 1.5) {
  Matrix x = make_features(shape, rows, cols, seed);
  Outcome y = make_outcome(family, x, seed, strength);
  return {family, std::move(x), std::move(y)};
}

}  // namespace support
