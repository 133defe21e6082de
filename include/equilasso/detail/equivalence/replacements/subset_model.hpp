#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/equivalence/replacements/column_products.hpp"
#include "equilasso/detail/linalg/kernels.hpp"

namespace equilasso::detail {

/// A quadratic model of f around a fit, which gives the best value within the budget on any subset
/// of a pool of columns. For the least-squares Lasso it is exact.
///
/// Each column has a fixed sign, so that with x >= 0 the budget is linear, and the model is
///
///     minimise  c - r'x + x'Hx / 2   subject to   a'x <= B,   x = 0 outside the subset S.
///
/// Its solution is x = H^-1 (r - mu a) on S, and its value depends on S only through r'H^-1 r,
/// a'H^-1 r and a'H^-1 a. The sweep operator (Goodnight, 1979) keeps those in the corner of the
/// matrix [H r a], so that trying a change of S takes a few operations, and making it one pass.
class SubsetModel {
 public:
  /// What the value depends on.
  struct Corner {
    double rr;  ///< -r'H^-1 r
    double ra;  ///< -a'H^-1 r
    double aa;  ///< -a'H^-1 a
  };

  /// A column's entries: its pivot, and its products with r and a.
  struct Pivot {
    double diagonal;
    double r;
    double a;
  };

  /// The pool is ascending, and holds the fit's columns. S starts empty.
  EQUILASSO_COLD SubsetModel(const BudgetSolver& budget, const Indices& pool, const Fit& fit)
      : size_(std::ssize(pool)), table_(zeros(size_ + 2, size_ + 2)), diagonals_(zeros(size_)) {
    const Problem& problem = budget.problem();
    const Standardized& z = standardized_of(problem);
    const Penalties& penalties = penalties_of(problem);
    const Vector eta = z.predict(fit.columns, fit.values.data());
    Vector row_gradient = zeros(z.rows());
    constant_ = objective_of(problem).evaluate(eta, row_gradient);
    const Vector gradient = z.dots(pool, row_gradient);
    Vector b = zeros(size_);
    for (std::size_t k = 0; k < fit.columns.size(); ++k) {
      b[place_in(pool, fit.columns[k])] = fit.values[k];
    }
    write_hessian(problem, pool, eta, table_);

    // The elastic net's budget is curved. As in sequential quadratic programming, its curvature
    // goes into H, and its tangent stands for it.
    budget_ = budget.budget() - penalties.of(pool, b.data());
    Vector signs = zeros(size_ + 2);
    for (Index i = 0; i < size_; ++i) {
      table_(i, i) += fit.lambda * penalties.l2[pool[i]];
      const double curved = dot({&table_(0, i), size_}, b);
      signs[i] = std::copysign(1.0, b[i] != 0 ? b[i] : -gradient[i]);
      const double cost = penalties.l1[pool[i]] + penalties.l2[pool[i]] * std::abs(b[i]);
      table_(i, size_) = table_(size_, i) = signs[i] * (curved - gradient[i]);
      table_(i, size_ + 1) = table_(size_ + 1, i) = cost;
      constant_ += b[i] * (curved / 2 - gradient[i]);
      budget_ += cost * std::abs(b[i]);
      diagonals_[i] = table_(i, i);
    }
    apply_signs(signs);
  }

  Corner corner() const {
    return {table_(size_, size_), table_(size_, size_ + 1), table_(size_ + 1, size_ + 1)};
  }
  Pivot pivot(Index i) const { return {table_(i, i), table_(i, size_), table_(i, size_ + 1)}; }

  /// The corner once a column has entered S or left it.
  static Corner after(const Corner& now, const Pivot& pivot) {
    const double inverse = 1 / pivot.diagonal;
    return {now.rr - pivot.r * pivot.r * inverse, now.ra - pivot.r * pivot.a * inverse,
            now.aa - pivot.a * pivot.a * inverse};
  }

  /// The corner once several columns have left S: the same sweeps, on their part of the table.
  EQUILASSO_NOINLINE Corner without(Indices leaving) const {
    const Index count = std::ssize(leaving);
    if (count == 1) return after(corner(), pivot(leaving[0]));
    leaving.push_back(size_);
    leaving.push_back(size_ + 1);
    Matrix part = zeros(count + 2, count + 2);
    for (Index c = 0; c < part.cols(); ++c) {
      for (Index i = 0; i < part.rows(); ++i) part(i, c) = table_(leaving[i], leaving[c]);
    }
    for (Index k = 0; k < count; ++k) {
      for (Index c = k + 1; c < part.cols(); ++c) {
        add_scaled({&part(0, k), part.rows()}, -part(k, c) / part(k, k), &part(0, c));
      }
    }
    return {part(count, count), part(count, count + 1), part(count + 1, count + 1)};
  }

  /// Column i's entries once column `leaving` has left S.
  Pivot pivot_without(Index i, Index leaving) const {
    const Pivot own = pivot(i);
    const Pivot other = pivot(leaving);
    const double factor = table_(i, leaving) / other.diagonal;
    return {own.diagonal - factor * table_(i, leaving), own.r - factor * other.r,
            own.a - factor * other.a};
  }

  /// mu, which is 0 if the budget does not bind.
  double multiplier(const Corner& at) const {
    const double excess = -at.ra - budget_;
    return excess > 0 ? excess / -at.aa : 0;
  }

  double value(const Corner& at) const {
    return constant_ + (at.rr + multiplier(at) * (-at.ra - budget_)) / 2;
  }

  /// Whether a column has, or would get, a coefficient of its own sign.
  bool is_positive(const Pivot& pivot, const Corner& at) const {
    return pivot.r > multiplier(at) * pivot.a;
  }

  /// Whether column i is far enough from the span of S to enter.
  bool is_independent(Index i, const Pivot& pivot) const {
    // Sweeping on less would leave the table with half its digits or fewer.
    constexpr double least_pivot = 1e-8;
    return pivot.diagonal > least_pivot * diagonals_[i];
  }

  /// Column k enters S, or leaves it. A column in S has a negative diagonal.
  EQUILASSO_NOINLINE void sweep(Index k) {
    const Index rows = table_.rows();
    const double diagonal = table_(k, k);
    double* column = &table_(0, k);
    for (Index c = 0; c < rows; ++c) {
      if (c != k) axpy({column}, -column[c] / diagonal, rows, &table_(0, c));
    }
    for (Index i = 0; i < rows; ++i) {
      column[i] /= std::abs(diagonal);
      table_(k, i) = column[i];
    }
    column[k] = -1 / diagonal;
  }

 private:
  EQUILASSO_NOINLINE void apply_signs(const Vector& signs) {
    for (Index c = 0; c < size_; ++c) {
      for (Index i = 0; i < size_; ++i) table_(i, c) *= signs[i] * signs[c];
    }
  }

  Index size_;
  Matrix table_;
  Vector diagonals_;  // of H
  double constant_ = 0;
  double budget_ = 0;
};

}  // namespace equilasso::detail
