#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "equilasso/detail/geometry/vertices/row_set.hpp"

namespace equilasso::detail {

/// The combinatorial half of the double description method: for each extreme ray of a cone, its
/// *zero set*, the rows that stay tight along it.
class ZeroSets {
 public:
  Index size() const { return std::ssize(sets_) / words_; }
  RowSetView operator[](Index ray) const { return RowSetView(sets_).subspan(ray * words_, words_); }

  /// Starts anew with no rays, and sets of so many words.
  void clear(Index words) {
    words_ = words;
    common_.resize(words);
    sets_.clear();
  }

  /// Starts with the cone of a basis. Along each edge column all basic rows stay tight but its own.
  EQUILASSO_NOINLINE void start(const Indices& basis, const Indices& edge_columns, Index words) {
    clear(words);
    std::fill(common_.begin(), common_.end(), RowWord{0});
    for (const Index position : basis) add_row(common_.data(), position);
    for (const Index column : edge_columns) {
      add(common_);
      remove_row(sets_.data() + (size() - 1) * words_, basis[column]);
    }
  }

  void add(RowSetView set) { append_rows(set, sets_); }

  /// A quick test that two rays must pass to be adjacent, in a pointed cone of the given dimension:
  /// the face between them has two dimensions.
  bool share_enough_rows(Index first, Index second, Index dimension) const {
    Index count = 0;
    for (Index w = 0; w < words_; ++w) {
      count += std::popcount(sets_[first * words_ + w] & sets_[second * words_ + w]);
    }
    return count >= dimension - 2;
  }

  /// Two of the first `rays` rays are adjacent unless a third is tight on all the rows that they
  /// share. If they are, adds a ray with those rows and returns true.
  EQUILASSO_NOINLINE bool add_if_adjacent(Index first, Index second, Index rays) {
    for (Index w = 0; w < words_; ++w) {
      common_[w] = sets_[first * words_ + w] & sets_[second * words_ + w];
    }
    for (Index ray = 0; ray < rays; ++ray) {
      Index w = 0;
      while (w < words_ && (common_[w] & ~sets_[ray * words_ + w]) == 0) ++w;
      if (w == words_ && ray != first && ray != second) return false;
    }
    add(common_);
    return true;
  }

  void add_tight_row(Index ray, Index row) { add_row(sets_.data() + ray * words_, row); }

  void move(Index from, Index to) {
    for (Index w = 0; w < words_; ++w) sets_[to * words_ + w] = sets_[from * words_ + w];
  }

  void keep_first(Index rays) { sets_.resize(rays * words_); }

 private:
  Index words_ = 1;
  std::vector<RowWord> sets_;
  std::vector<RowWord> common_;
};

}  // namespace equilasso::detail
