#pragma once

#include "equilasso/detail/push_options.hpp"

#include <cstdint>
#include <optional>
#include <vector>

#include "equilasso/data/folds.hpp"
#include "equilasso/solver/path.hpp"

namespace equilasso {

/// What cross-validation ranks lambdas by.
enum class ChooseBy {
  score,  ///< The loss's own held-out score, if its ScoreRole allows: mean absolute error, or AUC.
  loss,   ///< The held-out metric D.
};

struct CrossValidationOptions {
  /// Fewer are used if there are fewer rows, rows of the rarer class, or events.
  Index folds = 10;
  std::uint64_t seed = 1;
  /// The caller's own folds: a label for each row. They override the two fields above.
  Indices fold_labels{};
  /// If it gives neither lambdas nor a grid_ratio, the grid goes on past its end for as long as its
  /// last lambda is the best.
  PathOptions path{};
  ChooseBy choose_by = ChooseBy::score;
  /// Or the caller's own pairs of row sets, where the rows are not each held out exactly once: for
  /// a time series, repeated folds or a single validation set. They override `folds` and `seed`.
  std::vector<RowSplit> splits{};
  /// End the default grid once large models clearly and lastingly predict worse than the best. If
  /// it is not set, the search for equivalent solutions does so, and cross_validate does not.
  std::optional<bool> stop_early{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
