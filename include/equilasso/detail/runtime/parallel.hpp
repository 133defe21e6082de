#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

/// body(task, worker)
using TaskBody = std::function<void(Index, int)>;

/// The threads of one parallel_for. Each takes the next task that nobody has.
class Team {
 public:
  Team(Index count, Monitor& monitor, const TaskBody& body)
      : count_(count), monitor_(monitor), body_(body) {}

  EQUILASSO_NOINLINE void run() {
    std::vector<std::thread> helpers(std::clamp<Index>(count_, 1, monitor_.threads()) - 1);
    Index started = 0;
    try {
      for (std::thread& helper : helpers) {
        helper = std::thread([this, worker = static_cast<int>(started) + 1] { help(worker); });
        ++started;
      }
    } catch (...) {
      fail();
    }
    work(0);
    wait_for(started);
    for (Index k = 0; k < started; ++k) helpers[k].join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void work(int worker) {
    try {
      for (Index task = next_task_++; task < count_; task = next_task_++) {
        monitor_.poll();
        body_(task, worker);
      }
    } catch (...) {
      fail();
    }
  }

  void help(int worker) {
    work(worker);
    const std::scoped_lock lock(mutex_);
    ++finished_helpers_;
    helper_finished_.notify_one();
  }

  /// Only the calling thread may call the progress callback, so it keeps polling while it waits.
  void wait_for(Index helpers) {
    std::unique_lock lock(mutex_);
    const auto are_finished = [&] { return finished_helpers_ == helpers; };
    while (!helper_finished_.wait_for(lock, Monitor::report_interval, are_finished)) {
      lock.unlock();
      try {
        monitor_.poll();
      } catch (...) {
        fail();
      }
      lock.lock();
    }
  }

  /// Keeps the exception in flight if it is the first, and stops the other workers.
  EQUILASSO_NOINLINE void fail() {
    const std::scoped_lock lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    monitor_.stop();
  }

  Index count_;
  Monitor& monitor_;
  const TaskBody& body_;
  std::atomic<Index> next_task_ = 0;
  std::mutex mutex_;  // guards the three members below
  std::condition_variable helper_finished_;
  Index finished_helpers_ = 0;
  std::exception_ptr failure_;
};

/// Runs body(task, worker) for each task in [0, count), with worker in [0, monitor.threads()).
/// Which worker takes a task varies, so results must depend on the task alone. The first exception
/// stops the other workers at their next poll, and reaches the caller once all have ended.
inline void parallel_for(Index count, Monitor& monitor, const TaskBody& body) {
  Team(count, monitor, body).run();
}

}  // namespace equilasso::detail
