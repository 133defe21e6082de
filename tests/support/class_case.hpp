#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "equilasso/loss/multinomial.hpp"
#include "support/hard_case.hpp"

namespace support {

/// Classes drawn from the softmax of a few of the columns. The first rows hold one of each.
inline Vector draw_classes(const Matrix& x, Index classes, std::uint64_t seed, double strength) {
  Random random(seed * 7919 + 1);
  const Matrix z = standardize(x);
  Vector y(x.rows());
  for (Index i = 0; i < x.rows(); ++i) {
    double best = -INFINITY;
    for (Index k = 0; k < classes; ++k) {
      const double gumbel = -std::log(-std::log(1e-12 + random.uniform() * (1 - 2e-12)));
      const double utility = strength * z(i, k % x.cols()) * (k < x.cols() ? 1 : -1) + gumbel;
      if (utility > best) y[i] = static_cast<double>(k);
      best = std::max(best, utility);
    }
    if (i < classes) y[i] = static_cast<double>(i);
  }
  return y;
}

/// A multinomial problem as plain data, and the oracle's verdict on a model of it.
struct ClassCase {
  Matrix x;
  Vector y;
  equilasso::ModelOptions options{};

  Index classes() const { return static_cast<Index>(y.maxCoeff()) + 1; }
  equilasso::Problem problem() const { return problem(x); }
  equilasso::Problem problem(const equilasso::Design& design) const {
    return {design, y, equilasso::Multinomial{}, options};
  }

  double loss(const equilasso::Model& model) const {
    std::vector<Reals> residuals;
    return static_cast<double>(evaluate(model, residuals));
  }

  /// The penalty, without the factor lambda.
  double penalty(const equilasso::Model& model) const {
    const Reals weights = unit_weights(options.weights, x.rows());
    Real total = 0;
    for (Index i = 0; i < std::ssize(model.features); ++i) {
      const ColumnMoments moments = column_moments(x, model.features[i], weights);
      for (Index k = 0; k < model.classes(); ++k) {
        const Real b = std::abs(model.class_coefficients(i, k)) * unit(moments);
        total +=
            factor(model.features[i]) * b * (options.l1_ratio + (1 - options.l1_ratio) * b / 2);
      }
    }
    return static_cast<double>(total);
  }

  /// As in LassoCase.
  double kkt_residual(const equilasso::Model& model, double lambda) const {
    return static_cast<double>(violation(model, lambda) / gradient_scale());
  }

  Real gradient_scale() const {
    equilasso::Model empty{.class_intercepts = std::vector<double>(classes()),
                           .class_coefficients = Matrix(0, classes())};
    if (options.intercept) {
      const Reals weights = unit_weights(options.weights, x.rows());
      Reals shares(classes());
      for (Index i = 0; i < y.size(); ++i) shares[static_cast<Index>(y[i])] += weights[i];
      for (Index k = 0; k < classes(); ++k) {
        empty.class_intercepts[k] = static_cast<double>(std::log(shares[k]));
      }
    }
    return violation(empty, 0);
  }

  /// The lambda at which rescaling the penalised coefficients would gain nothing.
  double balancing_lambda(const equilasso::Model& model) const {
    std::vector<Reals> residuals;
    evaluate(model, residuals);
    const Reals weights = unit_weights(options.weights, x.rows());
    Real gain = 0;
    Real cost = 0;
    for (Index row = 0; row < std::ssize(model.features); ++row) {
      const Index j = model.features[row];
      const ColumnMoments moments = column_moments(x, j, weights);
      const Real center = options.intercept ? moments.mean : 0;
      const double* column = &x(0, j);
      for (Index k = 0; k < model.classes() && factor(j) > 0; ++k) {
        const Real b = model.class_coefficients(row, k);
        for (Index i = 0; i < x.rows() && b != 0; ++i)
          gain -= b * residuals[k][i] * (column[i] - center);
        const Real size = std::abs(b) * unit(moments);
        cost += factor(j) * size * (options.l1_ratio + (1 - options.l1_ratio) * size);
      }
    }
    return cost > 0 ? std::max(0.0, static_cast<double>(gain / cost)) : 0;
  }

  /// What doubles lose where the intercepts cancel the columns' means, as a share of the gradients.
  Real intercept_rounding(const equilasso::Model& model) const {
    Real cancelled = 0;
    for (const Index j : model.features)
      cancelled += model.coefficient(j) * std::abs(x.col(j).mean());
    return equilasso::detail::epsilon * cancelled / gradient_scale();
  }

  Real violation(const equilasso::Model& model, double lambda) const {
    std::vector<Reals> residuals;
    evaluate(model, residuals);
    const Reals weights = unit_weights(options.weights, x.rows());
    std::vector<equilasso::Model> models;
    Real worst = 0;
    for (const Reals& of_class : residuals) {
      models.push_back(model.of_class(std::ssize(models)));
      const Real total = std::accumulate(of_class.begin(), of_class.end(), Real{0});
      worst = std::max(worst, std::abs(options.intercept ? total : models.back().intercept));
    }
    for (Index j = 0; j < x.cols(); ++j) {
      const ColumnMoments moments = column_moments(x, j, weights);
      const Real center = options.intercept ? moments.mean : 0;
      const Real size = std::hypot(moments.deviation, moments.mean - center);
      if (size == 0 || std::isinf(factor(j))) {
        if (model.coefficient(j) != 0) return INFINITY;
        continue;
      }
      const double* column = &x(0, j);
      const Real cost = lambda * factor(j) * unit(moments);
      for (std::size_t k = 0; k < models.size(); ++k) {
        const Real b = models[k].coefficient(j);
        Real slope = cost * (1 - options.l1_ratio) * unit(moments) * b;
        for (std::size_t i = 0; i < weights.size(); ++i)
          slope += (column[i] - center) * residuals[k][i];
        const Real kink = cost * options.l1_ratio;
        const Real excess =
            b != 0 ? std::abs(slope + std::copysign(kink, b)) : std::abs(slope) - kink;
        if (std::isnan(excess)) return INFINITY;
        worst = std::max(worst, excess / size);
      }
    }
    return worst;
  }

 private:
  Real factor(Index j) const {
    return options.penalty_factors.size() > 0 ? options.penalty_factors[j] : 1;
  }

  Real unit(const ColumnMoments& moments) const {
    if (!options.standardize) return 1;
    return moments.deviation > 0 ? moments.deviation : std::abs(moments.mean);
  }

  Real evaluate(const equilasso::Model& model, std::vector<Reals>& residuals) const {
    const Reals weights = unit_weights(options.weights, x.rows());
    residuals.clear();
    for (Index k = 0; k < model.classes(); ++k)
      residuals.push_back(linear_predictor(x, model.of_class(k)));
    Real value = 0;
    for (Index i = 0; i < x.rows(); ++i) {
      Real top = -INFINITY;
      for (const Reals& eta : residuals) top = std::max(top, eta[i]);
      Real total = 0;
      for (const Reals& eta : residuals) total += std::exp(eta[i] - top);
      const auto own = static_cast<Index>(y[i]);
      value += weights[i] * (std::log(total) + top - residuals[own][i]);
      for (Index k = 0; k < model.classes(); ++k) {
        residuals[k][i] =
            weights[i] * (std::exp(residuals[k][i] - top) / total - (k == own ? 1 : 0));
      }
    }
    return value;
  }
};

inline ClassCase make_class_case(Shape shape, Index rows, Index cols, Index classes,
                                 std::uint64_t seed, double strength = 1.5) {
  Matrix x = make_features(shape, rows, cols, seed);
  Vector y = draw_classes(x, classes, seed, strength);
  return {std::move(x), std::move(y)};
}

/// The features and options of a hard case, with 2 to 6 classes. Under Twist::rare the last has
/// one row.
inline ClassCase hard_class_case(std::uint64_t seed, Index size = 40) {
  LassoCase hard = hard_case(seed, size);
  Random random(seed * 32452843);
  const Index classes = 2 + random.below(5);
  const double strength = std::array{0.0, 1.5, 1.5, 5.0, 100.0}[random.below(5)];
  Vector y = draw_classes(hard.x, classes, seed, strength);
  for (Index i = classes; i < y.size() && twist_of(seed) == Twist::rare; ++i) {
    if (y[i] == static_cast<double>(classes - 1)) y[i] = 0;
  }
  Vector& weights = hard.options.weights;
  if (weights.size() > 0) weights.head(classes).setConstant(weights.maxCoeff());
  return {std::move(hard.x), std::move(y), std::move(hard.options)};
}

}  // namespace support
