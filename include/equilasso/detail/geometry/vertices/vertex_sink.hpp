#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/geometry/vertex_block.hpp"

namespace equilasso::detail {

/// The storage behind a VertexBlock.
class VertexBuffer {
 public:
  VertexBuffer(Index dimension, Index words) : dimension_(dimension), words_(words) {}

  Index size() const { return size_; }
  void clear() { size_ = 0; }

  void add(const double* point, const RowWord* tight) {
    if ((size_ + 1) * words_ > std::ssize(tight_)) grow();
    std::copy_n(point, dimension_, points_.data() + size_ * dimension_);
    std::copy_n(tight, words_, tight_.data() + size_ * words_);
    ++size_;
  }

  const double* point(Index vertex) const { return points_.data() + vertex * dimension_; }
  const RowWord* tight(Index vertex) const { return tight_.data() + vertex * words_; }

  VertexBlock block(Index first, Index count) const {
    return {point(first), tight(first), dimension_, words_, count};
  }

 private:
  EQUILASSO_NOINLINE void grow() {
    const Index capacity = 2 * size_ + 32;
    points_.resize(capacity * dimension_);
    tight_.resize(capacity * words_);
  }

  Index dimension_;
  Index words_;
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

  /// Keeps the first vertices in `store`, until there are many or `release` is called. A short list
  /// can then still be taken back as a whole.
  void hold_back(VertexBuffer& store) { held_ = &store; }
  bool is_holding() const { return held_ != nullptr; }

  EQUILASSO_COLD void release(Monitor& monitor) {
    const VertexBuffer* held = std::exchange(held_, nullptr);
    if (held == nullptr || held->size() == 0) return;
    if (!visitor_(held->block(0, held->size()))) stopped_ = true;
    monitor.advance(held->size());
  }

  /// Prepares for a list that begins again. Vertices that were held back are forgotten. Those that
  /// the visitor has had must come first: they are counted anew, but not shown to it twice.
  void rewind() {
    if (!is_holding()) shown_ = std::max(shown_, count_);
    held_ = nullptr;
    count_ = 0;
  }

  EQUILASSO_NOINLINE void deliver(const VertexBuffer& buffer, Monitor& monitor) {
    if (stopped_) return;
    const Index taken = std::min(buffer.size(), limit_ - count_);
    if (is_holding() && count_ + taken <= most_held) {
      for (Index v = 0; v < taken; ++v) held_->add(buffer.point(v), buffer.tight(v));
      count_ += taken;
      stopped_ = taken < buffer.size();
      return;
    }
    if (is_holding()) release(monitor);
    if (stopped_) return;
    const Index repeated = std::clamp<Index>(shown_ - count_, 0, taken);
    count_ += taken;
    const bool wants_more = taken == repeated || visitor_(buffer.block(repeated, taken - repeated));
    stopped_ = !wants_more || taken < buffer.size();
    monitor.advance(taken - repeated);
  }

 private:
  static constexpr Index most_held = 256;

  const Visitor& visitor_;
  VertexBuffer* held_ = nullptr;
  Index limit_;
  Index count_ = 0;
  Index shown_ = 0;  // Before the last rewind.
  bool stopped_ = false;
};

}  // namespace equilasso::detail
