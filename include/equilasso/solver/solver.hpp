#pragma once

#include "equilasso/detail/push_options.hpp"

#include <concepts>
#include <functional>
#include <utility>

#include "equilasso/solver/fit.hpp"

namespace equilasso {

class Problem;

/// Called now and then by long work. It throws Cancelled when the work should stop.
using Poll = std::function<void()>;

/// A solver at work on one problem. Each fit starts where the last one ended, and a copy goes on
/// from the same place independently.
///
///     solve(lambda, tolerance, poll)   minimises until the KKT residual is within the tolerance
///     move_to(fit)                     starts the next solve from this point
///     ban(columns)                     holds these penalised columns at zero from now on
template <class T>
concept SolverRun = std::copyable<T> &&
    requires(T run, double number, const Poll poll, const Fit fit, const Indices columns) {
  { run.solve(number, number, poll) } -> std::same_as<Fit>;
  run.move_to(fit);
  run.ban(columns);
};

/// A policy whose start(problem) gives a SolverRun. It is called from several threads at once.
/// StandardForm gives it the objective.
template <class T>
concept Solver = requires(const T solver, const Problem& problem) {
  solver.start(problem);
}
&&SolverRun<decltype(std::declval<const T&>().start(std::declval<const Problem&>()))>&&
    std::copy_constructible<T>;

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
