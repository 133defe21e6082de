#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/ses/small_systems.hpp"

namespace equilasso::detail {

/// The logistic deviance and its derivatives at one linear predictor, from one exponential a row.
struct LogisticPoint {
  /// `signs` are 1 for class 1 and -1 for class 0.
  void evaluate(const Vector& signs) {
    constexpr double largest_exponent = 600;   // beyond it lie the slow subnormal numbers
    constexpr Index rows_per_logarithm = 512;  // 2^512 does not overflow
    const Index n = eta.size();

    // The odds of the less likely class, exp(-|eta|). They borrow the storage of the weights.
    Vector& odds = weights;
    odds = -eta.cwiseAbs().cwiseMin(largest_exponent);
    exp_in_place(odds);

    // A row costs log(1 + odds), and |eta| more if it is misclassified. No factor 1 + odds is above
    // 2, so hundreds of rows can share one logarithm.
    deviance = -2 * (signs.array() * eta.array()).min(0.0).sum();
    for (Index first = 0; first < n; first += rows_per_logarithm) {
      const auto block = odds.segment(first, std::min(rows_per_logarithm, n - first)).array();
      deviance += 2 * std::log((1 + block).prod());
    }

    // |y - p| is 1 / (1 + odds) for a misclassified row, and odds / (1 + odds) otherwise. The
    // maximum of the odds and 1 or -1 picks the numerator without a branch.
    residuals.resize(n);
    for (Index i = 0; i < n; ++i) {
      const double larger_chance = 1 / (1 + odds[i]);
      const double one_if_misclassified = std::copysign(1.0, -signs[i] * eta[i]);
      residuals[i] = signs[i] * std::max(odds[i], one_if_misclassified) * larger_chance;
      weights[i] = odds[i] * larger_chance * larger_chance;
    }
  }

  Vector eta;
  Vector residuals;  ///< y - p
  Vector weights;    ///< p (1 - p)
  double deviance = 0;
};

/// An unpenalised logistic regression on a few independent columns, by Newton's method. Where the
/// classes are separable it follows the deviance down to its infimum.
class LogisticFit {
 public:
  static constexpr double accuracy = 1e-10;  ///< Of the deviance.

  /// Starts from a linear predictor. The signs and the columns must outlive the fit.
  LogisticFit(const Vector& signs, std::vector<CenteredColumn> columns, Vector eta)
      : signs_(&signs), columns_(std::move(columns)), lower_(size(), size()) {
    own_point_.eta = std::move(eta);
    own_point_.evaluate(signs);
  }

  /// Starts where a finished fit ended, with one more column. Both must outlive this fit.
  LogisticFit(const LogisticFit& nested, const Vector& column)
      : signs_(nested.signs_),
        columns_(nested.columns_),
        lower_(size() + 1, size() + 1),
        factored_rows_(nested.factored_rows_),
        nested_point_(&nested.point()) {
    for (Index i = 0; i < size(); ++i) {
      for (Index j = 0; j <= i; ++j) lower_(i, j) = nested.lower_(i, j);
    }
    columns_.push_back({column.data()});
  }

  /// Returns the least deviance. It stops early with an upper bound on it once
  /// is_low_enough(bound), or with a lower bound once is_high_enough(bound).
  template <class Low, class High>
  double minimize(const Low& is_low_enough, const High& is_high_enough) {
    for (int iteration = 0; iteration < max_iterations; ++iteration) {
      const double deviance = point().deviance;
      const double decrement = find_newton_step();
      // The quadratic model errs by a share of the decrement: about the largest move of any row.
      const double model_error = decrement * std::min(1.0, 2 * max_norm(step_));
      if (model_error < accuracy) return std::max(deviance - decrement, 0.0);
      if (is_high_enough(deviance - decrement)) {
        const double lower_bound = deviance - duality_gap(decrement);
        if (lower_bound > 0 && is_high_enough(lower_bound)) return lower_bound;
      }
      if (!line_search(decrement) || is_low_enough(point().deviance)) break;
    }
    return point().deviance;
  }

 private:
  /// With separable classes a step only divides the deviance by about e.
  static constexpr int max_iterations = 500;

  Index size() const { return std::ssize(columns_); }
  const LogisticPoint& point() const {
    return nested_point_ != nullptr ? *nested_point_ : own_point_;
  }

  /// Sets the Newton step in eta. Returns the Newton decrement: the fall in deviance that the
  /// quadratic model predicts.
  double find_newton_step() {
    const Index n = signs_->size();
    Vector products(size());
    const auto multiply_leading_columns = [&](Index count, const Vector& v) {
      products.setZero();
      add_transposed_product(columns_.data(), count, {v.data()}, 1, n, {products.data()});
    };

    // Row i of the Hessian X' W X. At the nested fit's point only the new column's row is missing.
    Vector& weighted_column = step_;
    weighted_column.resize(n);
    for (; factored_rows_ < size(); ++factored_rows_) {
      const Index i = factored_rows_;
      weighted_column = point().weights.cwiseProduct(Numbers(columns_[i].values, n).map());
      multiply_leading_columns(i + 1, weighted_column);
      factor_row(lower_, i, products.data());
    }

    multiply_leading_columns(size(), point().residuals);
    solve_lower(lower_, size(), products.data());
    const double decrement = squared_norm(products);
    solve_upper(lower_, products.data());
    step_.setZero();
    add_product(columns_.data(), size(), {products.data()}, 1, n, {step_.data()});
    return decrement;
  }

  /// A bound on all further fall. With e the Newton step, q = p + p (1 - p) e is feasible for the
  /// dual, and the duality gap is at most decrement / min(1, q (1 - q) / (p (1 - p))).
  double duality_gap(double decrement) const {
    const auto e = step_.array();
    const auto skew = 2 * point().residuals.array() - signs_->array();  // 1 - 2 p
    const double least_ratio = 1 + (e * (skew - point().weights.array() * e)).minCoeff();
    return least_ratio > 0 ? decrement / std::min(least_ratio, 1.0) : infinity;
  }

  /// Backtracks until the deviance falls enough (Armijo's rule). Returns false if rounding hides
  /// any fall.
  bool line_search(double decrement) {
    constexpr double sufficient_decrease = 1e-4;  // as a share of the predicted fall
    constexpr double rounding_level = 1e-15;      // as a share of the deviance
    constexpr double halve_down_to = 0.01;        // a step that is still too long shrinks tenfold
    LogisticPoint trial;
    const double start = point().deviance;
    double length = 1;
    while (length * decrement > rounding_level * start && length > 0) {
      trial.eta = point().eta + length * step_;
      trial.evaluate(*signs_);
      if (trial.deviance < start - sufficient_decrease * length * decrement) {
        own_point_ = std::move(trial);
        nested_point_ = nullptr;
        factored_rows_ = 0;
        return true;
      }
      length *= length > halve_down_to ? 0.5 : 0.1;
    }
    return false;
  }

  const Vector* signs_;
  std::vector<CenteredColumn> columns_;
  Matrix lower_;  // the Cholesky factor of the Hessian
  Index factored_rows_ = 0;
  const LogisticPoint* nested_point_ = nullptr;  // the present point, until the first step
  LogisticPoint own_point_;
  Vector step_;
};

}  // namespace equilasso::detail
