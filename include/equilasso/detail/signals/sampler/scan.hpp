#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "equilasso/detail/signals/sampler/proposals.hpp"
#include "equilasso/detail/signals/sampler/state.hpp"

namespace equilasso::detail {

/// Score tests of every candidate, as an addition to a model and in place of each of some members.
/// These are the forecasts of Jump, made for all candidates in one pass over the features.
class Scan {
 public:
  Scan(const State& state, Random& random)
      : state_(state),
        sharpness_(state.sharpness(state.now())),
        probes_(state.z().rows(), state.size() + 1),
        inverse_(state.size(), state.size()),
        newton_step_(state.now().slopes),
        freed_(random.permutation(state.member_count())),
        flattens_(random.below(3) == 0) {
    const Index size = state.size();
    const Index rows = state.z().rows();
    std::vector<double> unit_vector;
    for (Index k = 0; k < size; ++k) {
      const Vector column = times(state.z().column(state.now().columns[k]), state.metric().weights);
      for (Index i = 0; i < rows; ++i) probes_(i, k) = column[i] / state.unit();
      unit_vector.assign(size, 0);
      unit_vector[k] = 1;
      state.solve(unit_vector);
      std::copy_n(unit_vector.data(), size, &inverse_(0, k));
    }
    std::copy_n(state.now().rows.gradient.data(), rows, &probes_(0, size));
    state.solve(newton_step_);
    freed_.resize(std::min(state.member_count(), most_freed));
    const Index count = state.candidates().size();
    scores_.resize(count);
    precisions_.resize(count);
    places_.resize(freed_.size() + 1);
    for (Place& place : places_) place.shares.resize(count);
  }

  const State& state() const { return state_; }

  /// The vectors whose products with the candidates' columns are needed.
  const Matrix& probes() const { return probes_; }

  /// Takes those products for the candidates from `first` on, and writes their log Bayes factors
  /// into the shares. Different blocks may be scored at once.
  void score_block(Index first, const MatrixView& products) {
    const Index count = products.rows();
    const Index size = state_.size();
    const double variance = state_.now().variance;
    const Matrix regressions = product(products.leftCols(size), inverse_);

    // Given all the columns of the model.
    Vector scores = copy_of(products.col(size));
    Vector precisions = divided({&state_.metric().squared_norms[first], count}, state_.unit());
    for (Index k = 0; k < size; ++k) {
      add_scaled(products.col(k), -newton_step_[k], scores.data());
      for (Index j = 0; j < count; ++j) precisions[j] -= products(j, k) * regressions(j, k);
    }
    for (Index j = 0; j < count; ++j) {
      scores_[first + j] = scores[j];
      precisions_[first + j] = std::max(precisions[j], 0.0);
      precisions[j] = precisions_[first + j] + 1 / variance;
    }

    Vector logs(count);
    for (Index f = 0; f < std::ssize(places_); ++f) {
      // Freeing a member gives back the part of each candidate that it explained.
      const Index k = f > 0 ? state_.forced() + freed_[f - 1] : 0;
      const double* overlaps = f > 0 ? &regressions(0, k) : scores.data();
      const double member_precision = f > 0 ? 1 / inverse_(k, k) : 0;
      const double member_score =
          f > 0 ? member_precision * (newton_step_[k] + sharpness_ * state_.now().effects[k]) : 0;
      double* evidence = &places_[f].shares[first];
      for (Index j = 0; j < count; ++j) {
        const double score = scores[j] + overlaps[j] * member_score;
        const double precision =
            sharpness_ * (precisions[j] + overlaps[j] * overlaps[j] * member_precision);
        evidence[j] = score * score / (2 * precision);
        logs[j] = precision * variance;
      }
      log_in_place(logs);
      add_scaled(logs, -0.5, evidence);
    }
  }

  /// Once all are scored: the empty place first, then those of the freed members.
  std::vector<Place> take_places() {
    std::vector<Place> places = std::move(places_);
    const Index count = state_.candidates().size();
    const Index size = state_.member_count();
    for (Index f = 0; f < std::ssize(places); ++f) {
      // A member that is not the freed one cannot take the place.
      for (Index i = 0; i < size; ++i) {
        if (f == 0 || i != freed_[f - 1]) places[f].shares[state_.members()[i]] = -infinity;
      }
      const Index others = std::min({f == 0 ? size : size - 1, count - 1, largest_set - 1});
      normalize(places[f], log_odds_of_adding(others, count), f == 0);
    }
    return places;
  }

  /// Each candidate's score as an addition, and the likelihood's precision for it.
  const Vector& scores() const { return scores_; }
  const Vector& precisions() const { return precisions_; }

 private:
  static constexpr Index most_freed = 16;  ///< Bounds the memory of a scan.

  /// Turns log Bayes factors into shares.
  void normalize(Place& place, double log_prior_odds, bool is_empty) const {
    // Every addition that is sure to be accepted is as good as another. That also makes the chains
    // build their first models in different orders.
    constexpr double ample_log_odds = 3;
    const double ceiling = is_empty ? ample_log_odds - log_prior_odds : infinity;
    const double top = std::min(largest(place.shares), ceiling);
    if (std::isfinite(top)) {
      for (double& share : place.shares) share = std::min(share, ceiling) - top;
      exp_in_place(place.shares);
      // A set of k can be reached through any of its k places.
      const auto places = static_cast<double>(state_.member_count() + (is_empty ? 1 : 0));
      place.log_odds = log_prior_odds + top + std::log(sum(place.shares) / places);
    } else {
      place.shares = filled(place.shares.size(), 1);  // every candidate is a member already
    }
    if (flattens_) place.shares = place.shares.cwiseSqrt();
    place.shares = divided(place.shares, sum(place.shares));
  }

  const State& state_;
  double sharpness_;
  Matrix probes_;   // W z / unit for each column of the model, then the gradient in eta
  Matrix inverse_;  // of A
  std::vector<double> newton_step_;
  Vector scores_;
  Vector precisions_;
  Indices freed_;
  std::vector<Place> places_;
  bool flattens_;  // to reach the candidates that would fit a place in a different model
};

/// Scores every candidate for several scans of one design. Reading the columns from memory costs
/// more than multiplying them, so each is read once for all.
inline void score_candidates(std::vector<Scan>& scans, Monitor& monitor) {
  constexpr Index largest_block = 256;  // keeps a block's products in the cache
  constexpr Index wanted_blocks = 8;    // for the threads to share
  constexpr Index tile = 4;  // the product is quickest on a multiple of this many vectors
  const Standardized& z = scans.front().state().z();
  const Indices& columns = scans.front().state().candidates().columns;
  const Index block_size =
      std::min(largest_block, tile * (1 + std::ssize(columns) / (tile * wanted_blocks)));
  Indices starts{0};
  for (const Scan& scan : scans) starts.push_back(starts.back() + scan.probes().cols());
  Matrix probes = zeros(z.rows(), (starts.back() + tile - 1) / tile * tile);
  for (std::size_t s = 0; s < scans.size(); ++s) {
    std::copy_n(scans[s].probes().data(), scans[s].probes().size(), &probes(0, starts[s]));
  }
  parallel_for((std::ssize(columns) + block_size - 1) / block_size, monitor, [&](Index block, int) {
    const Index first = block * block_size;
    const Index count = std::min(block_size, std::ssize(columns) - first);
    Matrix products(count, probes.cols());
    z.transposed_times(IndexList(columns).subspan(first, count), {probes.data(), probes.rows()},
                       probes.cols(), {products.data(), count});
    for (std::size_t s = 0; s < scans.size(); ++s) {
      scans[s].score_block(first, products.middleCols(starts[s], starts[s + 1] - starts[s]));
    }
  });
}

}  // namespace equilasso::detail
