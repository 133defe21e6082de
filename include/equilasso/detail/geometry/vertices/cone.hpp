#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/geometry/vertices/corner.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// The edges that leave a vertex, by the double description method. The columns of the basis span
/// a cone that holds them all, and each further tight row cuts it. A *ray* is a non-negative
/// combination of those columns, with the set of rows that stay tight along it.
template <class Real>
class Cone {
 public:
  /// Returns false if there were more than `most_rays` at some stage.
  bool build(const Corner<Real>& corner, Index most_rays, Monitor& monitor) {
    start(corner);
    for (const Index position : corner.tight_rows()) {
      if (has_row(basis_.data(), position)) continue;
      if (!cut(corner, position, most_rays, monitor)) return false;
    }
    return true;
  }

  Index size() const { return std::ssize(zeros_) / words_; }
  const Real* weights(Index ray) const { return weights_.data() + ray * dimension_; }
  RowSetView zeros(Index ray) const { return RowSetView(zeros_).subspan(ray * words_, words_); }
  /// Whether every decision was so clear that more precision could not change it.
  bool is_plain() const { return plain_; }

 private:
  void start(const Corner<Real>& corner) {
    dimension_ = std::ssize(corner.columns());
    ambient_ = corner.tableau().dimension();
    words_ = std::ssize(corner.tight());
    plain_ = true;
    basis_.assign(words_, 0);
    for (const Index position : corner.tableau().holders()) add_row(basis_.data(), position);
    weights_.assign(dimension_ * dimension_, 0);
    zeros_.clear();
    for (Index k = 0; k < dimension_; ++k) {
      weights_[k * dimension_ + k] = 1;
      zeros_.insert(zeros_.end(), basis_.begin(), basis_.end());
      remove_row(zeros_.data() + k * words_, corner.tableau().holder(corner.columns()[k]));
    }
  }

  /// Sorts the rays by the sign of a row's rate along them.
  void split(const Corner<Real>& corner, Index position) {
    row_.clear();
    for (const Index c : corner.columns()) row_.push_back(corner.tableau().rates(c)[position]);
    const Real error = 8 * corner.uncertainty(position);
    rates_.assign(size(), 0);
    rising_.clear();
    falling_.clear();
    for (Index ray = 0; ray < size(); ++ray) {
      Real rate = 0;
      for (Index k = 0; k < dimension_; ++k) rate += row_[k] * weights(ray)[k];
      if (std::abs(rate) <= error) continue;
      plain_ = plain_ && std::abs(rate) > 1e5 * error;
      rates_[ray] = rate;
      (rate > 0 ? rising_ : falling_).push_back(ray);
    }
  }

  bool cut(const Corner<Real>& corner, Index position, Index most_rays, Monitor& monitor) {
    split(corner, position);
    const Index old_size = size();
    for (const Index falling : falling_) {
      if (old_size > 256) monitor.poll();
      for (const Index rising : rising_) {
        if (are_adjacent(rising, falling, old_size)) add_ray_between(rising, falling);
      }
      if (size() - std::ssize(falling_) > most_rays) return false;
    }
    rates_.resize(size(), 0);
    Index kept = 0;
    for (Index ray = 0; ray < size(); ++ray) {
      if (rates_[ray] < 0) continue;
      if (rates_[ray] == 0) add_row(zeros_.data() + ray * words_, position);
      if (kept < ray) {
        std::copy_n(weights(ray), dimension_, weights_.data() + kept * dimension_);
        std::copy_n(zeros(ray).data(), words_, zeros_.data() + kept * words_);
      }
      ++kept;
    }
    weights_.resize(kept * dimension_);
    zeros_.resize(kept * words_);
    return true;
  }

  /// Two rays span a face unless a third is tight on all the rows they share.
  bool are_adjacent(Index first, Index second, Index rays) {
    shared_.resize(words_);
    Index count = 0;
    for (Index w = 0; w < words_; ++w) {
      shared_[w] = zeros_[first * words_ + w] & zeros_[second * words_ + w];
      count += std::popcount(shared_[w]);
    }
    if (count < ambient_ - 2) return false;
    for (Index ray = 0; ray < rays; ++ray) {
      Index w = 0;
      while (w < words_ && (shared_[w] & ~zeros_[ray * words_ + w]) == 0) ++w;
      if (w == words_ && ray != first && ray != second) return false;
    }
    return true;
  }

  /// Follows a call of are_adjacent for the same rays.
  void add_ray_between(Index rising, Index falling) {
    const Index ray = size();
    zeros_.insert(zeros_.end(), shared_.begin(), shared_.end());
    weights_.resize(weights_.size() + dimension_);
    Real* mixed = weights_.data() + ray * dimension_;
    for (Index k = 0; k < dimension_; ++k) {
      mixed[k] = rates_[rising] * weights(falling)[k] - rates_[falling] * weights(rising)[k];
    }
    const Real largest = *std::max_element(mixed, mixed + dimension_);
    for (Index k = 0; k < dimension_; ++k) mixed[k] /= largest;
  }

  Index dimension_ = 0;
  Index ambient_ = 0;  // The dimension before equalities.
  Index words_ = 1;
  bool plain_ = true;
  std::vector<Real> weights_;
  std::vector<RowWord> zeros_;
  std::vector<RowWord> basis_;
  std::vector<RowWord> shared_;
  std::vector<Real> row_;
  std::vector<Real> rates_;
  Indices rising_;
  Indices falling_;
};

}  // namespace equilasso::detail
