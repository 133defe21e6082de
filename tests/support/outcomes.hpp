#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "equilasso/data/outcome.hpp"
#include "support/features.hpp"

// Seeded outcomes that depend on a few columns of a feature matrix.

namespace support {

using equilasso::Outcome;

enum class Family { rmse, deviance, poisson, cox };

inline constexpr std::array all_families{Family::rmse, Family::deviance, Family::poisson,
                                         Family::cox};

/// A mix of up to five standardised columns, with a standard deviation of about one.
inline Vector planted_signal(const Matrix& x, Random& random) {
  Vector signal = Vector::Zero(x.rows());
  for (int k = 0; k < 5; ++k) {
    Vector column = x.col(random.below(x.cols()));
    column.array() -= column.mean();
    const double deviation = column.norm() / std::sqrt(static_cast<double>(x.rows()));
    if (deviation > 0) signal += column * ((k % 2 == 0 ? 0.5 : -0.4) / deviation);
  }
  return signal;
}

inline double draw_count(double mean, Random& random) {
  if (mean > 50) return std::max(0.0, std::round(mean + std::sqrt(mean) * random.normal()));
  double count = -1;
  for (double waited = 0; waited <= mean; ++count) waited -= std::log(1 - random.uniform());
  return count;
}

/// `strength` is the size of the signal against the noise; at 100, classes are separable. The
/// first two rows make sure that the outcome varies and has an event.
inline Outcome make_outcome(Family family, const Matrix& x, std::uint64_t seed,
                            double strength = 1.5) {
  Random random(seed * 7919 + 1);
  Outcome outcome(strength * planted_signal(x, random));
  if (family == Family::cox) outcome.event.resize(x.rows());
  for (Index i = 0; i < x.rows(); ++i) {
    double& y = outcome.y[i];
    if (family == Family::rmse) {
      y += 2 + random.normal();
    } else if (family == Family::deviance) {
      y = i < 2 ? static_cast<double>(i) : random.uniform() * (1 + std::exp(-y)) < 1 ? 1 : 0;
    } else if (family == Family::poisson) {
      y = draw_count(std::exp(std::min(0.5 + y / 2, 12.0)), random) + (i == 0 ? 1 : 0);
    } else {
      y = -std::log(1 - random.uniform()) * std::exp(-std::clamp(y, -300.0, 300.0));
      outcome.event[i] = i < 2 || random.uniform() < 0.7 ? 1 : 0;
    }
  }
  return outcome;
}

/// Rounds survival times to this many distinct values, by rank.
inline void tie_times(Outcome& outcome, Index distinct) {
  const Vector times = outcome.y;
  for (Index i = 0; i < times.size(); ++i) {
    const Index level = (times.array() < times[i]).count() * distinct / times.size();
    outcome.y[i] = static_cast<double>(level);
  }
}

}  // namespace support
