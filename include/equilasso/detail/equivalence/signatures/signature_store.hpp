#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/reference/basis.hpp"
#include "equilasso/detail/equivalence/signatures/support_coordinates.hpp"
#include "equilasso/detail/equivalence/tolerance.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// Distinct supports, each with its best solution. A solution is kept as its point t and a bit for
/// each dropped coordinate: about 150 bytes, where its model would take 16 bytes a feature. Entries
/// are numbered as they come, and number 0 is the reference.
class SignatureStore {
 public:
  using Word = std::uint64_t;
  static constexpr Index word_bits = 64;

  struct Entry {
    double loss;
    std::int32_t block;  ///< Its t lies in this block of points,
    std::int32_t start;  ///< from this place on.
    std::int32_t dimension;
    std::int32_t dropped_count;
  };

  EQUILASSO_COLD SignatureStore(std::shared_ptr<const SupportCoordinates> coordinates,
                                Model reference)
      : coordinates_(std::move(coordinates)),
        reference_(std::move(reference)),
        ranges_{coordinates_->sizes, coordinates_->sizes},
        words_(coordinates_->size() / word_bits + 1),
        dropped_(words_),
        slots_(16, empty_slot) {
    entries_.push_back(make_entry({nullptr, 0}, reference_.loss, 0));
    slot_of(dropped_.data()) = 0;
  }

  const SupportCoordinates& coordinates() const { return *coordinates_; }
  const Model& reference() const { return reference_; }
  Index size() const { return std::ssize(entries_); }
  const Entry& entry(Index number) const { return entries_[number]; }

  /// The bits of the dropped coordinates: words() words for each entry.
  const std::vector<Word>& dropped_bits() const { return dropped_; }
  Index words() const { return words_; }

  /// W. Set it before adding points of a higher dimension than any before.
  const Matrix& basis() const { return basis_; }
  void set_basis(Matrix basis) { basis_ = std::move(basis); }

  /// Ranges of x. They take in each solution that add() discards, and the caller widens them by
  /// whatever else they are to cover.
  const CoordinateRanges& ranges() const { return ranges_; }
  CoordinateRanges& ranges() { return ranges_; }

  /// Offers a solution. Of two with one support the better is kept, but the reference always stays.
  EQUILASSO_NOINLINE void add(Numbers t, const Word* dropped, double loss) {
    std::int32_t& slot = slot_of(dropped);
    if (slot == empty_slot) {
      slot = static_cast<std::int32_t>(size());
      int count = 0;
      for (Index w = 0; w < words_; ++w) {
        count += std::popcount(dropped[w]);
        dropped_.push_back(dropped[w]);
      }
      entries_.push_back(make_entry(t, loss, count));
      if (2 * size() > std::ssize(slots_)) grow_table();
    } else if (slot > 0 && loss < entries_[slot].loss * (1 - tie_margin)) {
      ranges_.include(solution(slot));
      entries_[slot] = make_entry(t, loss, entries_[slot].dropped_count);
    } else {
      ranges_.include(solution_at(t, dropped));
    }
  }

  /// Ends the adding, and ranks the entries by size, then loss.
  EQUILASSO_NOINLINE void finish() {
    slots_ = std::vector<std::int32_t>();
    std::vector<Ranking> by_size(coordinates_->size() + 1);
    for (Index number = 0; number < size(); ++number) {
      const Entry& found = entries_[number];
      const Index lost = coordinates_->features.empty()
                             ? found.dropped_count
                             : std::ssize(coordinates_->lost_features(dropped(number)));
      by_size[coordinates_->size() - lost].emplace_back(found.loss, number);
    }
    order_ = std::vector<std::int32_t>(entries_.size());
    Index position = 0;
    for (Ranking& equals : by_size) {
      sort(equals);
      for (const auto& [loss, number] : equals)
        order_[position++] = static_cast<std::int32_t>(number);
    }
  }

  /// The number of the entry at a position of that ranking.
  Index number_at(Index position) const { return order_[position]; }

  bool drops(Index number, Index i) const {
    return ((dropped_[number * words_ + i / word_bits] >> (i % word_bits)) & 1) != 0;
  }

  /// Calls step(i) on each coordinate that an entry drops.
  template <class Step>
  void for_dropped(Index number, const Step& step) const {
    for_bits(&dropped_[number * words_], step);
  }

  /// Those coordinates, ascending.
  EQUILASSO_NOINLINE Indices dropped(Index number) const {
    Indices list;
    for_dropped(number, [&](Index i) { list.push_back(i); });
    return list;
  }

  /// An entry's t.
  Numbers point(Index number) const {
    const Entry& found = entries_[number];
    return {points_[found.block].data() + found.start, found.dimension};
  }

  /// An entry's x.
  Vector solution(Index number) const {
    return solution_at(point(number), &dropped_[number * words_]);
  }

 private:
  static constexpr std::int32_t empty_slot = -1;
  // Points are kept in blocks of about this many numbers, so that growing never copies them all.
  static constexpr Index block_size = 8192;

  template <class Step>
  void for_bits(const Word* set, const Step& step) const {
    for (Index w = 0; w < words_; ++w) {
      for (Word bits = set[w]; bits != 0; bits &= bits - 1) {
        step(word_bits * w + std::countr_zero(bits));
      }
    }
  }

  /// b + W t. The tight constraints alone say which coordinates are zero, whatever the rounding.
  EQUILASSO_NOINLINE Vector solution_at(Numbers t, const Word* dropped) const {
    const Vector& sizes = coordinates_->sizes;
    Vector x = t.size() > 0 ? moved_along(sizes, basis_, t) : sizes;
    for (Index i = 0; i < x.size(); ++i) x[i] = std::max(x[i], epsilon * sizes[i]);
    for_bits(dropped, [&](Index i) { x[i] = 0; });
    return x;
  }

  EQUILASSO_NOINLINE Entry make_entry(Numbers t, double loss, std::int32_t dropped_count) {
    if (points_.empty() || std::ssize(points_.back()) + t.size() > block_size)
      points_.emplace_back();
    std::vector<double>& block = points_.back();
    const Entry made{.loss = loss,
                     .block = static_cast<std::int32_t>(points_.size() - 1),
                     .start = static_cast<std::int32_t>(block.size()),
                     .dimension = static_cast<std::int32_t>(t.size()),
                     .dropped_count = dropped_count};
    for (Index d = 0; d < t.size(); ++d) block.push_back(t[d]);
    return made;
  }

  /// The slot that holds this support's number, or the empty one where it belongs.
  EQUILASSO_NOINLINE std::int32_t& slot_of(const Word* dropped) {
    std::uint64_t hash = 0;
    for (Index w = 0; w < words_; ++w) hash = Random(hash ^ dropped[w]).bits();
    for (;; ++hash) {
      std::int32_t& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == empty_slot || std::equal(dropped, dropped + words_, &dropped_[slot * words_])) {
        return slot;
      }
    }
  }

  void grow_table() {
    slots_ = std::vector<std::int32_t>(4 * slots_.size(), empty_slot);
    for (Index number = 0; number < size(); ++number) {
      slot_of(&dropped_[number * words_]) = static_cast<std::int32_t>(number);
    }
  }

  std::shared_ptr<const SupportCoordinates> coordinates_;
  Model reference_;
  CoordinateRanges ranges_;
  Matrix basis_;
  Index words_;
  std::vector<Word> dropped_;
  std::vector<Entry> entries_;
  std::vector<std::vector<double>> points_;
  std::vector<std::int32_t> slots_;  // a hash table of entry numbers, with linear probing
  std::vector<std::int32_t> order_;
};

}  // namespace equilasso::detail
