#pragma once

#include "arguments/common_flags.hpp"
#include "signals/command.hpp"

namespace equilasso::cli {

/// The options that `find` has too.
inline void add_signal_flags(const Flags& add, SignalRequest& signals) {
  const Range level{[](double x) { return x > 0 && x < 1; }, "above 0 and below 1"};
  const Range correlation{[](double x) { return x >= 0 && x <= 1; }, "from 0 to 1"};
  const Range effort{[](double x) { return x >= 0.1 && x <= 1000; }, "from 0.1 to 1000"};
  add.number("--level", signals.level, level, "The least probability of a signal (0.95)");
  add.number("--least-correlation", signals.least_correlation, correlation,
             "Between any two features of a signal (0.5)");
  add.number("--effort", signals.effort, effort, "Sample this many times as long (1)");
}

inline void add_signals_command_flags(CLI::App& app, SignalsRequest& request) {
  const Flags add{app, "Signals"};
  add_signal_flags(add, request.signals);
  add.count("--seed", request.fit.seed, 0, "Of the sampling (1)");
  const Flags model{app, "Model"};
  model.toggle("--no-intercept", request.fit.no_intercept, "Fit no intercept");
  model.names("--force", request.fit.force, "Adjust for these features in every model");
  model.file("--penalty-factors", request.fit.penalty_factors,
             "Lines of name,factor, of which only 0 (forced) and Inf (left out) matter here");
  add_report_flag(app, request.common);
  Flags{app, "Output"}.toggle("--full", request.full, "Shorten no name or list in the text");
  add_common_flags(app, request.common);
}

}  // namespace equilasso::cli
