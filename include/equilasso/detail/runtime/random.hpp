#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

#include "equilasso/detail/linalg/vectors.hpp"

namespace equilasso::detail {

/// SplitMix64. The standard distributions and std::shuffle differ between implementations, and a
/// seed must give the same folds everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    state_ += 0x9e3779b97f4a7c15;
    std::uint64_t z = state_;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// Uniform on [0, 1).
  double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

  /// Uniform on 0, ..., bound - 1, with a bias of at most bound / 2^64.
  Index below(Index bound) {
    return static_cast<Index>(bits() % static_cast<std::uint64_t>(bound));
  }

  /// Standard normal, by the Box-Muller transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  /// 0, ..., size - 1 in random order.
  Indices permutation(Index size) {
    Indices order = indices_below(size);
    for (Index i = size - 1; i > 0; --i) std::swap(order[i], order[below(i + 1)]);
    return order;
  }

 private:
  std::uint64_t state_;
};

}  // namespace equilasso::detail
