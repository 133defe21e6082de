#include "vertices/exact_vertices.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>

#include "equilasso/detail/geometry/exact/double_description.hpp"
#include "vertices/number.hpp"

namespace equilasso::cli::vertices {
namespace {

using detail::BigInteger;

/// The digits of an integer, without its sign.
std::string decimal_digits(BigInteger number) {
  const BigInteger one(1);
  const BigInteger billion(1'000'000'000);
  std::string digits;
  while (number.sign() != 0) {
    BigInteger quotient = number.divide(billion);
    const std::string group = std::to_string(std::abs(static_cast<int>(ratio(number, one))));
    digits.insert(0, group);
    if (quotient.sign() != 0) digits.insert(0, 9 - group.size(), '0');
    number = std::move(quotient);
  }
  return digits.empty() ? "0" : digits;
}

/// In lowest terms. The denominator is positive.
std::string fraction_text(BigInteger numerator, BigInteger denominator) {
  const BigInteger common = gcd(numerator, denominator);
  std::string text = numerator.sign() < 0 ? "-" : "";
  text += decimal_digits(numerator.divide(common));
  denominator = denominator.divide(common);
  if (!denominator.is_one()) text += '/' + decimal_digits(denominator);
  return text;
}

}  // namespace

std::optional<ExactVertices> find_exact_vertices(const IneFile& file, ExactEffort effort,
                                                 Index max_vertices, const Execution& execution) {
  const double work = detail::exact_vertex_work / (effort == ExactEffort::brief ? 40 : 1);
  detail::Monitor monitor(execution, "exact vertices");
  detail::WorkBudget reading_budget(work);
  detail::IntegerPolytope integers = detail::to_integers(file.polytope);
  for (const RoundedRow& row : file.rounded_rows) {
    integers.rows[row.number] = exact_row(row.words, reading_budget);
    if (reading_budget.is_spent()) return {};
  }
  const detail::DoubleDescription exact(integers, work, monitor);
  if (exact.status() == LinearStatus::unbounded) return ExactVertices{.is_unbounded = true};
  if (!exact.has_all_vertices()) return {};

  const Index count = std::min(std::ssize(exact.vertices()), max_vertices);
  ExactVertices result{.complete = count == std::ssize(exact.vertices())};
  result.batch.is_exact.assign(count, 1);
  for (Index v = 0; v < count; ++v) {
    const detail::IntegerVector& point = exact.vertices()[v];
    for (Index j = 1; j <= integers.dimension; ++j) {
      result.batch.points.push_back(ratio(point[j], point[0]));
      result.batch.fractions.push_back(fraction_text(point[j], point[0]));
    }
  }
  return result;
}

}  // namespace equilasso::cli::vertices
