#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/signals/likelihoods/likelihood.hpp"

namespace equilasso::detail {

/// log Gamma of many positive numbers, up to a constant, and its derivative. Gamma(x) is
/// Gamma(x + shift) / (x (x + 1) ... (x + shift - 1)), and Stirling's series gives the first.
struct LogGammas {
  explicit LogGammas(Index size) : values(size), slopes(size), logs(size) {}

  void evaluate(const Vector& x) {
    constexpr int shift = 6;  // from here the series is good to 2e-9
    for (Index i = 0; i < x.size(); ++i) {
      double product = x[i];
      double slope = 1;
      for (int k = 1; k < shift; ++k) {
        slope = slope * (x[i] + k) + product;
        product *= x[i] + k;
      }
      values[i] = product;
      slopes[i] = slope / product;
      logs[i] = x[i] + shift;
    }
    log_in_place(values);
    log_in_place(logs);
    for (Index i = 0; i < x.size(); ++i) {
      const double s = x[i] + shift;
      const double r = 1 / s;
      const double series = r * (1.0 / 12 - r * r * (1.0 / 360 - r * r * (1.0 / 1260)));
      values[i] = (s - 0.5) * logs[i] - s + series - values[i];
      slopes[i] = logs[i] - r * (0.5 + r * (1.0 / 12 - r * r * (1.0 / 120))) - slopes[i];
    }
  }

  Vector values;
  Vector slopes;
  Vector logs;
};

/// k successes in n trials, whose chance varies from row to row by a beta law with the parameters
/// a = size p and b = size (1 - p). Noise is {log size}. Under the plain binomial law, rows with
/// many trials would make every such variation evidence for some feature. With a small probability
/// a row is wild instead, and every k is as likely.
class BetaBinomialLikelihood final : public Likelihood {
 public:
  static constexpr double wild_share = 1e-3;

  EQUILASSO_COLD BetaBinomialLikelihood(const Vector& shares, const Vector& offset,
                                        const Vector& trials, double intercept)
      : trials_(copy_of(trials)),
        successes_(times(shares, trials)),
        offset_(filled(trials.size(), intercept)),
        log_choices_(trials.size()),
        constants_(trials.size()),
        chances_(trials.size()),
        odds_(trials.size()),
        arguments_(4 * trials.size()),
        gammas_(4 * trials.size()) {
    add_scaled(offset, 1, offset_.data());
    for (Index i = 0; i < trials.size(); ++i) {
      // A wild k has the probability 1 / (n + 1).
      log_choices_[i] = std::log((1 - wild_share) / wild_share) + log_gamma(trials[i] + 2) -
                        log_gamma(successes_[i] + 1) - log_gamma(trials[i] - successes_[i] + 1);
    }
  }

  /// The value is taken relative to that of every row being wild.
  void evaluate(const Vector& eta, const Noise& noise, RowTerms& out) override {
    const Index n = eta.size();
    const double size = std::exp(noise[0]);
    if (size != constants_size_) set_constants(size);
    set_arguments(eta, size);
    gammas_.evaluate(arguments_);
    const auto ratio = [&](const Vector& terms, Index i, double sign) {
      return terms[i] - terms[n + i] + sign * (terms[2 * n + i] - terms[3 * n + i]);
    };
    for (Index i = 0; i < n; ++i) odds_[i] = constants_[i] + ratio(gammas_.values, i, 1);
    exp_in_place(odds_);  // of an ordinary row to a wild one
    for (Index i = 0; i < n; ++i) {
      const double variance = chances_[i] * (1 - chances_[i]) * odds_[i] / (1 + odds_[i]);
      out.gradient[i] = variance * size * ratio(gammas_.slopes, i, -1);
      out.curvature[i] = variance * trials_[i] * (size + 1) / (size + trials_[i]);
      odds_[i] += 1;
    }
    log_in_place(odds_);
    out.log_likelihood = sum(odds_);
  }

  int noise_parameters() const override { return 1; }

  /// Uniform, from rows that are nearly all or nothing to as good as binomial.
  double log_prior(const Noise& noise) const override {
    return noise[0] >= least_log_size && noise[0] <= most_log_size ? 0 : -infinity;
  }

  /// As for two classes.
  double effect_unit(const Noise& /*noise*/) const override {
    return std::numbers::pi * std::numbers::pi / 3;
  }

 private:
  static constexpr double least_log_size = -3;
  static constexpr double most_log_size = 12;
  static constexpr double largest_exponent = 300;  ///< Keeps a and b above 0.

  void set_constants(double size) {
    constants_size_ = size;
    const double shared = log_gamma(size);
    for (Index i = 0; i < trials_.size(); ++i) {
      constants_[i] = log_choices_[i] + shared - log_gamma(size + trials_[i]);
    }
  }

  /// a + k, a, b + n - k and b, each for all rows.
  void set_arguments(const Vector& eta, double size) {
    const Index n = eta.size();
    for (Index i = 0; i < n; ++i) {
      odds_[i] = std::clamp(eta[i] + offset_[i], -largest_exponent, largest_exponent);
    }
    exp_in_place(odds_);
    for (Index i = 0; i < n; ++i) {
      chances_[i] = odds_[i] / (1 + odds_[i]);
      arguments_[n + i] = size * chances_[i];
      arguments_[3 * n + i] = size / (1 + odds_[i]);
      arguments_[i] = arguments_[n + i] + successes_[i];
      arguments_[2 * n + i] = arguments_[3 * n + i] + (trials_[i] - successes_[i]);
    }
  }

  Vector trials_;
  Vector successes_;
  Vector offset_;
  Vector log_choices_;
  Vector constants_;
  double constants_size_ = 0;
  Vector chances_;
  Vector odds_;
  Vector arguments_;
  LogGammas gammas_;
};

}  // namespace equilasso::detail
