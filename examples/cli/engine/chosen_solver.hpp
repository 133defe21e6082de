#pragma once

#include "commands/requests.hpp"
#include "equilasso/solver/coordinate_descent.hpp"
#include "equilasso/solver/fista.hpp"

namespace equilasso::cli {

/// A Solver policy that chooses at run time, so that each stage is compiled once.
struct ChosenSolver {
  SolverRequest request;

  [[nodiscard]] auto start(const Problem& problem) const {
    return request.fista ? Fista{request.max_iterations}.start(problem)
                         : CoordinateDescent{request.max_iterations}.start(problem);
  }
};

}  // namespace equilasso::cli
