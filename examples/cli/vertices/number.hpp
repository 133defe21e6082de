#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "equilasso/detail/geometry/exact/integer_polytope.hpp"
#include "vertices/residue.hpp"

namespace equilasso::cli::vertices {

struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  double value() const { return static_cast<double>(numerator) / static_cast<double>(denominator); }
};

/// An entry of an .ine file.
struct Number {
  double value = 0;  ///< Not finite if it lies outside the range of a double, at either end.
  Residue residue{};
  std::optional<Fraction> fraction{};  ///< If a double holds both its parts exactly.
  bool looks_computed = false;         ///< A decimal with as many digits as a double has.
};

/// Reads 12, -3/4, 0.5, 1e-3 or 1D-3.
std::optional<Number> parse_number(std::string_view text);

/// Multiplies a row by its common denominator, if that makes every value exact.
/// Returns whether it does.
bool clear_denominators(std::span<Number> row);

/// A row of valid numbers, times their common denominator. It is incomplete if the budget is spent.
detail::IntegerVector exact_row(std::span<const std::string> words, detail::WorkBudget& budget);

/// The first convergent p/q of x within tolerance * |x|, unless |p q| passes 1e10 before that.
std::optional<Fraction> simple_fraction(double x, double tolerance);

}  // namespace equilasso::cli::vertices
