#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/core/types.hpp"

// The prior on which features matter, and how much. There is a fixed chance that none does.
// Otherwise their number k is geometric, and all sets of that size are alike, which pays for the
// search through p candidates (Scott and Berger, Annals of Statistics 38, 2010). Their standardised
// effects are normal, with one unknown variance.

namespace equilasso::detail {

inline constexpr double chance_of_none = 0.25;

/// P(k + 1) / P(k), for k >= 1. A steeper decay favours one column that is correlated with the sum
/// of several causes over the causes themselves.
inline constexpr double size_decay = 0.9;

/// No set is larger. A move takes time in proportion to the size, and then to its cube.
inline constexpr Index largest_set = 150;

/// The prior variance of the intercept and of a forced feature's effect: wide, and yet enough to
/// keep them finite when they separate two classes.
inline constexpr double forced_variance = 100;

/// log P(a set of size + 1) - log P(a set of `size`), among `count` candidates.
inline double log_odds_of_adding(Index size, Index count) {
  if (size >= std::min(count, largest_set)) return -infinity;
  const auto p = static_cast<double>(count);
  const auto k = static_cast<double>(size);
  if (size > 0) return std::log(size_decay * (k + 1) / (p - k));
  const double chance_of_one =
      (1 - chance_of_none) * (1 - size_decay) / (1 - std::pow(size_decay, p));
  return std::log(chance_of_one / (chance_of_none * p));
}

/// The variance of effects, in units of the noise, is log-uniform between these two. Above them the
/// density falls as 1 / variance. A hard limit would shrink the effects of a nearly noiseless
/// outcome, and then favour splitting each among correlated features.
inline constexpr double least_effect_variance = 0.01;
inline constexpr double usual_effect_variance = 5;

/// The log density of the log of that variance, up to a constant.
inline double log_prior_of_variance(double log_variance) {
  if (log_variance < std::log(least_effect_variance)) return -infinity;
  return -std::max(0.0, log_variance - std::log(usual_effect_variance));
}

}  // namespace equilasso::detail
