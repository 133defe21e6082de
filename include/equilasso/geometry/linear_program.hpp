#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>

#include "equilasso/core/execution.hpp"
#include "equilasso/geometry/first_vertex.hpp"
#include "equilasso/geometry/polytope.hpp"

namespace equilasso {

namespace detail {
struct LinearProgramState;
}  // namespace detail

struct LinearSolution {
  LinearStatus status = LinearStatus::stalled;
  /// The maximum: -infinity if infeasible, infinity if unbounded, the last value if stalled.
  double value = 0;
  /// Where it is reached. Empty if no feasible point was found.
  Vector point{};
};

/// Maximises linear forms over one polytope, by the simplex method. It keeps its own copy of the
/// polytope. Each call starts from the vertex where the last one ended, so similar objectives are
/// cheap. A copy of the program goes on from the same vertex, independently.
///
/// A row counts as satisfied to within 1e-12 of its size. A result that rounding leaves in doubt is
/// found again in exact arithmetic. If that would take too long, the status is `stalled`, except
/// for an optimum that is only badly conditioned.
class LinearProgram {
 public:
  /// Throws InvalidInput if the polytope's sizes disagree or an entry is not finite.
  explicit LinearProgram(const Polytope& polytope);

  LinearProgram(const LinearProgram& other);
  LinearProgram(LinearProgram&& other) noexcept;
  LinearProgram& operator=(const LinearProgram& other);
  LinearProgram& operator=(LinearProgram&& other) noexcept;
  ~LinearProgram();

  /// The maximum of objective'x. The objective has one finite entry for each coordinate.
  LinearSolution maximize(const VectorView& objective);

 private:
  std::unique_ptr<detail::LinearProgramState> state_;
};

struct Ranges {
  Vector lower{};  ///< The least value of each form; -infinity if it has none.
  Vector upper{};  ///< The greatest value of each form; infinity if it has none.
  /// False if a program stalled. Its end of the range is then infinite, so it still holds.
  bool converged = true;
};

/// The range of each row of `forms` over the polytope. An empty polytope gives every form the
/// empty range, from infinity to -infinity. The result is the same at any number of threads.
Ranges linear_ranges(const Polytope& polytope, const MatrixView& forms,
                     const Execution& execution = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/geometry/lp/linear_program.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
