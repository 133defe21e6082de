#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

inline constexpr Index chain_count = 4;

/// Sets of candidates drawn from the posterior: equally many from each chain, chain after chain.
struct Draws {
  std::vector<Indices> sets;
  std::vector<Indices> holding;  ///< For each candidate, the draws that hold it, ascending.
  /// For each candidate, about how many of the draws scans of other models expect to hold it. It is
  /// biased, but for one that is rarely drawn it is far less noisy than the count.
  Vector forecast;

  Index size() const { return std::ssize(sets); }
  double share(Index count) const {
    return static_cast<double>(count) / static_cast<double>(size());
  }

  /// The draws that hold any of these candidates.
  Indices meeting(const Indices& candidates) const {
    std::vector<char> is_met(sets.size());
    for (const Index j : candidates) {
      for (const Index draw : holding[j]) is_met[draw] = 1;
    }
    Indices met;
    for (Index draw = 0; draw < size(); ++draw) {
      if (is_met[draw] != 0) met.push_back(draw);
    }
    return met;
  }

  /// The standard error of the share of the draws that are listed, from how the halves of the
  /// chains differ in it. So it is large when chains disagree, and when one of them drifts.
  double standard_error(const Indices& listed) const {
    constexpr Index batches = 2 * chain_count;
    double counts[batches] = {};
    for (const Index draw : listed) counts[draw * batches / size()] += 1;
    double squares = 0;
    for (const double count : counts) {
      const double excess =
          count * batches / static_cast<double>(size()) - share(std::ssize(listed));
      squares += excess * excess;
    }
    return std::sqrt(squares / (batches * (batches - 1)));
  }
};

}  // namespace equilasso::detail
