#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "equilasso/core/types.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// A set of rows is a run of words, with row r at bit r % 64 of word r / 64.
using RowWord = std::uint64_t;
using RowSetView = std::span<const RowWord>;

/// The words in a set of so many rows: at least one.
inline Index row_words(Index rows) { return std::max<Index>((rows + 63) / 64, 1); }

inline RowWord row_bit(Index row) { return RowWord{1} << (row & 63); }
inline bool has_row(const RowWord* set, Index row) { return (set[row >> 6] & row_bit(row)) != 0; }
inline void add_row(RowWord* set, Index row) { set[row >> 6] |= row_bit(row); }
inline void remove_row(RowWord* set, Index row) { set[row >> 6] &= ~row_bit(row); }
inline void set_row(RowWord* set, Index row, bool present) {
  set[row >> 6] = (set[row >> 6] & ~row_bit(row)) | (RowWord{present} << (row & 63));
}

/// Sets `rows` to the members of a set, in rising order.
EQUILASSO_NOINLINE inline void list_rows(RowSetView set, Indices& rows) {
  rows.clear();
  for (Index word = 0; word < std::ssize(set); ++word) {
    for (RowWord bits = set[word]; bits != 0; bits &= bits - 1) {
      rows.push_back(64 * word + std::countr_zero(bits));
    }
  }
}

inline std::uint64_t hash_rows(RowSetView set) {
  std::uint64_t hash = 0;
  for (const RowWord word : set) hash = Random(hash ^ word).bits();
  return hash;
}

/// Adds a set to the end of a run of sets. It must not be one of them.
EQUILASSO_NOINLINE inline void append_rows(RowSetView set, std::vector<RowWord>& sets) {
  for (const RowWord word : set) sets.push_back(word);
}

/// A hash table of distinct sets of rows, numbered in the order of their arrival.
class RowSetTable {
 public:
  explicit RowSetTable(Index words) : words_(words), slots_(64, absent) {}

  Index size() const { return std::ssize(sets_) / words_; }
  RowSetView operator[](Index number) const {
    return RowSetView(sets_).subspan(number * words_, words_);
  }
  bool contains(RowSetView set) const { return slots_[slot_of(set)] != absent; }

  /// Returns false if the set was there already.
  EQUILASSO_NOINLINE bool insert(RowSetView set) {
    Index& slot = slots_[slot_of(set)];
    if (slot != absent) return false;
    slot = size();
    append_rows(set, sets_);
    if (2 * size() > std::ssize(slots_)) {
      slots_ = Indices(2 * slots_.size(), absent);
      for (Index number = 0; number < size(); ++number) slots_[slot_of((*this)[number])] = number;
    }
    return true;
  }

 private:
  static constexpr Index absent = -1;

  /// Open addressing: the slot that holds the set, or else an empty one.
  EQUILASSO_NOINLINE std::size_t slot_of(RowSetView set) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t slot = hash_rows(set) & mask;; slot = (slot + 1) & mask) {
      if (slots_[slot] == absent) return slot;
      if (std::equal(set.begin(), set.end(), sets_.begin() + slots_[slot] * words_)) return slot;
    }
  }

  Index words_;
  std::vector<RowWord> sets_;
  Indices slots_;
};

}  // namespace equilasso::detail
