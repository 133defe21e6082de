#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

/// Some vertices of a polytope. A view: it is valid until the visitor that got it returns.
class VertexBlock {
 public:
  VertexBlock(const double* points, const std::uint64_t* tight, Index dimension, Index words,
              Index size)
      : points_(points), tight_(tight), dimension_(dimension), words_(words), size_(size) {}

  Index size() const { return size_; }

  /// One vertex a column.
  MatrixView points() const { return Eigen::Map<const Matrix>(points_, dimension_, size_); }

  bool is_tight(Index vertex, Index row) const {
    return detail::has_row(tight_ + vertex * words_, row);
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

namespace detail {

/// The storage behind a block.
class VertexBuffer {
 public:
  VertexBuffer(Index dimension, Index words) : dimension_(dimension), words_(words) {}

  Index size() const { return size_; }
  void clear() { size_ = 0; }

  void add(const double* point, const RowWord* tight) {
    if ((size_ + 1) * words_ > std::ssize(tight_)) {
      points_.resize((2 * size_ + 32) * dimension_);
      tight_.resize((2 * size_ + 32) * words_);
    }
    std::copy_n(point, dimension_, points_.data() + size_ * dimension_);
    std::copy_n(tight, words_, tight_.data() + size_++ * words_);
  }

  VertexBlock first(Index count) const {
    return {points_.data(), tight_.data(), dimension_, words_, count};
  }

 private:
  Index dimension_;
  Index words_;
  Index size_ = 0;
  std::vector<double> points_;
  std::vector<RowWord> tight_;
};

/// Hands vertices to a visitor, up to a limit.
class VertexSink {
 public:
  VertexSink(const std::function<bool(const VertexBlock&)>& visitor, Index limit)
      : visitor_(visitor), limit_(limit) {}

  Index count() const { return count_; }
  /// Whether the visitor asked to stop, or a vertex beyond the limit has turned up.
  bool stopped() const { return stopped_; }
  /// Whether that many more vertices would go beyond the limit.
  bool would_overflow(Index more) const { return more > limit_ - count_; }

  void deliver(const VertexBuffer& buffer, Monitor& monitor) {
    if (stopped_) return;
    const Index taken = std::min(buffer.size(), limit_ - count_);
    count_ += taken;
    stopped_ = (taken > 0 && !visitor_(buffer.first(taken))) || taken < buffer.size();
    monitor.advance(taken);
  }

 private:
  const std::function<bool(const VertexBlock&)>& visitor_;
  Index limit_;
  Index count_ = 0;
  bool stopped_ = false;
};

}  // namespace detail
}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
