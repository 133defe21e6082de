#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>

#include "equilasso/core/types.hpp"

namespace equilasso {

/// How rows are drawn, or the outcome's subjects if it has them. Either way each class, or the
/// events, keep their share.
enum class Resampling {
  bootstrap,  ///< As many rows, drawn with replacement.
  halves,     ///< Half of the rows, drawn without replacement, as in stability selection.
};

struct ResamplingOptions {
  Index resamples = 100;
  Resampling scheme = Resampling::bootstrap;
  std::uint64_t seed = 1;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
