#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <string_view>
#include <thread>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

/// Tracks one stage: counts steps from any thread, and spreads a cancellation to all of them.
class Monitor {
 public:
  Monitor(const Execution& execution, std::string_view stage, Index total = 0)
      : callback_(execution.on_progress), stage_(stage), total_(total) {
    require(execution.threads >= 0, "threads must not be negative, but is ", execution.threads);
    static const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    threads_ = execution.threads > 0 ? execution.threads : cores;
    poll();
  }

  int threads() const { return threads_; }

  void advance(Index steps = 1) {
    done_.fetch_add(steps, std::memory_order_relaxed);
    poll();
  }

  /// Throws Cancelled if the work should stop. Cheap enough to call every few microseconds.
  void poll() {
    if (callback_ && std::this_thread::get_id() == owner_) report();
    if (stopped_.load(std::memory_order_relaxed)) throw Cancelled();
  }

  /// Makes every later poll throw.
  void stop() { stopped_.store(true, std::memory_order_relaxed); }

  static constexpr std::chrono::milliseconds report_interval{20};

 private:
  using Clock = std::chrono::steady_clock;

  void report() {
    const auto now = Clock::now();
    if (now < next_report_ || stopped_.load(std::memory_order_relaxed)) return;
    next_report_ = now + report_interval;
    if (!callback_({stage_, done_.load(std::memory_order_relaxed), total_})) stop();
  }

  std::function<bool(const Progress&)> callback_;
  std::string_view stage_;
  Index total_;
  int threads_ = 1;
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point next_report_ = Clock::time_point::min();
  std::atomic<Index> done_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace equilasso::detail
