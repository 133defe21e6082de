#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>

#include "equilasso/data/folds.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso {

struct CrossValidationOptions {
  /// Fewer are used if there are fewer rows, rows of the rarer class, or events.
  Index folds = 10;
  std::uint64_t seed = 1;
  /// The caller's own folds: a label for each row. They override the two fields above.
  Indices fold_labels{};
  PathOptions path{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
