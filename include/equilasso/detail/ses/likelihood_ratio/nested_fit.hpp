#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/objective.hpp"
#include "equilasso/detail/ses/small_systems.hpp"

namespace equilasso::detail {

/// A loss that is half the mean deviance of a regression.
struct Regression {
  std::shared_ptr<const Objective> objective;
  Index rows = 0;
  /// The linear predictors of a row. Of several, the last is a baseline and stays at 0.
  Index outputs = 1;
  double observations = 0;  ///< The sum of the weights.

  Index coefficients_per_column() const { return std::max<Index>(outputs - 1, 1); }
};

/// An unpenalised regression on a few independent columns, by Newton's method. Where the outcome
/// can be separated it follows the deviance down to its infimum.
class NestedFit {
 public:
  static constexpr double accuracy = 1e-10;  ///< Of the deviance.

  /// Starts from a linear predictor. The regression and the columns must outlive the fit.
  NestedFit(const Regression& regression, std::vector<CenteredColumn> columns, Vector eta)
      : regression_(&regression),
        columns_(std::move(columns)),
        lower_(size(), size()),
        own_point_(point_at(std::move(eta))) {}

  /// Starts where a finished fit ended, with one more column. Both must outlive this fit.
  NestedFit(const NestedFit& nested, const Vector& column)
      : regression_(nested.regression_),
        columns_(nested.columns_),
        factored_rows_(nested.factored_rows_),
        nested_point_(&nested.point()) {
    columns_.push_back({column.data()});
    lower_.resize(size(), size());
    for (Index i = 0; i < factored_rows_; ++i) {
      for (Index j = 0; j <= i; ++j) lower_(i, j) = nested.lower_(i, j);
    }
  }

  /// The number of coefficients. Those of one column lie together.
  Index size() const { return std::ssize(columns_) * regression_->coefficients_per_column(); }

  /// Returns the least deviance. It stops early with an upper bound on it once
  /// is_low_enough(bound), or with a lower bound once is_high_enough(bound).
  template <class Low, class High>
  double minimize(const Low& is_low_enough, const High& is_high_enough) {
    for (int iteration = 1;; ++iteration) {
      const double deviance = point().deviance;
      const double decrement = find_newton_step();
      const double move = largest_move();
      // The quadratic model errs by a share of the decrement: about the largest move of any row.
      const double model_error = decrement * std::min(1.0, 2 * move);
      if (model_error < accuracy) return std::max(deviance - decrement, 0.0);
      // The fitted means that the step predicts are feasible for the dual, and each is at least
      // 1 - move times the present one. That bounds the duality gap, and so all further fall.
      const double lower_bound = move < 1 ? deviance - decrement / (1 - move) : 0;
      if (lower_bound > 0 && is_high_enough(lower_bound)) return lower_bound;
      if (iteration == max_iterations || !line_search(decrement)) return deviance;
      if (is_low_enough(point().deviance)) return point().deviance;
    }
  }

  /// The sum of the squared Pearson residuals after the last Newton step, for a sum over rows.
  double pearson_statistic() const {
    const Point last = point_at(moved(1));
    const Vector variances = regression_->objective->curvature(last.eta).diagonal;
    double total = 0;
    for (Index i = 0; i < variances.size(); ++i) {
      if (variances[i] > 0) total += last.gradient[i] * last.gradient[i] / variances[i];
    }
    return regression_->observations * total;
  }

 private:
  /// With a separable outcome a step only divides the deviance by about e.
  static constexpr int max_iterations = 500;

  struct Point {
    Vector eta;
    Vector gradient;
    double deviance = 0;
    std::optional<Curvature> curvature{};  ///< Found when it is first needed.
  };

  const Point& point() const { return nested_point_ != nullptr ? *nested_point_ : own_point_; }

  Point point_at(Vector eta) const {
    Vector gradient(eta.size());
    const double value = regression_->objective->evaluate(eta, gradient);
    return {std::move(eta), std::move(gradient), 2 * regression_->observations * value};
  }

  Vector moved(double length) const { return point().eta + length * step_; }

  /// The products of a vector with the first `count` columns, for each of their coefficients.
  void multiply(Index count, const Vector& v, Vector& products) const {
    const Index width = regression_->coefficients_per_column();
    const Index n = regression_->rows;
    if (width == 1) {
      products.setZero();
      return add_transposed_product(columns_.data(), count, {v.data()}, 1, n, {products.data()});
    }
    for (Index i = 0; i < count * width; ++i) {
      products[i] = dot(columns_[i / width], v.data() + i % width * n, n);
    }
  }

  /// Completes the Cholesky factor of the Hessian. At the nested fit's point only the new column's
  /// rows are missing.
  void factor(Vector& products) {
    if (nested_point_ == nullptr && !own_point_.curvature) {
      own_point_.curvature = regression_->objective->curvature(own_point_.eta);
    }
    const Curvature& curvature = *point().curvature;
    const Index width = regression_->coefficients_per_column();
    const Index n = regression_->rows;
    for (; factored_rows_ < size(); ++factored_rows_) {
      const Index i = factored_rows_;
      const auto column = Numbers(columns_[i / width].values, n).map();
      const auto diagonal = curvature.diagonal.segment(i % width * n, n);
      double uncoupled = 0;  // the diagonal entry, before coupling takes from it
      if (curvature.coupling) {
        uncoupled = diagonal.dot(column.cwiseAbs2());
        step_.setZero();
        step_.segment(i % width * n, n) = column;
        curvature.apply(step_);
      } else {
        step_ = diagonal.cwiseProduct(column);
      }
      multiply(i / width + 1, step_, products);
      products[i] = std::max(products[i], coupling_error * uncoupled);
      factor_row(lower_, i, products.data());
    }
  }

  /// Sets the Newton step in eta. Returns the Newton decrement: the fall in deviance that the
  /// quadratic model predicts.
  double find_newton_step() {
    Vector products(size());
    step_.resize(point().eta.size());
    factor(products);
    multiply(std::ssize(columns_), point().gradient, products);
    solve_lower(lower_, size(), products.data());
    const double decrement = regression_->observations * squared_norm(products);
    solve_upper(lower_, products.data());
    step_.setZero();
    const Index width = regression_->coefficients_per_column();
    const Index n = regression_->rows;
    for (Index i = 0; i < size(); ++i) {
      axpy(columns_[i / width], -products[i], n, step_.data() + i % width * n);
    }
    return decrement;
  }

  /// How far the step moves any entry of eta, or any two against each other if they are coupled.
  double largest_move() const {
    return point().curvature->coupling ? largest(step_) - smallest(step_) : max_norm(step_);
  }

  /// Backtracks until the deviance falls enough (Armijo's rule). Returns false if rounding hides
  /// any fall.
  bool line_search(double decrement) {
    constexpr double sufficient_decrease = 1e-4;  // as a share of the predicted fall
    constexpr double rounding_level = 1e-15;      // as a share of the deviance
    constexpr double halve_down_to = 0.01;        // a step that is still too long shrinks tenfold
    const double start = point().deviance;
    double length = 1;
    while (length * decrement > rounding_level * start && length > 0) {
      Point trial = point_at(moved(length));
      if (trial.deviance < start - sufficient_decrease * length * decrement) {
        own_point_ = std::move(trial);
        nested_point_ = nullptr;
        factored_rows_ = 0;
        return true;
      }
      length *= length > halve_down_to ? 0.5 : 0.1;
    }
    step_.setZero();
    return false;
  }

  /// A column that coupling cancels, as it does one that is constant in each stratum, is left with
  /// rounding error of either sign. Its curvature is raised to this share of what it was.
  static constexpr double coupling_error = 1e-12;

  const Regression* regression_;
  std::vector<CenteredColumn> columns_;
  Matrix lower_;  // the Cholesky factor of the Hessian
  Index factored_rows_ = 0;
  const Point* nested_point_ = nullptr;  // the present point, until the first step
  Point own_point_;
  Vector step_;
};

}  // namespace equilasso::detail
