#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <system_error>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::cli::reading {

/// Calls body(first, last) on ranges that cover [0, count), on threads if the `cells` of all are
/// worth it. A range may be done twice, so doing it again must change nothing.
inline void for_ranges(std::size_t count, std::size_t cells, int threads,
                       const std::function<void(std::size_t, std::size_t)>& body) {
  constexpr std::size_t cells_a_task = 1 << 15;
  const std::size_t tasks = std::min(count, cells / cells_a_task);
  if (tasks < 2) return body(0, count);
  try {
    detail::Monitor monitor({.threads = threads}, "reading");
    detail::parallel_for(static_cast<Index>(tasks), monitor, [&](Index task, int) {
      body(count * task / tasks, count * (task + 1) / tasks);
    });
  } catch (const std::system_error&) {  // no thread could be started
    body(0, count);
  }
}

}  // namespace equilasso::cli::reading
