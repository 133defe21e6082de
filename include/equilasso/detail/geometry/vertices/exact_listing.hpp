#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/exact/double_description.hpp"
#include "equilasso/detail/geometry/lp/extent.hpp"
#include "equilasso/detail/geometry/vertices/reduced_polytope.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// The exact vertices as doubles, with their tight rows.
EQUILASSO_COLD inline VertexBuffer rounded_vertices(const Polytope& polytope,
                                                    const DoubleDescription& exact) {
  VertexBuffer buffer(polytope.a.cols(), row_words(polytope.a.rows()));
  std::vector<double> point(polytope.a.cols());
  for (Index v = 0; v < std::ssize(exact.vertices()); ++v) {
    round_point(exact.vertices()[v], point.data());
    buffer.add(point.data(), exact.tight_rows(v).data());
  }
  return buffer;
}

/// Completes a list of vertices that floating point began, from the exact vertices of the same
/// data.
///
/// Noise splits a degenerate vertex into a cluster of exact ones, which should be listed once. So a
/// row counts as tight if its slack is within the noise, and a listed vertex *stands for* each
/// exact one that lies next to it and has no other tight rows.
class VertexMerger {
 public:
  EQUILASSO_COLD VertexMerger(const Polytope& polytope, const VertexBuffer& exact, double noise)
      : polytope_(polytope),
        exact_(exact),
        noise_(noise),
        extent_(ExtentGuess::of(polytope)),
        sorted_(exact.size()),
        is_covered_(exact.size()) {
    for (Index j = 0; j < polytope.a.cols(); ++j) {
      double size = 0;
      for (Index v = 0; v < exact.size(); ++v) size = std::max(size, std::abs(exact.point(v)[j]));
      // A coordinate that is 0 throughout, but for noise, has no size of its own.
      if (size > widest_merge * extent_[j]) extent_[j] = size;
    }
    for (Index v = 0; v < exact.size(); ++v) sorted_[v] = {projection(exact.point(v)), v};
    sort(sorted_);
  }

  /// Adds to `listed` until it stands for every exact vertex. Returns false if a vertex that was
  /// there before stands for none, and so exists only by the noise, or for none of its own, and so
  /// is a repeat. With `may_replace` the list then starts anew, so repeats do no harm.
  EQUILASSO_COLD bool complete(VertexBuffer& listed, bool may_replace) {
    for (Index k = 0; k < listed.size(); ++k) {
      if (!cover(listed.point(k), listed.tight(k), may_replace)) return false;
    }
    if (may_replace) listed.clear();
    std::vector<RowWord> tight(row_words(polytope_.a.rows()));
    for (Index v = 0; v < exact_.size(); ++v) {
      if (is_covered_[v] != 0) continue;
      std::copy_n(exact_.tight(v), tight.size(), tight.data());
      add_nearly_tight_rows(exact_.point(v), tight.data());
      listed.add(exact_.point(v), tight.data());
      cover(exact_.point(v), tight.data(), false);
    }
    return true;
  }

 private:
  /// A fixed random form, by which to sort points. Each coordinate weighs at most 1 / its extent.
  double projection(const double* point) const {
    Random random(4);
    double sum = 0;
    for (Index j = 0; j < polytope_.a.cols(); ++j) sum += random.uniform() * point[j] / extent_[j];
    return sum;
  }

  /// Marks the exact vertices that a listed one stands for, unless it is `only_asking`. Returns
  /// whether any was not marked before.
  EQUILASSO_COLD bool cover(const double* point, const RowWord* tight, bool only_asking) {
    const double middle = projection(point);
    const double reach = widest_merge * static_cast<double>(polytope_.a.cols());
    const Ranking::value_type lowest{middle - reach, 0};
    bool any = false;
    for (auto entry = std::lower_bound(sorted_.begin(), sorted_.end(), lowest);
         entry != sorted_.end() && entry->first <= middle + reach; ++entry) {
      if (is_covered_[entry->second] != 0 || !stands_for(point, tight, entry->second)) continue;
      if (!only_asking) is_covered_[entry->second] = 1;
      any = true;
    }
    return any;
  }

  bool stands_for(const double* point, const RowWord* tight, Index vertex) const {
    for (Index w = 0; w < row_words(polytope_.a.rows()); ++w) {
      if ((exact_.tight(vertex)[w] & ~tight[w]) != 0) return false;
    }
    for (Index j = 0; j < polytope_.a.cols(); ++j) {
      if (!(std::abs(exact_.point(vertex)[j] - point[j]) <= widest_merge * extent_[j]))
        return false;
    }
    return true;
  }

  EQUILASSO_COLD void add_nearly_tight_rows(const double* point, RowWord* tight) const {
    for (Index row = 0; row < polytope_.a.rows(); ++row) {
      double slack = polytope_.b[row];
      double scale = 0;
      for (Index j = 0; j < polytope_.a.cols(); ++j) {
        slack -= polytope_.a(row, j) * point[j];
        scale += std::abs(polytope_.a(row, j)) * extent_[j];
      }
      if (slack <= noise_ * scale) add_row(tight, row);
    }
  }

  const Polytope& polytope_;
  const VertexBuffer& exact_;
  double noise_;
  std::vector<double> extent_;
  Ranking sorted_;      // The exact vertices, by their projections.
  Indices is_covered_;  // 1 for those that a listed vertex stands for.
};

}  // namespace equilasso::detail
