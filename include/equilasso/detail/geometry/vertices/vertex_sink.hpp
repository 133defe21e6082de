#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso::detail {

/// The storage behind a VertexBlock.
class VertexBuffer {
 public:
  VertexBuffer() = default;
  VertexBuffer(Index dimension, Index words) : dimension_(dimension), words_(words) {}

  Index size() const { return size_; }
  void clear() { size_ = 0; }

  void add(const double* point, const RowWord* tight) {
    if ((size_ + 1) * words_ > std::ssize(tight_)) grow();
    std::copy_n(point, dimension_, points_.data() + size_ * dimension_);
    std::copy_n(tight, words_, tight_.data() + size_ * words_);
    ++size_;
  }

  VertexBlock first(Index count) const {
    return {points_.data(), tight_.data(), dimension_, words_, count};
  }

 private:
  EQUILASSO_NOINLINE void grow() {
    const Index capacity = 2 * size_ + 32;
    points_.resize(capacity * dimension_);
    tight_.resize(capacity * words_);
  }

  Index dimension_ = 0;
  Index words_ = 0;
  Index size_ = 0;
  std::vector<double> points_;
  std::vector<RowWord> tight_;
};

/// Hands vertices to a visitor, up to a limit.
class VertexSink {
 public:
  using Visitor = std::function<bool(const VertexBlock&)>;

  VertexSink(const Visitor& visitor, Index limit) : visitor_(visitor), limit_(limit) {}
  VertexSink(const Visitor&&, Index) = delete;

  Index count() const { return count_; }
  /// Whether the visitor asked to stop, or a vertex beyond the limit has turned up.
  bool stopped() const { return stopped_; }
  /// Whether that many more vertices would go beyond the limit.
  bool would_overflow(Index more) const { return more > limit_ - count_; }

  EQUILASSO_NOINLINE void deliver(const VertexBuffer& buffer, Monitor& monitor) {
    if (stopped_) return;
    const Index taken = std::min(buffer.size(), limit_ - count_);
    count_ += taken;
    const bool wants_more = taken == 0 || visitor_(buffer.first(taken));
    stopped_ = !wants_more || taken < buffer.size();
    monitor.advance(taken);
  }

 private:
  const Visitor& visitor_;
  Index limit_;
  Index count_ = 0;
  bool stopped_ = false;
};

}  // namespace equilasso::detail
