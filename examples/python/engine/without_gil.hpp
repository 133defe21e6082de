#pragma once

#include <chrono>

#include "equilasso/core/execution.hpp"
#include "fields.hpp"

namespace equilasso::python {

/// Returns work(execution), which runs with the GIL released. A signal handler that raises, as
/// Ctrl-C's does, cancels it, and its exception reaches the caller.
template <class Work>
auto without_gil(const Fields& options, const Work& work) {
  using Clock = std::chrono::steady_clock;
  // Taking the GIL can mean waiting for another thread, so it is done seldom.
  static constexpr std::chrono::milliseconds interval{50};
  auto next_check = Clock::now() + interval;
  bool raised = false;
  const auto check_signals = [&](const Progress&) {
    if (!raised && Clock::now() >= next_check) {
      const nb::gil_scoped_acquire gil;
      raised = PyErr_CheckSignals() != 0;
      next_check = Clock::now() + interval;
    }
    return !raised;
  };

  Execution execution{.threads = options.get<int>("threads")};
  const nb::module_ threading = nb::module_::import_("threading");
  if (threading.attr("current_thread")().is(threading.attr("main_thread")())) {
    execution.on_progress = check_signals;  // no other thread handles signals
  }
  try {
    const nb::gil_scoped_release released;
    auto result = work(execution);
    if (raised) throw Cancelled();
    return result;
  } catch (...) {
    if (raised) throw nb::python_error();
    throw;
  }
}

}  // namespace equilasso::python
