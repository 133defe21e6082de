#pragma once

#include <chrono>
#include <exception>

#include "values.h"

namespace equilasso::r {

/// Returns work(execution), which Ctrl-C can end. The library reports progress on the calling
/// thread alone, so no other thread calls R. When R jumps, the jump is held back until the library
/// has stopped its threads and freed its memory.
template <class Work>
auto interruptible(const Fields& options, const Work& work) {
  using Clock = std::chrono::steady_clock;
  // A check also lets a graphical interface handle its events, so it is made seldom.
  static constexpr std::chrono::milliseconds interval{50};
  auto next_check = Clock::now() + interval;
  std::exception_ptr jump;
  const auto check = [&](const Progress&) {
    if (!jump && Clock::now() >= next_check) {
      try {
        cpp11::check_user_interrupt();
      } catch (const cpp11::unwind_exception&) {
        jump = std::current_exception();
      }
      next_check = Clock::now() + interval;
    }
    return !jump;
  };
  try {
    auto result = work(Execution{static_cast<int>(options.count("threads")), check});
    if (jump) throw Cancelled();
    return result;
  } catch (...) {
    if (jump) std::rethrow_exception(jump);
    throw;
  }
}

}  // namespace equilasso::r
