#pragma once

#include "equilasso/detail/push_options.hpp"

#include <functional>
#include <string_view>

#include "equilasso/core/error.hpp"
#include "equilasso/core/types.hpp"

namespace equilasso {

struct Progress {
  std::string_view stage;  ///< What is running, in words fit for a progress bar.
  Index done = 0;          ///< Steps finished in this stage.
  Index total = 0;         ///< Steps in this stage, or 0 when that is not known.
};

/// How a stage runs. Nothing here changes its result.
struct Execution {
  /// 0 uses every core.
  int threads = 0;
  /// Called on the calling thread only, and never copied, so it may keep a count. Return false to
  /// have the stage throw Cancelled.
  std::function<bool(const Progress&)> on_progress{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
