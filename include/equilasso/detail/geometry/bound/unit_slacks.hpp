#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/lp/objectives.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/geometry/linear_program.hpp"

namespace equilasso::detail {

/// The range of a_i'x for each row i of a polytope. A row that is one of the forms, or the negative
/// of one, takes it from their `known` ranges. The others cost two linear programs each.
EQUILASSO_COLD inline Ranges row_ranges(const Polytope& polytope, const MatrixView& forms,
                                        const Ranges& known, const Execution& execution) {
  const RangeObjectives objectives(forms);
  Ranges ranges{zeros(polytope.a.rows()), zeros(polytope.a.rows())};
  Indices unknown;
  for (Index row = 0; row < polytope.a.rows(); ++row) {
    const Index objective = objectives.matching_row(polytope.a, row);
    if (objective == RangeObjectives::none) {
      unknown.push_back(row);
      continue;
    }
    const Index form = objective / 2;
    const bool is_negated = objective % 2 == 1;
    ranges.lower[row] = is_negated ? -known.upper[form] : known.lower[form];
    ranges.upper[row] = is_negated ? -known.lower[form] : known.upper[form];
  }
  if (unknown.empty()) return ranges;
  Matrix rest = zeros(std::ssize(unknown), forms.cols());
  for (Index j = 0; j < rest.cols(); ++j) {
    for (Index k = 0; k < rest.rows(); ++k) rest(k, j) = polytope.a(unknown[k], j);
  }
  const Ranges found = linear_ranges(polytope, rest, execution);
  for (Index k = 0; k < rest.rows(); ++k) {
    ranges.lower[unknown[k]] = found.lower[k];
    ranges.upper[unknown[k]] = found.upper[k];
  }
  return ranges;
}

/// The Euclidean length of each row.
inline std::vector<double> row_lengths(const Matrix& a) {
  std::vector<double> lengths(a.rows());
  for (Index j = 0; j < a.cols(); ++j) {
    for (Index row = 0; row < a.rows(); ++row) lengths[row] += a(row, j) * a(row, j);
  }
  for (double& length : lengths) length = std::sqrt(length);
  return lengths;
}

/// The size of a polytope: its greatest width across a row, or 1 if it is the origin alone.
inline double greatest_width(const Ranges& ranges, const std::vector<double>& lengths) {
  // The error of a small polytope far from the origin is in proportion to its distance.
  constexpr double share_of_distance = 1e-3;
  double greatest = 0;
  for (Index row = 0; row < std::ssize(lengths); ++row) {
    const double width = ranges.upper[row] - ranges.lower[row];
    if (lengths[row] == 0 || !std::isfinite(width)) continue;
    const double distance = std::abs(ranges.upper[row]);
    greatest = std::max(greatest, std::max(width, share_of_distance * distance) / lengths[row]);
  }
  return greatest > 0 ? greatest : 1;
}

/// The slacks of the rows that touch the polytope, scaled to [0, 1], as linear forms of (1, t), one
/// a row. Row 0 is left for the constant. Any subset of the rows gives a valid bound, so where
/// there are many, those across which the polytope is thinnest are taken.
EQUILASSO_COLD inline Matrix unit_slacks(const Polytope& polytope, const Ranges& ranges) {
  // Each range is padded by this share of its size, which covers the error of the linear programs.
  constexpr double pad_share = 1e-10;
  // A row touches the polytope if its least slack is at most this many pads.
  constexpr double touching_pads = 100;
  // A flat row gets this width in pads. Dividing by less would leave the slacks badly conditioned.
  constexpr double least_width_in_pads = 1e7;
  // A step of the relaxation is cubic in the number of rows.
  const Index most_rows = std::max<Index>(400, 4 * polytope.a.cols());

  const std::vector<double> lengths = row_lengths(polytope.a);
  const double size = greatest_width(ranges, lengths);
  Ranking by_thickness;
  std::vector<double> pads(polytope.a.rows());
  for (Index row = 0; row < polytope.a.rows(); ++row) {
    const double width = ranges.upper[row] - ranges.lower[row];
    pads[row] = pad_share * (std::abs(ranges.upper[row]) + lengths[row] * size);
    const bool touches = polytope.b[row] - ranges.upper[row] <= touching_pads * pads[row];
    if (touches && lengths[row] > 0 && std::isfinite(width)) {
      by_thickness.push_back({width / lengths[row], row});
    }
  }
  sort(by_thickness);

  const Index count = std::min(std::ssize(by_thickness), most_rows);
  Matrix slacks = zeros(count + 1, polytope.a.cols() + 1);
  for (Index k = 0; k < count; ++k) {
    const Index row = by_thickness[k].second;
    const double top = ranges.upper[row] + pads[row];
    const double width =
        std::max(top - ranges.lower[row] + pads[row], least_width_in_pads * pads[row]);
    slacks(k + 1, 0) = top / width;
    for (Index j = 0; j < polytope.a.cols(); ++j) {
      slacks(k + 1, j + 1) = -polytope.a(row, j) / width;
    }
  }
  return slacks;
}

}  // namespace equilasso::detail
