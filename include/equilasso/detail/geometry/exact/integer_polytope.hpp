#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "equilasso/detail/geometry/exact/big_integer.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso::detail {

/// A point in homogeneous coordinates, (t, t x) for any t > 0, or a direction, (0, x). Or a linear
/// form on such vectors.
using IntegerVector = std::vector<BigInteger>;

/// The points x whose slack row'(1, x) is not negative for any row. Each row is (b, -a).
struct IntegerPolytope {
  Index dimension = 0;
  std::vector<IntegerVector> rows{};
  Indices equalities{};  ///< The rows whose slack is 0.
};

/// Exact arithmetic can take very long, so it works on a budget. The cost is counted in products of
/// two digits, about a nanosecond each, and not by the clock, so that results can be repeated.
class WorkBudget {
 public:
  explicit WorkBudget(double work) : left_(work) {}

  bool is_spent() const { return left_ < 0; }
  bool covers(double work) const { return work <= left_; }
  void spend(Index work) { left_ -= static_cast<double>(work); }

  /// For a product or a quotient, with the allocation of its result and a sum.
  void spend_on_product(const BigInteger& x, const BigInteger& y) {
    constexpr Index overhead = 50;
    spend(overhead + (x.length() + 1) * (y.length() + 1));
  }

 private:
  double left_;
};

EQUILASSO_COLD inline BigInteger dot(const IntegerVector& x, const IntegerVector& y,
                                     WorkBudget& budget) {
  BigInteger sum;
  for (Index j = 0; j < std::ssize(x); ++j) {
    if (x[j].sign() == 0 || y[j].sign() == 0) continue;
    budget.spend_on_product(x[j], y[j]);
    sum.add(x[j] * y[j]);
  }
  budget.spend(std::ssize(x));
  return sum;
}

/// x = p x - q y. The two vectors must not be the same.
EQUILASSO_COLD inline void combine(const BigInteger& p, IntegerVector& x, const BigInteger& q,
                                   const IntegerVector& y, WorkBudget& budget) {
  for (Index j = 0; j < std::ssize(x); ++j) {
    budget.spend_on_product(p, x[j]);
    budget.spend_on_product(q, y[j]);
    x[j] = p * x[j];
    x[j].add(q * y[j], -1);
  }
}

/// Divides by a common factor of the entries.
EQUILASSO_COLD inline void divide_exactly(IntegerVector& x, const BigInteger& factor,
                                          WorkBudget& budget) {
  if (factor.is_one()) return;
  for (BigInteger& entry : x) {
    entry = entry.divide(factor);
    budget.spend_on_product(entry, factor);
  }
}

/// Writes the coordinates of a homogeneous point as doubles.
EQUILASSO_COLD inline void round_point(const IntegerVector& point, double* out) {
  for (Index j = 1; j < std::ssize(point); ++j) out[j - 1] = ratio(point[j], point[0]);
}

/// The values times the least power of two that makes them all whole.
EQUILASSO_COLD inline IntegerVector to_integers(const std::vector<double>& values) {
  constexpr int mantissa_bits = std::numeric_limits<double>::digits;
  // Each value is an odd number times 2^exponent.
  const auto odd_part = [](double value, int& exponent) {
    const auto whole =
        static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), mantissa_bits));
    const int zeros = std::countr_zero(static_cast<std::uint64_t>(whole));
    exponent += zeros;
    return whole >> zeros;
  };
  int least_exponent = std::numeric_limits<int>::max();
  int exponent = 0;
  for (const double value : values) {
    if (value == 0) continue;
    odd_part(value, exponent);
    least_exponent = std::min(least_exponent, exponent);
  }
  IntegerVector integers(values.size());
  for (Index j = 0; j < std::ssize(values); ++j) {
    if (values[j] == 0) continue;
    const std::int64_t odd = odd_part(values[j], exponent);
    integers[j] = BigInteger(odd, exponent - least_exponent);
  }
  return integers;
}

/// The same polytope, with its doubles taken as exact.
EQUILASSO_COLD inline IntegerPolytope to_integers(const Polytope& polytope) {
  IntegerPolytope result{polytope.a.cols(), std::vector<IntegerVector>(polytope.a.rows()),
                         polytope.equalities};
  std::vector<double> row(result.dimension + 1);
  for (Index i = 0; i < polytope.a.rows(); ++i) {
    row[0] = polytope.b[i];
    for (Index j = 0; j < result.dimension; ++j) row[j + 1] = -polytope.a(i, j);
    result.rows[i] = to_integers(row);
  }
  return result;
}

}  // namespace equilasso::detail
