#pragma once

#include <array>
#include <cmath>

#include "equilasso/core/types.hpp"

// The sampler sees the outcome through this interface alone. Each loss has a likelihood here, which
// is more forgiving than the loss where real data need that: a probability is only as good as the
// model of the noise behind it.

namespace equilasso::detail {

/// The logarithms of up to two parameters of the noise, such as its scale. They are sampled too.
using Noise = std::array<double, 2>;

/// The log-likelihood at one linear predictor eta.
struct RowTerms {
  double log_likelihood = 0;
  Vector gradient;   ///< In eta.
  Vector curvature;  ///< Near minus its second derivative, and not negative. It shapes proposals.
};

/// One chain's likelihood. It may keep scratch space, so chains do not share one.
class Likelihood {
 public:
  virtual ~Likelihood() = default;

  /// Fills `out`, whose vectors have an entry for each row. eta = 0 is a fair fit of no features.
  virtual void evaluate(const Vector& eta, const Noise& noise, RowTerms& out) = 0;

  /// How many entries of Noise are used.
  virtual int noise_parameters() const { return 0; }
  virtual Noise initial_noise() const { return {}; }

  /// Up to a constant, and minus infinity outside the prior's range.
  virtual double log_prior(const Noise& /*noise*/) const { return 0; }

  /// The variance in whose units the prior states the size of effects.
  virtual double effect_unit(const Noise& /*noise*/) const { return 1; }
};

/// log Gamma(x) for x > 0, to 1e-11, by Stirling's series. std::lgamma writes a global.
inline double log_gamma(double x) {
  constexpr double half_log_two_pi = 0.9189385332046727;
  constexpr double series_start = 15;
  double product = 1;
  for (; x < series_start; x += 1) product *= x;
  const double r = 1 / (x * x);
  const double series = (1.0 / 12 - r * (1.0 / 360 - r / 1260)) / x;
  return (x - 0.5) * std::log(x) - x + half_log_two_pi + series - std::log(product);
}

}  // namespace equilasso::detail
