#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <string_view>
#include <thread>

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/runtime/arithmetic.hpp"
#include "equilasso/detail/runtime/messages.hpp"

namespace equilasso::detail {

/// Tracks one stage: counts steps from any thread, and spreads a cancellation to all of them.
class Monitor {
 public:
  /// It calls the execution's own callback, since a copy would lose what that has counted so far.
  Monitor(const Execution& execution, std::string_view stage, Index total = 0)
      : callback_(execution.on_progress), stage_(stage), total_(total) {
    start(execution.threads);
  }

  /// The callback of a temporary is moved in.
  Monitor(Execution&& execution, std::string_view stage, Index total = 0)
      : owned_callback_(std::move(execution.on_progress)),
        callback_(owned_callback_),
        stage_(stage),
        total_(total) {
    start(execution.threads);
  }
  Monitor(const Execution&&, std::string_view, Index = 0) = delete;

  int threads() const { return threads_; }

  void advance(Index steps = 1) {
    done_.fetch_add(steps, std::memory_order_relaxed);
    poll();
  }

  /// Throws Cancelled if the work should stop. Cheap enough to call every few microseconds.
  EQUILASSO_NOINLINE void poll() {
    if (callback_ && std::this_thread::get_id() == owner_) report();
    if (stopped_.load(std::memory_order_relaxed)) throw Cancelled();
  }

  /// Makes every later poll throw.
  void stop() { stopped_.store(true, std::memory_order_relaxed); }

  static constexpr std::chrono::milliseconds report_interval{20};

 private:
  using Clock = std::chrono::steady_clock;

  EQUILASSO_NOINLINE void start(int threads) {
    check_arithmetic();
    require(threads >= 0, "threads must not be negative, but is ", threads);
    static const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    threads_ = threads > 0 ? threads : cores;
    poll();
  }

  void report() {
    const auto now = Clock::now();
    if (now < next_report_ || stopped_.load(std::memory_order_relaxed)) return;
    next_report_ = now + report_interval;
    if (!callback_({stage_, done_.load(std::memory_order_relaxed), total_})) stop();
  }

  std::function<bool(const Progress&)> owned_callback_;
  const std::function<bool(const Progress&)>& callback_;
  std::string_view stage_;
  Index total_;
  int threads_ = 1;
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point next_report_ = Clock::time_point::min();
  std::atomic<Index> done_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace equilasso::detail
