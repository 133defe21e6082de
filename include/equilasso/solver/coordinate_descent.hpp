#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/detail/solver/any_solver.hpp"
#include "equilasso/detail/solver/descent/sweeps.hpp"
#include "equilasso/detail/solver/run.hpp"

namespace equilasso {

/// The default Solver. Coordinate descent finds the active set, and Newton steps on that set make
/// the fit exact. Along a path the last fit already gives the set, so it goes straight to those.
struct CoordinateDescent {
  /// Sweeps and Newton steps together, for each lambda.
  Index max_iterations = 100'000;

  detail::Run start(const Problem& problem) const {
    return {problem, {.improve = detail::descend_by_sweeps, .always = false}, max_iterations};
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
