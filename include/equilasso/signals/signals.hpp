#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <string>

#include "equilasso/core/execution.hpp"
#include "equilasso/signals/signal_result.hpp"
#include "equilasso/solver/problem.hpp"

namespace equilasso {

/// Which features truly matter, by Bayesian variable selection. No Lasso is fitted.
///
///     const Signals signals = find_signals(Problem(x, y, Rmse{}));
///
/// A row's weight counts as that many repeats of it. A feature with a penalty factor of 0 is always
/// adjusted for, and one with an infinite factor is left out; other factors, `l1_ratio` and
/// `standardize` change nothing. Throws InvalidInput for a bad option, or with the message of
/// why_no_signals().
Signals find_signals(const Problem& problem, const SignalOptions& options = {},
                     const Execution& execution = {});

/// Why find_signals() cannot serve a problem, or nothing if it can. It needs a likelihood, which
/// only the library's own losses have.
std::optional<std::string> why_no_signals(const Problem& problem);

/// Throws InvalidInput for an option that is out of its range.
void check_signal_options(const SignalOptions& options);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/signals/signals.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
