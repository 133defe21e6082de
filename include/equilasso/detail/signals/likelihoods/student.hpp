#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/signals/likelihoods/likelihood.hpp"

namespace equilasso::detail {

/// The least value with at least half of the weight at or below it.
EQUILASSO_COLD inline double weighted_median(const Vector& values, const Vector& weights) {
  double remaining = sum(weights) / 2;
  double median = 0;
  for (const auto& [value, row] : ranked(values)) {
    median = value;
    remaining -= weights[row];
    if (remaining <= 0) break;
  }
  return median;
}

/// The share of the weight that the most common value has.
EQUILASSO_COLD inline double largest_tie(const Vector& values, const Vector& weights) {
  double most = 0;
  double run = 0;
  double previous = infinity;
  for (const auto& [value, row] : ranked(values)) {
    run = (value == previous ? run : 0) + weights[row];
    previous = value;
    most = std::max(most, run);
  }
  return most / sum(weights);
}

/// Regression with Student t noise. Noise is the scale and the degrees of freedom, so the data
/// choose between tails that are normal and tails that make light of a wild row.
class StudentLikelihood final : public Likelihood {
 public:
  /// The outcome is put in units of its median absolute deviation, which one wild row cannot move.
  EQUILASSO_COLD StudentLikelihood(const Vector& y, const Vector& weights, bool has_intercept)
      : y_(copy_of(y)), weights_(copy_of(weights)), logs_(y.size()), total_(sum(weights)) {
    const double center = has_intercept ? weighted_median(y, weights) : 0;
    Vector distances(y.size());
    Vector off_center = copy_of(weights);
    for (Index i = 0; i < y.size(); ++i) {
      distances[i] = std::abs(y[i] - center);
      if (distances[i] == 0) off_center[i] = 0;
    }
    const double unit = weighted_median(distances, off_center);
    for (Index i = 0; i < y.size(); ++i) y_[i] = weights[i] > 0 ? (y[i] - center) / unit : 0;

    // When a share s of the rows have one value, a t with under s / (1 - s) degrees of freedom fits
    // them with a scale of 0 and calls all others wild. The floor stays far above that.
    const double tied = largest_tie(y, weights);
    least_degrees_ = 2 + 20 * tied / std::max(1 - tied, epsilon);
  }

  void evaluate(const Vector& eta, const Noise& noise, RowTerms& out) override {
    const double degrees = degrees_of(noise);
    const double variance = effect_unit(noise);
    const double rate = 1 / (degrees * variance);
    const double pull = (degrees + 1) * rate;
    const double information = (degrees + 1) / ((degrees + 3) * variance);
    const auto residuals = y_.array() - eta.array();
    logs_.array() = 1 + rate * residuals.square();
    out.gradient.array() = pull * weights_.array() * residuals / logs_.array();
    out.curvature = information * weights_;
    log_in_place(logs_);
    const double log_constant =
        log_gamma((degrees + 1) / 2) - log_gamma(degrees / 2) + std::log(rate) / 2;
    out.log_likelihood = total_ * log_constant - (degrees + 1) / 2 * dot(weights_, logs_);
  }

  int noise_parameters() const override { return 2; }
  Noise initial_noise() const override { return {0, std::log(4.0)}; }

  /// The log scale is uniform. The degrees of freedom are their floor times e^u, where u has the
  /// density e^-u (1 - e^-u), whose median is at 3.4 times the floor.
  double log_prior(const Noise& noise) const override {
    if (std::abs(noise[0]) > widest_log_scale) return -infinity;
    if (noise[1] <= 0 || noise[1] > widest_log_degrees) return -infinity;
    return std::log1p(-std::exp(-noise[1])) - noise[1];
  }

  double effect_unit(const Noise& noise) const override { return std::exp(2 * noise[0]); }

 private:
  /// Keeps an outcome without noise from driving the scale down to rounding error.
  static constexpr double widest_log_scale = 12;
  static constexpr double widest_log_degrees = 5;

  double degrees_of(const Noise& noise) const { return least_degrees_ * std::exp(noise[1]); }

  Vector y_;
  Vector weights_;
  Vector logs_;
  double total_;
  double least_degrees_ = 0;
};

}  // namespace equilasso::detail
