#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/exact/integer_polytope.hpp"
#include "equilasso/geometry/first_vertex.hpp"

namespace equilasso::detail {

/// The simplex method in integers. It is meant to start from a basis that floating point found, and
/// to need few pivots, so it takes Bland's rule, which cannot cycle.
///
/// It keeps the point and the direction of each column as homogeneous vectors, all over the one
/// denominator point[0]. That is the determinant of the basis, so the division in each pivot is
/// exact (Edmonds, J. Res. Nat. Bur. Standards 71B, 1967). Slacks and rates are computed when
/// needed. The status is `stalled` when the budget is spent.
class ExactSimplex {
 public:
  /// Keeps a reference to the polytope.
  EQUILASSO_COLD ExactSimplex(const IntegerPolytope& polytope, double work)
      : polytope_(polytope), budget_(work), columns_(polytope.dimension + 1) {
    // A first basis takes d^3 steps on numbers of up to d times the data's length.
    Index longest = 0;
    for (const IntegerVector& row : polytope.rows) {
      for (const BigInteger& entry : row) longest = std::max(longest, entry.length());
    }
    const auto size = static_cast<double>(polytope.dimension);
    const double length = size * static_cast<double>(std::max<Index>(longest - 1, 0));
    if (!budget_.covers(size * size * size * (1 + length * length / 4))) {
      budget_ = WorkBudget(-1);
      return;
    }
    for (Index c = 0; c <= polytope.dimension; ++c) {
      columns_[c] = IntegerVector(polytope.dimension + 1);
      columns_[c][c] = BigInteger(1);
    }
    basis_ = Indices(polytope.dimension + 1, is_free);
  }
  ExactSimplex(const IntegerPolytope&&, double) = delete;

  /// Phase one. Call it first. The basis is filled from the `preferred` rows, as far as they go.
  EQUILASSO_COLD LinearStatus find_vertex(const Indices& preferred) {
    for (const Index row : polytope_.equalities) {
      const bool is_independent = add_to_basis(row, is_fixed);
      if (budget_.is_spent()) return LinearStatus::stalled;
      if (!is_independent && rate(row, 0).sign() != 0) return LinearStatus::infeasible;
    }
    for (const Index row : preferred) add_to_basis(row, row);
    for (Index row = 0; row < rows(); ++row) add_to_basis(row, row);
    // The dual simplex method with an objective of 0.
    while (!budget_.is_spent()) {
      Index violated = 0;
      while (violated < rows() && rate(violated, 0).sign() >= 0) ++violated;
      if (violated == rows()) return LinearStatus::optimal;
      const Index column = first_rising_column(polytope_.rows[violated]);
      if (column == none) return LinearStatus::infeasible;
      pivot(violated, column);
    }
    return LinearStatus::stalled;
  }

  /// Phase two, after phase one has succeeded.
  EQUILASSO_COLD LinearStatus maximize(const IntegerVector& objective) {
    for (Index c = 1; c <= polytope_.dimension; ++c) {
      if (basis_[c] != is_free) continue;
      if (dot(objective, columns_[c], budget_).sign() != 0) return LinearStatus::unbounded;
    }
    while (!budget_.is_spent()) {
      const Index column = first_rising_column(objective);
      if (column == none) return LinearStatus::optimal;
      const Index row = ratio_test(column);
      if (row == none) return LinearStatus::unbounded;
      pivot(row, column);
    }
    return LinearStatus::stalled;
  }

  /// After phase one: `optimal` if the polytope is bounded. It is if it holds no line, and the sum
  /// of the slacks of a basis has a maximum.
  EQUILASSO_COLD LinearStatus check_bounded() {
    IntegerVector sum(polytope_.dimension + 1);
    for (Index c = 1; c <= polytope_.dimension; ++c) {
      if (basis_[c] == is_free) return LinearStatus::unbounded;
      if (basis_[c] == is_fixed) continue;
      for (Index j = 0; j <= polytope_.dimension; ++j) sum[j].add(polytope_.rows[basis_[c]][j]);
    }
    return maximize(sum);
  }

  const IntegerVector& point() const { return columns_[0]; }

 private:
  static constexpr Index none = -1;
  /// In place of a basic row: the column has none, or has an equality.
  static constexpr Index is_free = -1;
  static constexpr Index is_fixed = -2;

  Index rows() const { return std::ssize(polytope_.rows); }

  /// The rate of a row's slack along a column or, for column 0, the slack: times the denominator.
  BigInteger rate(Index row, Index column) {
    return dot(polytope_.rows[row], columns_[column], budget_);
  }

  /// Makes a row basic in a free column, if it is independent of the basis.
  EQUILASSO_COLD bool add_to_basis(Index row, Index label) {
    for (Index c = 1; c <= polytope_.dimension && !budget_.is_spent(); ++c) {
      if (basis_[c] != is_free || rate(row, c).sign() == 0) continue;
      pivot(row, c);
      basis_[c] = label;
      return true;
    }
    return false;
  }

  /// Of the edges along which a form rises, the one with the least basic row, or none.
  EQUILASSO_COLD Index first_rising_column(const IntegerVector& form) {
    Index first = none;
    for (Index c = 1; c <= polytope_.dimension; ++c) {
      if (basis_[c] < 0 || (first != none && basis_[first] < basis_[c])) continue;
      if (dot(form, columns_[c], budget_).sign() > 0) first = c;
    }
    return first;
  }

  /// The least of the rows that are met first along a column, or none.
  EQUILASSO_COLD Index ratio_test(Index column) {
    Index first = none;
    BigInteger first_slack;
    BigInteger first_rate;
    for (Index row = 0; row < rows(); ++row) {
      BigInteger row_rate = rate(row, column);
      if (row_rate.sign() >= 0) continue;
      BigInteger slack = rate(row, 0);
      // With both rates negative, this is positive if slack / -rate is less than the first's.
      BigInteger lead = slack * first_rate;
      lead.add(first_slack * row_rate, -1);
      if (first != none && lead.sign() <= 0) continue;
      first = row;
      first_slack = std::move(slack);
      first_rate = std::move(row_rate);
    }
    return first;
  }

  EQUILASSO_COLD void pivot(Index row, Index column) {
    const BigInteger denominator = point()[0];
    BigInteger pivot_rate = rate(row, column);
    if (pivot_rate.sign() < 0) {
      pivot_rate.negate();
      for (BigInteger& entry : columns_[column]) entry.negate();
    }
    for (Index c = 0; c <= polytope_.dimension; ++c) {
      if (c == column) continue;
      combine(pivot_rate, columns_[c], rate(row, c), columns_[column], budget_);
      divide_exactly(columns_[c], denominator, budget_);
    }
    basis_[column] = row;
  }

  const IntegerPolytope& polytope_;
  WorkBudget budget_;
  std::vector<IntegerVector> columns_;  // The point, then the directions.
  Indices basis_;                       // The basic row of each direction.
};

}  // namespace equilasso::detail
