#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/data/outcome.hpp"

namespace equilasso {

/// How predictions are judged. Larger is better.
enum class Measure {
  r_squared,
  auc,  ///< The outcome is 0 or 1, and a higher prediction stands for 1.
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
