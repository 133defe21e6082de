#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/core/types.hpp"

namespace equilasso {

struct SesOptions {
  /// The most features that a test is conditioned on.
  Index max_k = 3;
  /// A feature is independent of the outcome when its p-value is above this.
  double alpha = 0.05;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
