#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/geometry/exact/double_description.hpp"
#include "equilasso/detail/geometry/lp/extent.hpp"
#include "equilasso/detail/geometry/vertices/reduced_polytope.hpp"
#include "equilasso/detail/geometry/vertices/vertex_sink.hpp"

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
      : polytope_(polytope), exact_(exact), noise_(noise), extent_(ExtentGuess::of(polytope)) {
    for (Index j = 0; j < polytope.a.cols(); ++j) {
      double size = 0;
      for (Index v = 0; v < exact.size(); ++v) size = std::max(size, std::abs(exact.point(v)[j]));
      // A coordinate that is 0 throughout, but for noise, has no size of its own.
      if (size > widest_merge * extent_[j]) extent_[j] = size;
    }
  }

  /// Adds to `listed` until it stands for every exact vertex. Returns false if a vertex that was
  /// there before stands for none: it is then a vertex only by the grace of the noise.
  EQUILASSO_COLD bool complete(VertexBuffer& listed) const {
    const Index old_size = listed.size();
    Indices is_confirmed(old_size);
    std::vector<RowWord> tight(row_words(polytope_.a.rows()));
    for (Index v = 0; v < exact_.size(); ++v) {
      bool is_listed = false;
      for (Index k = next_standing_for(v, listed, 0); k < listed.size();
           k = next_standing_for(v, listed, k + 1)) {
        is_listed = true;
        if (k < old_size) is_confirmed[k] = 1;
      }
      if (is_listed) continue;
      std::copy_n(exact_.tight(v), tight.size(), tight.data());
      add_nearly_tight_rows(exact_.point(v), tight.data());
      listed.add(exact_.point(v), tight.data());
    }
    return std::count(is_confirmed.begin(), is_confirmed.end(), 0) == 0;
  }

 private:
  /// The first listed vertex from `first` on that stands for an exact one, or the size of the list.
  EQUILASSO_NOINLINE Index next_standing_for(Index vertex, const VertexBuffer& listed,
                                             Index first) const {
    const Index words = row_words(polytope_.a.rows());
    for (Index k = first; k < listed.size(); ++k) {
      bool stands_for = true;
      for (Index w = 0; w < words && stands_for; ++w) {
        stands_for = (exact_.tight(vertex)[w] & ~listed.tight(k)[w]) == 0;
      }
      for (Index j = 0; j < polytope_.a.cols() && stands_for; ++j) {
        const double distance = std::abs(exact_.point(vertex)[j] - listed.point(k)[j]);
        stands_for = distance <= widest_merge * extent_[j];
      }
      if (stands_for) return k;
    }
    return listed.size();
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
};

}  // namespace equilasso::detail
