#pragma once

#include <algorithm>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/random.hpp"

namespace equilasso::detail {

/// Draws an index with a probability in proportion to its weight.
class Lottery {
 public:
  double total() const { return cumulative_.empty() ? 0 : cumulative_.back(); }

  void add(Index index, double weight) {
    cumulative_.push_back(total() + weight);
    indices_.push_back(index);
  }

  Index draw(Random& random) const {
    const double ticket = random.uniform() * total();
    const auto winner = std::upper_bound(cumulative_.begin(), cumulative_.end() - 1, ticket);
    return indices_[winner - cumulative_.begin()];
  }

 private:
  std::vector<double> cumulative_;
  Indices indices_;
};

/// The candidates that could fill one place of a model, the other places being as they are.
struct Place {
  Vector shares;        ///< One for each candidate. They sum to 1.
  double log_odds = 0;  ///< Of its being filled.
};

/// Which candidate to propose, learned from the places that scans have found. A draw takes time in
/// log p, and every candidate keeps some chance.
///
/// The places c form a mixture m(j) = sum_c w_c q_c(j). To replace j, pick a place with probability
/// w_c q_c(j) / m(j), and draw from it. That is reversible with respect to m, so the Hastings ratio
/// of going from j to j' is m(j) / m(j').
class Proposals {
 public:
  explicit Proposals(Index count)
      : places_of_(count), tails_(zeros(count)), additions_(zeros(count)) {}

  /// Takes effect at the next finish().
  void learn(const Place& place, double weight) {
    Lottery listed;
    for (Index j = 0; j < tails_.size(); ++j) {
      const double mass = weight * place.shares[j];
      if (place.shares[j] < least_listed_share) {
        tails_[j] += mass;
        continue;
      }
      listed.add(j, mass);
      places_of_[j].add(std::ssize(places_), mass);
    }
    places_.push_back(std::move(listed));
    const bool is_idle = place.log_odds < idle_log_odds;
    const bool is_sure = place.log_odds > sure_log_odds;
    swap_chances_.push_back(is_idle ? idle_effort : 1);
    const double effort = is_idle ? idle_effort : is_sure ? sure_effort : 1;
    add_scaled(place.shares, effort * weight, additions_.data());
    total_ += weight;
  }

  void finish() {
    const auto count = static_cast<double>(tails_.size());
    tail_floor_ = uniform_share * total_ / count;
    addition_floor_ = uniform_share * sum(additions_) / count;
    tail_lottery_ = {};
    addition_lottery_ = {};
    for (Index j = 0; j < tails_.size(); ++j) {
      tail_lottery_.add(j, tails_[j] + tail_floor_);
      addition_lottery_.add(j, additions_[j] + addition_floor_);
    }
  }

  Index draw_addition(Random& random) const { return addition_lottery_.draw(random); }
  double addition_chance(Index j) const {
    return (additions_[j] + addition_floor_) / addition_lottery_.total();
  }

  /// It is j itself when no swap is to be tried.
  Index draw_replacement(Index j, Random& random) const {
    if (random.uniform() * mass(j) >= places_of_[j].total()) {
      return random.uniform() < idle_effort ? tail_lottery_.draw(random) : j;
    }
    const Index place = places_of_[j].draw(random);
    return random.uniform() < swap_chances_[place] ? places_[place].draw(random) : j;
  }

  /// m(j), up to a constant factor.
  double mass(Index j) const { return places_of_[j].total() + tails_[j] + tail_floor_; }

 private:
  /// Smaller shares of all places are pooled into one place, which bounds the memory.
  static constexpr double least_listed_share = 1e-3;
  static constexpr double uniform_share = 0.05;

  // Moves go where they decide a group. An idle place is often empty and holds no signal, and a
  // sure one hardly ever needs to be filled.
  static constexpr double idle_log_odds = 1.5;
  static constexpr double idle_effort = 0.15;
  static constexpr double sure_log_odds = 7;
  static constexpr double sure_effort = 0.1;

  std::vector<Lottery> places_;
  std::vector<double> swap_chances_;
  std::vector<Lottery> places_of_;  // for each candidate, the places that list it
  Vector tails_;
  Vector additions_;
  double total_ = 0;
  double tail_floor_ = 0;
  double addition_floor_ = 0;
  Lottery tail_lottery_;
  Lottery addition_lottery_;
};

}  // namespace equilasso::detail
