#pragma once

#include <bit>
#include <cstdint>

#include "equilasso/core/types.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// The objectives whose maxima give the ranges of some linear forms: objective 2k is form k, and
/// 2k + 1 is its negative. A hash table finds those that equal each other, or a row of a polytope.
class RangeObjectives {
 public:
  static constexpr Index none = -1;

  /// The forms are the rows of a matrix.
  EQUILASSO_COLD explicit RangeObjectives(const MatrixView& forms)
      : entries_(forms.cols(), 2 * forms.rows()), slots_(2 * size() + 1, none) {
    for (Index k = 0; k < forms.rows(); ++k) {
      for (Index j = 0; j < forms.cols(); ++j) {
        entries_(j, 2 * k) = forms(k, j);
        entries_(j, 2 * k + 1) = -forms(k, j);
      }
    }
    for (Index objective = 0; objective < size(); ++objective) {
      Index& slot = slots_[slot_of((*this)[objective].data(), 1)];
      if (slot == none) slot = objective;
    }
  }

  Index size() const { return entries_.cols(); }

  Numbers operator[](Index objective) const {
    return {entries_.data() + objective * entries_.rows(), entries_.rows()};
  }

  /// The first objective that equals this one.
  Index first_equal(Index objective) const { return slots_[slot_of((*this)[objective].data(), 1)]; }

  /// The first objective that equals a row of a matrix, or none.
  Index matching_row(const Matrix& a, Index row) const {
    return slots_[slot_of(a.size() > 0 ? a.data() + row : nullptr, a.rows())];
  }

 private:
  /// Open addressing: the slot that holds an equal objective, or else an empty one.
  EQUILASSO_NOINLINE Index slot_of(const double* form, Index stride) const {
    const Index dimension = entries_.rows();
    std::uint64_t hash = 0;
    for (Index j = 0; j < dimension; ++j) {
      const double entry = form[j * stride];
      // -0 equals 0, so it must have the same hash.
      hash = Random(hash ^ (entry == 0 ? 0 : std::bit_cast<std::uint64_t>(entry))).bits();
    }
    for (auto slot = static_cast<Index>(hash % slots_.size());;
         slot = (slot + 1) % std::ssize(slots_)) {
      if (slots_[slot] == none) return slot;
      Index j = 0;
      while (j < dimension && entries_(j, slots_[slot]) == form[j * stride]) ++j;
      if (j == dimension) return slot;
    }
  }

  Matrix entries_;  // One objective a column.
  Indices slots_;
};

}  // namespace equilasso::detail
