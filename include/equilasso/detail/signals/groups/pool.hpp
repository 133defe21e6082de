#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "equilasso/detail/data/standardized.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/signals/sampler/candidates.hpp"
#include "equilasso/detail/signals/sampler/draws.hpp"

namespace equilasso::detail {

/// Some of the draws, at one bit each.
class DrawSet {
 public:
  explicit DrawSet(Index draws) : words_((draws + word_bits - 1) / word_bits) {}

  void insert(Index draw) { words_[draw / word_bits] |= std::uint64_t{1} << (draw % word_bits); }

  void insert(const DrawSet& other) {
    for (std::size_t k = 0; k < words_.size(); ++k) words_[k] |= other.words_[k];
  }

  Index count_outside(const DrawSet& other) const {
    return vectorized([&](auto set) {
      return set.count_only_in_first(words_.data(), other.words_.data(), std::ssize(words_));
    });
  }

 private:
  static constexpr Index word_bits = 64;

  std::vector<std::uint64_t> words_;
};

/// The candidates that groups are made from: the most promising, in the order of how often they
/// were drawn. One of them is known by its rank.
class Pool {
 public:
  EQUILASSO_COLD Pool(const Standardized& z, const Candidates& candidates, const Draws& draws)
      : z_(z), draws_(draws) {
    constexpr Index largest_pool = 2000;  // bounds the table of correlations at 32 MB
    Ranking order;
    for (Index j = 0; j < candidates.size(); ++j) {
      const double promise = static_cast<double>(draws.holding[j].size()) + draws.forecast[j];
      if (promise >= 1) order.emplace_back(-promise, j);
    }
    sort(order);
    order.resize(std::min(std::ssize(order), largest_pool));
    for (auto& [key, j] : order) key = -static_cast<double>(draws.holding[j].size());
    sort(order);
    for (Index rank = 0; rank < std::ssize(order); ++rank) {
      candidates_.push_back(order[rank].second);
      for (const Index j : candidates.parts_of(order[rank].second)) columns_.push_back(j);
      starts_.push_back(std::ssize(columns_));
      DrawSet& set = sets_.emplace_back(draws.size());
      for (const Index draw : holding(rank)) set.insert(draw);
    }
    means_ = z.dots(columns_, z.weights());
    correlations_.resize(size());
  }

  Index size() const { return std::ssize(candidates_); }
  Index draw_count() const { return draws_.size(); }
  Index candidate(Index rank) const { return candidates_[rank]; }
  const Indices& holding(Index rank) const { return draws_.holding[candidates_[rank]]; }
  double forecast(Index rank) const { return draws_.forecast[candidates_[rank]]; }
  const DrawSet& holding_set(Index rank) const { return sets_[rank]; }

  /// The size of one's correlation with each, by rank. Only the entries `among` are sure to be
  /// known. Between features of several columns it is that of their closest two.
  const Vector& correlations(Index rank, const Indices& among) {
    constexpr double unknown = -1;
    Vector& row = correlations_[rank];
    if (row.size() == 0) row = filled(size(), unknown);
    row[rank] = 1;
    Indices missing;
    for (const Index other : among) {
      if (row[other] == unknown && correlations_[other].size() > 0)
        row[other] = correlations_[other][rank];
      if (row[other] == unknown) missing.push_back(other);
    }
    if (missing.empty()) return row;

    Indices places;
    Indices columns;
    Indices ranks;
    for (const Index other : missing) {
      for (Index place = starts_[other]; place < starts_[other + 1]; ++place) {
        places.push_back(place);
        columns.push_back(columns_[place]);
        ranks.push_back(other);
      }
    }
    for (Index own = starts_[rank]; own < starts_[rank + 1]; ++own) {
      const Vector products = z_.dots(columns, times(z_.column(columns_[own]), z_.weights()));
      for (Index k = 0; k < products.size(); ++k) {
        // Without an intercept the columns are not centred.
        const double spreads = z_.spread(columns_[own]) * z_.spread(columns[k]);
        const double covariance = products[k] - means_[own] * means_[places[k]];
        const double size = spreads > 0 ? std::min(std::abs(covariance) / spreads, 1.0) : 0;
        row[ranks[k]] = std::max(row[ranks[k]], size);
      }
    }
    return row;
  }

 private:
  const Standardized& z_;
  const Draws& draws_;
  Indices candidates_;
  Indices columns_;
  Indices starts_{0};  // by rank, where its columns begin
  std::vector<DrawSet> sets_;
  Vector means_;
  std::vector<Vector> correlations_;  // each computed when first needed
};

}  // namespace equilasso::detail
