#pragma once

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <future>
#include <mutex>
#include <vector>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// Runs body(task, worker) for each task in [0, count), with worker in [0, monitor.threads()).
/// Which worker takes a task varies, so results must depend on the task alone. The first exception
/// stops the other workers at their next poll, and reaches the caller once all have ended.
inline void parallel_for(Index count, Monitor& monitor,
                         const std::function<void(Index, int)>& body) {
  std::atomic<Index> next = 0;
  std::exception_ptr failure;
  std::mutex failure_mutex;

  const auto guarded = [&](const auto& action) {
    try {
      action();
    } catch (...) {
      const std::scoped_lock lock(failure_mutex);
      if (!failure) failure = std::current_exception();
      monitor.stop();
    }
  };
  const auto work = [&](int worker) {
    guarded([&] {
      for (Index task = next++; task < count; task = next++) {
        monitor.poll();
        body(task, worker);
      }
    });
  };

  std::vector<std::future<void>> helpers;
  for (int worker = 1; worker < std::min<Index>(monitor.threads(), count); ++worker) {
    helpers.push_back(std::async(std::launch::async, work, worker));
  }
  work(0);
  // Only this thread may call the progress callback, so it keeps polling while it waits.
  for (const auto& helper : helpers) {
    while (helper.wait_for(Monitor::report_interval) != std::future_status::ready) {
      guarded([&] { monitor.poll(); });
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace equilasso::detail
