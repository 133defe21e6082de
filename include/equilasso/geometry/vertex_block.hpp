#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

#include "equilasso/core/execution.hpp"
#include "equilasso/core/types.hpp"

namespace equilasso {

/// Some vertices of a polytope. A view: it is valid until the visitor that got it returns.
class VertexBlock {
 public:
  /// Each of the `size` vertices has `dimension` entries of `points` and `words` entries of
  /// `tight`.
  VertexBlock(const double* points, const std::uint64_t* tight, Index dimension, Index words,
              Index size)
      : points_(points), tight_(tight), dimension_(dimension), words_(words), size_(size) {}

  Index size() const { return size_; }

  /// One vertex a column.
  MatrixView points() const;

  /// Whether a row of the polytope holds with equality at the vertex.
  bool is_tight(Index vertex, Index row) const {
    return (tight_[vertex * words_ + (row >> 6)] >> (row & 63) & 1) != 0;
  }

  /// Every row that is tight at the vertex, repeated and redundant ones too. Row r is bit r % 64
  /// of word r / 64.
  std::span<const std::uint64_t> tight_rows(Index vertex) const {
    return {tight_ + vertex * words_, static_cast<std::size_t>(words_)};
  }

 private:
  const double* points_;
  const std::uint64_t* tight_;
  Index dimension_;
  Index words_;
  Index size_;
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/geometry/vertices/vertex_block.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
