#pragma once

#include <algorithm>

#include <vector>

#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "equilasso/detail/geometry/vertices/vertex_solver.hpp"
#include "equilasso/detail/geometry/vertices/zero_sets.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// The edges that leave a vertex, by the double description method. The edge columns of the basis
/// span a cone that holds them all, and each further tight row cuts it. A *ray* is a non-negative
/// combination of those columns.
template <class Real>
class TangentCone {
 public:
  /// Returns false if there were more than `most_rays` at some stage.
  bool build(const VertexSolver<Real>& vertex, Index most_rays, Monitor& monitor) {
    dimension_ = std::ssize(vertex.edge_columns());
    coordinates_ = vertex.tableau().dimension();
    is_clear_cut_ = true;
    zeros_.start(vertex.tableau().basis(), vertex.edge_columns(), std::ssize(vertex.tight()));
    weights_.clear();
    weights_.resize(dimension_ * dimension_);
    for (Index k = 0; k < dimension_; ++k) weights_[k * dimension_ + k] = 1;
    for (const Index position : vertex.tight_rows()) {
      if (vertex.tableau().column_of(position) != Tableau<Real>::none) continue;
      find_rates(vertex, position);
      if (!cut(position, most_rays, monitor)) return false;
    }
    return true;
  }

  /// The number of rays.
  Index size() const { return zeros_.size(); }
  /// The weight of each edge column in a ray.
  const Real* weights(Index ray) const { return weights_.data() + ray * dimension_; }
  /// The rows that stay tight along a ray.
  RowSetView zeros(Index ray) const { return zeros_[ray]; }
  /// Whether every decision was so clear that more precision could not change it.
  bool is_clear_cut() const { return is_clear_cut_; }

 private:
  /// Finds the rate of a row's slack along each ray, and sorts the rays by its sign.
  void find_rates(const VertexSolver<Real>& vertex, Index position) {
    // A ray carries the error of the cuts before it, so a rate gets more room than a slack.
    const double error = 8 * vertex.uncertainty(position);
    // A rate above this many errors keeps its sign in any precision.
    constexpr double clearly_not_zero = 1e5;
    row_.resize(dimension_);
    for (Index k = 0; k < dimension_; ++k) {
      row_[k] = vertex.tableau().rates(vertex.edge_columns()[k])[position];
    }
    rates_.clear();
    rates_.resize(size());
    rising_.clear();
    falling_.clear();
    for (Index ray = 0; ray < std::ssize(rates_); ++ray) {
      Real rate = 0;
      for (Index k = 0; k < dimension_; ++k) rate += row_[k] * weights(ray)[k];
      if (rough_size(rate) <= error) continue;
      is_clear_cut_ = is_clear_cut_ && rough_size(rate) > clearly_not_zero * error;
      rates_[ray] = rate;
      (rate > 0 ? rising_ : falling_).push_back(ray);
    }
  }

  /// Replaces the rays along which the row's slack falls by their combinations with adjacent rays
  /// along which it rises.
  bool cut(Index position, Index most_rays, Monitor& monitor) {
    constexpr Index rays_worth_a_poll = 256;
    const Index old_size = size();
    for (const Index falling : falling_) {
      if (old_size > rays_worth_a_poll) monitor.poll();
      for (const Index rising : rising_) {
        if (!zeros_.share_enough_rows(rising, falling, coordinates_)) continue;
        if (zeros_.add_if_adjacent(rising, falling, old_size)) add_combination(rising, falling);
      }
      if (size() - std::ssize(falling_) > most_rays) return false;
    }
    rates_.resize(size());
    Index kept = 0;
    for (Index ray = 0; ray < std::ssize(rates_); ++ray) {
      if (rates_[ray] < 0) continue;
      if (rates_[ray] == 0) zeros_.add_tight_row(ray, position);
      if (kept < ray) {
        std::copy_n(weights(ray), dimension_, weights_.data() + kept * dimension_);
        zeros_.move(ray, kept);
      }
      ++kept;
    }
    weights_.resize(kept * dimension_);
    zeros_.keep_first(kept);
    return true;
  }

  /// Adds the weights of the ray between two, along which the rate is 0. The largest is 1.
  void add_combination(Index rising, Index falling) {
    weights_.resize(weights_.size() + dimension_);
    Real* mixed = weights_.data() + weights_.size() - dimension_;
    Real largest = 0;
    for (Index k = 0; k < dimension_; ++k) {
      mixed[k] = rates_[rising] * weights(falling)[k] - rates_[falling] * weights(rising)[k];
      largest = std::max(largest, mixed[k]);
    }
    for (Index k = 0; k < dimension_; ++k) mixed[k] /= largest;
  }

  Index dimension_ = 0;  // The number of edge columns.
  Index coordinates_ = 0;
  bool is_clear_cut_ = true;
  ZeroSets zeros_;
  std::vector<Real> weights_;
  // Of the row that is cutting: its rate along each edge column, and along each ray.
  std::vector<Real> row_;
  std::vector<Real> rates_;
  Indices rising_;
  Indices falling_;
};

}  // namespace equilasso::detail
