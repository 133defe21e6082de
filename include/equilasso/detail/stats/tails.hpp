#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "equilasso/core/types.hpp"

// Two-sided tail probabilities as logarithms. The probabilities themselves underflow at about
// 1e-308, and strong features would then all tie at 0.

namespace equilasso::detail {

/// log P(|N(0, 1)| > z), for z >= 0.
inline double log_normal_tails(double z) {
  constexpr double erfc_is_close_to_one_below = 0.5;  // its logarithm would lose digits
  constexpr double erfc_underflows_above = 25;
  const double x = z / std::numbers::sqrt2;
  if (x < erfc_is_close_to_one_below) return std::log1p(-std::erf(x));
  if (x < erfc_underflows_above) return std::log(std::erfc(x));
  // erfc(x) = exp(-x^2) / (x sqrt(pi)) * (1 - 1 / z^2 + 3 / z^4 - 15 / z^6 + ...)
  double series = 1;
  for (int k = 13; k >= 1; k -= 2) series = 1 - series * k / (z * z);
  return -x * x + std::log(series * std::numbers::inv_sqrtpi) - std::log(x);
}

/// log P(chi-square > statistic). Two more degrees of freedom than k add the term
/// x^(k/2) exp(-x) / Gamma(k/2 + 1) to the tail, with x half the statistic.
inline double log_chi_square_tail(double statistic, Index degrees = 1) {
  if (!(statistic > 0)) return 0;
  const double x = statistic / 2;
  const bool is_odd = degrees % 2 == 1;
  double tail = is_odd ? log_normal_tails(std::sqrt(statistic)) : -x;
  if (degrees <= 2) return tail;
  double term = -x + (is_odd ? std::log(2 * std::sqrt(x) * std::numbers::inv_sqrtpi) : std::log(x));
  for (Index k = is_odd ? 1 : 2; k < degrees; k += 2) {
    tail = std::max(tail, term) + std::log1p(std::exp(-std::abs(tail - term)));
    term += std::log(statistic / static_cast<double>(k + 2));
  }
  return std::min(tail, 0.0);
}

/// The logarithm of the beta function B(a, 1/2). It avoids std::lgamma, which writes a global
/// variable and so is not safe in threads, and whose difference at a and a + 1/2 would cancel.
inline double log_beta_half(double a) {
  constexpr double series_is_exact_from = 100;  // and the gamma function overflows at 171
  if (a < series_is_exact_from) {
    return std::log(std::tgamma(a) / std::tgamma(a + 0.5) / std::numbers::inv_sqrtpi);
  }
  // The asymptotic series, from Stirling's.
  const double u = 1 / (a * a);
  return std::log(std::numbers::pi / a) / 2 + (1.0 / 8 - u * (1.0 / 192 - u / 640)) / a;
}

/// The continued fraction 1 / (1 + t_1 / (1 + t_2 / (1 + ...))), term by term, by Lentz's method.
class ContinuedFraction {
 public:
  double value() const { return value_; }

  /// Returns the share by which the term changed the value.
  double add_term(double term) {
    numerator_ratio_ = away_from_zero(1 + term / numerator_ratio_);
    denominator_ratio_ = 1 / away_from_zero(1 + term * denominator_ratio_);
    value_ *= numerator_ratio_ * denominator_ratio_;
    return std::abs(numerator_ratio_ * denominator_ratio_ - 1);
  }

 private:
  /// Guards against a division by zero. The next term cancels the tiny number again.
  static double away_from_zero(double x) {
    constexpr double tiny = 1e-300;
    return std::abs(x) < tiny ? tiny : x;
  }

  // With A_j / B_j the fraction cut off after j terms, these are A_j / A_(j-1) and B_(j-1) / B_j.
  double numerator_ratio_ = infinity;
  double denominator_ratio_ = 1;
  double value_ = 1;
};

/// The regularised incomplete beta function I_x(a, b), divided by x^a (1 - x)^b / B(a, b). Its
/// continued fraction converges quickly for x < (a + 1) / (a + b + 2).
inline double beta_fraction(double a, double b, double x) {
  constexpr int max_steps = 100'000;  // about the square root of a are needed
  constexpr double rounding_level = 4 * epsilon;
  ContinuedFraction fraction;
  for (int step = 0; step < max_steps; ++step) {
    const double m = step;
    const double odd_term = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));
    const double even_term = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2));
    const double odd_change = fraction.add_term(odd_term);
    const double even_change = fraction.add_term(even_term);
    if (!(std::max(odd_change, even_change) > rounding_level)) break;
  }
  return fraction.value() / a;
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
  // Here the fraction is slow, so use I_x(a, b) = 1 - I_(1-x)(b, a).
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
