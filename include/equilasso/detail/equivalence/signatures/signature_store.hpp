#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <deque>
#include <memory>
#include <utility>

#include "equilasso/detail/equivalence/signatures/support_frame.hpp"

namespace equilasso::detail {

/// Distinct supports, each with its best solution. A solution is kept as its point t and a bit for
/// each dropped coordinate: about 150 bytes, where its model would take 16 bytes a feature.
class SignatureStore {
 public:
  using Word = std::uint64_t;

  struct Entry {
    double loss;
    Index point;  ///< Where its t starts.
    std::int32_t dimension;
    std::int32_t dropped_count;
  };

  SignatureStore(std::shared_ptr<const SupportFrame> frame, Model reference)
      : frame_(std::move(frame)),
        reference_(std::move(reference)),
        words_(frame_->size() / 64 + 1),
        dropped_(words_),
        entries_{{reference_.loss, 0, 0, 0}},
        slots_(16) {
    slot_of(dropped_.data()) = 1;
  }

  const SupportFrame& frame() const { return *frame_; }
  const Model& reference() const { return reference_; }
  Index size() const { return std::ssize(entries_); }
  Index words() const { return words_; }
  const Entry& entry(Index number) const { return entries_[number]; }

  const Matrix& moves() const { return moves_; }
  /// words() of them for each entry.
  const std::vector<Word>& dropped_bits() const { return dropped_; }

  /// Call before adding points of a higher dimension than any before.
  void set_moves(const MatrixView& moves) { moves_ = moves; }

  /// Offers a solution. lose(x) is called with it, or with the one it displaces, if its support was
  /// known already. The reference is never displaced.
  template <class Lose>
  void add(const VectorView& t, const Word* dropped, double loss, const Lose& lose) {
    std::uint32_t& slot = slot_of(dropped);
    if (slot == 0) {
      int count = 0;
      for (Index w = 0; w < words_; ++w) count += std::popcount(dropped[w]);
      dropped_.insert(dropped_.end(), dropped, dropped + words_);
      entries_.push_back({loss, keep(t), static_cast<std::int32_t>(t.size()), count});
      slot = static_cast<std::uint32_t>(size());
      if (2 * size() > std::ssize(slots_)) grow();
    } else if (Entry& old = entries_[slot - 1]; slot > 1 && loss < old.loss * (1 - 1e-12)) {
      lose(coordinates(slot - 1));
      old = {loss, keep(t), static_cast<std::int32_t>(t.size()), old.dropped_count};
    } else {
      lose(coordinates(t, dropped));
    }
  }

  /// Ends the adding, and returns the entries' numbers by size, then loss.
  std::vector<std::uint32_t> finish() {
    slots_ = std::vector<std::uint32_t>();
    std::vector<std::vector<std::pair<double, Index>>> by_size(frame_->size() + 1);
    Index number = 0;
    for (const Entry& entry : entries_)
      by_size[frame_->size() - entry.dropped_count].emplace_back(entry.loss, number++);
    std::vector<std::uint32_t> order;
    order.reserve(entries_.size());
    for (auto& equals : by_size) {
      std::sort(equals.begin(), equals.end());
      for (const auto& [loss, sorted] : equals) order.push_back(static_cast<std::uint32_t>(sorted));
    }
    return order;
  }

  bool drops(Index number, Index i) const {
    return (dropped_[number * words_ + i / 64] >> (i % 64) & 1) != 0;
  }

  /// Calls step(i) on each coordinate that an entry drops.
  template <class Step>
  void for_dropped(Index number, const Step& step) const {
    for_bits(&dropped_[number * words_], step);
  }

  /// An entry's t.
  Vector point(Index number) const {
    Vector t(entries_[number].dimension);
    std::copy_n(points_.begin() + entries_[number].point, t.size(), t.data());
    return t;
  }

  /// An entry's x.
  Vector coordinates(Index number) const {
    return coordinates(point(number), &dropped_[number * words_]);
  }

 private:
  template <class Step>
  void for_bits(const Word* set, const Step& step) const {
    for (Index w = 0; w < words_; ++w) {
      for (Word bits = set[w]; bits != 0; bits &= bits - 1) step(64 * w + std::countr_zero(bits));
    }
  }

  /// The tight constraints alone say which coordinates are zero.
  Vector coordinates(const VectorView& t, const Word* dropped) const {
    Vector x = frame_->sizes;
    if (t.size() > 0) x += product(moves_.leftCols(t.size()), t);
    x = x.cwiseMax(epsilon * frame_->sizes);
    for_bits(dropped, [&](Index i) { x[i] = 0; });
    return x;
  }

  Index keep(const VectorView& t) {
    for (Index d = 0; d < t.size(); ++d) points_.push_back(t[d]);
    return std::ssize(points_) - t.size();
  }

  std::uint32_t& slot_of(const Word* dropped) {
    std::uint64_t hash = 0;
    for (Index w = 0; w < words_; ++w) hash = Random(hash ^ dropped[w]).bits();
    for (;; ++hash) {
      std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == 0 || std::equal(dropped, dropped + words_, &dropped_[(slot - 1) * words_]))
        return slot;
    }
  }

  void grow() {
    slots_.assign(4 * slots_.size(), 0);
    for (Index number = 0; number < size(); ++number) {
      slot_of(&dropped_[number * words_]) = static_cast<std::uint32_t>(number + 1);
    }
  }

  std::shared_ptr<const SupportFrame> frame_;
  Model reference_;
  Matrix moves_;
  Index words_;
  std::vector<Word> dropped_;
  std::deque<Entry> entries_;  // a deque grows without a second copy of itself
  std::deque<double> points_;
  std::vector<std::uint32_t> slots_;  // a hash table of entry numbers plus one
};

}  // namespace equilasso::detail
