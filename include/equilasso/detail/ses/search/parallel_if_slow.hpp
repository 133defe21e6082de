#pragma once

#include <algorithm>
#include <chrono>

#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// Runs body(k) for each k in [0, count). Most batches of tests end before a thread could start, so
/// the calling thread begins alone, and the others join once its pace shows that enough is left.
template <class Body>
void parallel_if_slow(Index count, Monitor& monitor, const Body& body) {
  constexpr double seconds_to_judge_pace = 1e-4;
  constexpr double seconds_worth_threads = 1e-3;
  constexpr Index steps_per_poll = 16;
  constexpr Index chunks_per_thread = 8;  // so that the threads end at about the same time

  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  Index done = 0;
  const auto is_worth_threads = [&] {
    if (monitor.threads() == 1 || done == 0) return false;
    const double spent = std::chrono::duration<double>(Clock::now() - start).count();
    const double left = spent * static_cast<double>(count - done) / static_cast<double>(done);
    return spent > seconds_to_judge_pace && left > seconds_worth_threads;
  };
  for (; done < count && !is_worth_threads(); ++done) {
    if (done % steps_per_poll == 0) monitor.poll();
    body(done);
  }
  if (done == count) return;

  const Index left = count - done;
  const Index chunk = std::min(steps_per_poll, 1 + left / (chunks_per_thread * monitor.threads()));
  parallel_for((left + chunk - 1) / chunk, monitor, [&](Index task, int) {
    const Index first = done + task * chunk;
    for (Index k = first; k < std::min(first + chunk, count); ++k) body(k);
  });
}

}  // namespace equilasso::detail
