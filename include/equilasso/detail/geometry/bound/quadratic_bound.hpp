#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/bound/product_relaxation.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/linear_program.hpp"

namespace equilasso::detail {

/// The range of each row of a polytope: from `known` if it is one of the forms or its negative.
inline Ranges row_ranges(const Polytope& polytope, const MatrixView& forms, const Ranges& known,
                         const Execution& execution) {
  const Index dimension = forms.cols();
  std::map<std::vector<double>, Index> goals;
  std::vector<double> key(dimension);
  for (Index goal = 0; goal < 2 * forms.rows(); ++goal) {
    for (Index j = 0; j < dimension; ++j) key[j] = (goal % 2 == 0 ? 1 : -1) * forms(goal / 2, j);
    goals.try_emplace(key, goal);
  }
  Ranges ranges{polytope.b, polytope.b};
  Indices unknown;
  for (Index row = 0; row < polytope.a.rows(); ++row) {
    for (Index j = 0; j < dimension; ++j) key[j] = polytope.a(row, j);
    if (const auto match = goals.find(key); match == goals.end()) {
      unknown.push_back(row);
    } else {
      const Index k = match->second / 2;
      const bool same = match->second % 2 == 0;
      ranges.lower[row] = same ? known.lower[k] : -known.upper[k];
      ranges.upper[row] = same ? known.upper[k] : -known.lower[k];
    }
  }
  if (unknown.empty()) return ranges;
  Matrix rest(std::ssize(unknown), dimension);
  for (Index k = 0; k < rest.rows(); ++k) rest.row(k) = polytope.a.row(unknown[k]);
  const Ranges found = linear_ranges(polytope, rest, execution);
  for (Index k = 0; k < rest.rows(); ++k) {
    ranges.lower[unknown[k]] = found.lower[k];
    ranges.upper[unknown[k]] = found.upper[k];
  }
  return ranges;
}

/// The slacks of the rows that touch the polytope, scaled to [0, 1], as linear forms of (1, t).
/// Row 0 is left for the constant. Any subset of the rows gives a valid bound.
inline Matrix unit_slacks(const Polytope& polytope, const Ranges& ranges) {
  double reach = 0;
  for (Index row = 0; row < polytope.a.rows(); ++row) {
    const double length = polytope.a.row(row).norm();
    const double width = ranges.upper[row] - ranges.lower[row];
    if (length > 0 && std::isfinite(width)) {
      reach = std::max(reach, std::max(width, 1e-3 * std::abs(ranges.upper[row])) / length);
    }
  }
  std::vector<std::pair<double, Index>> slabs;  // Thickness and row.
  Vector pads(polytope.a.rows());
  for (Index row = 0; row < polytope.a.rows(); ++row) {
    const double length = polytope.a.row(row).norm();
    const double width = ranges.upper[row] - ranges.lower[row];
    // The pad covers the error of the linear programs, and gives a flat row some width.
    pads[row] = 1e-10 * (std::abs(ranges.upper[row]) + length * (reach > 0 ? reach : 1));
    const bool touches = polytope.b[row] - ranges.upper[row] <= 100 * pads[row];
    if (touches && length > 0 && std::isfinite(width)) slabs.emplace_back(width / length, row);
  }
  std::sort(slabs.begin(), slabs.end());
  const Index count = std::min(std::ssize(slabs), std::max<Index>(400, 4 * polytope.a.cols()));
  Matrix slacks = Matrix::Zero(count + 1, polytope.a.cols() + 1);
  for (Index k = 0; k < count; ++k) {
    const Index row = slabs[k].second;
    const double top = ranges.upper[row] + pads[row];
    const double width = std::max(top - ranges.lower[row] + pads[row], 1e7 * pads[row]);
    slacks(k + 1, 0) = top / width;
    for (Index j = 0; j < polytope.a.cols(); ++j)
      slacks(k + 1, j + 1) = -polytope.a(row, j) / width;
  }
  return slacks;
}

/// Sets `frame` so that u frame has orthonormal columns. Returns the ratio of u's least singular
/// value to its greatest, once its columns have equal lengths.
inline double find_orthonormal_frame(const Matrix& u, Matrix& frame, Monitor& monitor) {
  Vector scales(u.cols());
  for (Index j = 0; j < u.cols(); ++j) scales[j] = 1 / u.col(j).norm();
  if (!scales.allFinite()) return 0;
  const auto read = [&](Index first, Matrix& block) {
    block = u.middleRows(first, block.rows());
    for (Index j = 0; j < u.cols(); ++j) block.col(j) *= scales[j];
  };
  const SingularSystem system = singular_system(u.rows(), u.cols(), read, monitor);
  frame = system.vectors;
  for (Index j = 0; j < u.cols(); ++j) {
    for (Index i = 0; i < u.cols(); ++i) frame(i, j) *= scales[i] / system.values[j];
  }
  return system.values[u.cols() - 1] / system.values[0];
}

/// C with (1, t)' C (1, t) = g't + t'Qt / 2.
inline Matrix homogeneous_form(const VectorView& g, const MatrixView& q) {
  Matrix c = Matrix::Zero(g.size() + 1, g.size() + 1);
  for (Index j = 0; j < g.size(); ++j) {
    c(0, j + 1) = c(j + 1, 0) = g[j] / 2;
    for (Index i = 0; i < g.size(); ++i) c(i + 1, j + 1) = (q(i, j) + q(j, i)) / 4;
  }
  return c;
}

/// Whether a short climb from vertex to vertex finds a value of the form above `level`.
inline bool exceeds_somewhere(const Polytope& polytope, const Matrix& c, double level) {
  const Index dimension = polytope.a.cols();
  Simplex simplex(polytope);
  Vector z = Vector::Zero(dimension + 1);
  z[0] = 1;
  Vector gradient(dimension + 1);
  for (int step = 0; step < 5; ++step) {
    for (Index j = 0; j <= dimension; ++j) gradient[j] = c.col(j).dot(z);
    if (step > 0 && gradient.dot(z) > level) return true;
    if (simplex.maximize(gradient.data() + 1) != LinearStatus::optimal) break;
    std::copy_n(simplex.tableau().point(), dimension, z.data() + 1);
  }
  return false;
}

/// An upper bound on g't + t'Qt / 2 over a polytope, given the `ranges` of the `forms` on it. It is
/// usually within a tenth of the maximum. Rows that are forms or their negatives cost no further
/// linear program. An empty polytope gives -infinity, and an unbounded one infinity.
///
/// With `enough`, the question is only whether the bound is at most that. The search then ends,
/// with a valid but looser bound, as soon as it is, or a point of the polytope shows it cannot be.
inline double quadratic_upper_bound(const Polytope& polytope, const MatrixView& forms,
                                    const Ranges& ranges, const VectorView& g, const MatrixView& q,
                                    double enough = -infinity, const Execution& execution = {}) {
  const Index dimension = checked(polytope).a.cols();
  require_forms(forms, forms.cols(), dimension, "each form");
  require_forms(g, g.size(), dimension, "g");
  require_forms(q, q.rows(), dimension, "each column of q");
  require_forms(q, q.cols(), dimension, "each row of q");
  require(ranges.lower.size() == forms.rows() && ranges.upper.size() == forms.rows(), "there are ",
          forms.rows(), " forms, but ", ranges.lower.size(), " lower and ", ranges.upper.size(),
          " upper ends of ranges");
  const Ranges rows = row_ranges(polytope, forms, ranges, execution);
  if (rows.upper.size() > 0 && rows.upper[0] == -infinity) return -infinity;

  Matrix u = unit_slacks(polytope, rows);
  const double anchor = u(0, 0) = 0.4 * std::sqrt(static_cast<double>(u.rows()));
  const Index step_cost = u.size() * (u.rows() + 8 * u.cols());
  const Index rounds = std::clamp<Index>(10'000'000 / step_cost, 3, 12);
  Monitor monitor(execution, "quadratic bound", rounds);
  Matrix frame;
  const double conditioning = find_orthonormal_frame(u, frame, monitor);
  if (conditioning < 1e-10) return infinity;
  const Matrix c = homogeneous_form(g, q);
  const bool hopeless = enough > -infinity && exceeds_somewhere(polytope, c, enough);
  ProductRelaxation relaxation(product(u, frame), congruent(c, frame), anchor, monitor);
  const double rounding = 1e-12 / conditioning * relaxation.magnitude();

  double bound = infinity;
  for (Index round = 0; round < rounds; ++round, monitor.advance()) {
    for (int step = 0; step < (hopeless ? 2 : 10); ++step) relaxation.step();
    bound = std::min(bound, relaxation.bound() + rounding);
    if (hopeless || bound <= enough) break;
  }
  return bound;
}

}  // namespace equilasso::detail
