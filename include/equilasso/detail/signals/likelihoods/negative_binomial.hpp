#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/signals/likelihoods/likelihood.hpp"

namespace equilasso::detail {

/// Counts with mean m and variance m + m^2 / size. Noise is {log size}. With a small probability a
/// row is wild instead, and follows a law with a very long tail that no feature affects. Without
/// that, one huge count would be evidence for every feature that is large in its row.
class NegativeBinomialLikelihood final : public Likelihood {
 public:
  static constexpr double wild_share = 1e-3;

  EQUILASSO_COLD NegativeBinomialLikelihood(const Vector& counts, const Vector& offset,
                                            const Vector& weights, bool has_intercept)
      : counts_(copy_of(counts)),
        weights_(copy_of(weights)),
        offset_(offset.size() > 0 ? copy_of(offset) : zeros(counts.size())),
        by_count_(ranked(counts)),
        log_wild_(counts.size()),
        constants_(counts.size()),
        means_(counts.size()),
        odds_(counts.size()),
        scratch_(counts.size()) {
    double mean_log_rate = 0;
    for (Index i = 0; i < counts.size(); ++i) {
      mean_log_rate += weights[i] * (std::log(counts[i] + 0.5) - offset_[i]);
      // A wild count y has the probability 1 / ((y + 1) (y + 2)).
      log_wild_[i] = std::log(wild_share) - std::log(counts[i] + 1) - std::log(counts[i] + 2);
    }
    if (!has_intercept) return;
    mean_log_rate /= sum(weights);
    for (double& value : offset_) value += mean_log_rate;
  }

  /// The value is taken relative to that of every row being wild.
  void evaluate(const Vector& eta, const Noise& noise, RowTerms& out) override {
    const Index n = eta.size();
    const double size = std::exp(noise[0]);
    if (size != constants_size_) set_constants(size);
    for (Index i = 0; i < n; ++i) {
      odds_[i] = std::min(eta[i] + offset_[i], largest_exponent) - noise[0];
      means_[i] = odds_[i];
    }
    exp_in_place(means_);  // m / size
    for (Index i = 0; i < n; ++i) scratch_[i] = 1 + means_[i];
    log_in_place(scratch_);
    for (Index i = 0; i < n; ++i) {
      odds_[i] = constants_[i] + counts_[i] * odds_[i] - (counts_[i] + size) * scratch_[i];
    }
    exp_in_place(odds_);  // of an ordinary row to a wild one
    for (Index i = 0; i < n; ++i) {
      scratch_[i] = 1 + odds_[i];
      const double factor = weights_[i] * (odds_[i] / scratch_[i]) / (1 + means_[i]);
      out.gradient[i] = factor * (counts_[i] - size * means_[i]);
      out.curvature[i] = factor * size * means_[i];
    }
    log_in_place(scratch_);
    out.log_likelihood = dot(weights_, scratch_);
  }

  int noise_parameters() const override { return 1; }

  /// Uniform, from far more spread than counts usually have to as good as Poisson.
  double log_prior(const Noise& noise) const override {
    return noise[0] >= least_log_size && noise[0] <= most_log_size ? 0 : -infinity;
  }

 private:
  static constexpr double least_log_size = -4;
  static constexpr double most_log_size = 8;
  static constexpr double largest_exponent = 300;  ///< Keeps the mean finite.

  /// The part of each row's log odds that the mean does not enter. Equal counts share the work.
  void set_constants(double size) {
    constants_size_ = size;
    const double shared = std::log1p(-wild_share) - log_gamma(size);
    double previous = -1;
    double constant = 0;
    for (const auto& [count, row] : by_count_) {
      if (count != previous) {
        constant = shared + log_gamma(count + size) - log_gamma(count + 1) - log_wild_[row];
      }
      previous = count;
      constants_[row] = constant;
    }
  }

  Vector counts_;
  Vector weights_;
  Vector offset_;
  Ranking by_count_;
  Vector log_wild_;
  Vector constants_;
  double constants_size_ = 0;
  Vector means_;
  Vector odds_;
  Vector scratch_;
};

}  // namespace equilasso::detail
