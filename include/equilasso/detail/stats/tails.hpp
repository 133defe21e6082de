#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "equilasso/core/types.hpp"

// Two-sided tail probabilities as logarithms. The probabilities themselves underflow near 1e-308,
// and strong features would then all tie at 0.

namespace equilasso::detail {

/// log P(|N(0, 1)| > z), for z >= 0.
inline double log_normal_tails(double z) {
  const double x = z / std::numbers::sqrt2;
  if (x < 0.5) return std::log1p(-std::erf(x));
  if (x < 25) return std::log(std::erfc(x));
  // erfc(x) = exp(-x^2) / (x sqrt(pi)) * (1 - 1 / z^2 + 3 / z^4 - 15 / z^6 + ...)
  double series = 1;
  for (int k = 13; k >= 1; k -= 2) series = 1 - series * k / (z * z);
  return -x * x + std::log(series * std::numbers::inv_sqrtpi) - std::log(x);
}

/// log P(chi-square with one degree of freedom > statistic).
inline double log_chi_square_tail(double statistic) {
  return log_normal_tails(std::sqrt(std::max(statistic, 0.0)));
}

/// log B(a, 1/2). std::lgamma writes a global, and a difference of two would cancel.
inline double log_beta_half(double a) {
  if (a < 100) return std::log(std::tgamma(a) / std::tgamma(a + 0.5) / std::numbers::inv_sqrtpi);
  const double u = 1 / (a * a);
  return std::log(std::numbers::pi / a) / 2 + (1.0 / 8 - u * (1.0 / 192 - u / 640)) / a;
}

/// I_x(a, b) divided by x^a (1 - x)^b / B(a, b), from its continued fraction by Lentz's method.
/// It converges quickly for x < (a + 1) / (a + b + 2).
inline double beta_fraction(double a, double b, double x) {
  double numerators = infinity;  // the ratio of the last two, and the same inverted below
  double denominators = 1;
  double value = 1;
  const auto add_term = [&](double term) {
    const auto nonzero = [](double v) { return std::abs(v) < 1e-300 ? 1e-300 : v; };
    numerators = nonzero(1 + term / numerators);
    denominators = 1 / nonzero(1 + term * denominators);
    value *= numerators * denominators;
    return std::abs(numerators * denominators - 1);
  };
  for (int step = 0; step < 100'000; ++step) {
    const double m = step;
    const double odd = add_term(-(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)));
    const double even = add_term((m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)));
    if (!(std::max(odd, even) > 4 * epsilon)) break;
  }
  return value / a;
}

/// log P(|Student's t| > t), which is log I_x(degrees / 2, 1 / 2) at x = degrees / (degrees + t^2).
inline double log_student_tails(double t, double degrees) {
  const double ratio = t * t / degrees;
  if (ratio == 0) return 0;
  if (ratio == infinity) return -infinity;
  const double a = degrees / 2;
  const double x = 1 / (1 + ratio);
  const double log_front = std::log(ratio) / 2 - (a + 0.5) * std::log1p(ratio) - log_beta_half(a);
  if (x < (a + 1) / (a + 2.5)) return log_front + std::log(beta_fraction(a, 0.5, x));
  return std::log1p(-std::exp(log_front) * beta_fraction(0.5, a, ratio * x));
}

/// Student's t has the same tails as a normal deviate between these two (Wallace's inequalities).
struct NormalDeviates {
  NormalDeviates(double t, double degrees)
      : most(std::sqrt(degrees * std::log1p(t * t / degrees))),
        least(most * std::sqrt(1 - 0.5 / degrees)) {}

  double most;
  double least;
};

}  // namespace equilasso::detail
