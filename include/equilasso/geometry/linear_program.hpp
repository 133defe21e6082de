#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/core/execution.hpp"
#include "equilasso/detail/geometry/lp/range_search.hpp"
#include "equilasso/detail/geometry/lp/simplex.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso {

struct LinearSolution {
  LinearStatus status = LinearStatus::stalled;
  /// The maximum: -infinity if infeasible, infinity if unbounded, the last value if stalled.
  double value = 0;
  /// Where it is reached. Empty if no feasible point was found.
  Vector point{};
};

/// Maximises linear forms over one polytope. Each call starts from where the last one ended.
class LinearProgram {
 public:
  explicit LinearProgram(const Polytope& polytope) : simplex_(detail::checked(polytope)) {}

  LinearSolution maximize(const VectorView& objective) {
    const Index dimension = simplex_.dimension();
    detail::require_forms(objective, objective.size(), dimension, "the objective");
    const LinearStatus status = simplex_.maximize(objective.data());
    if (simplex_.start() != LinearStatus::optimal) return {status, -detail::infinity, {}};
    const Vector point = Eigen::Map<const Vector>(simplex_.tableau().point(), dimension);
    const bool endless = status == LinearStatus::unbounded;
    return {status, endless ? detail::infinity : objective.dot(point), point};
  }

 private:
  detail::Simplex simplex_;
};

struct Ranges {
  Vector lower{};  ///< The least value of each form; -infinity if it has none.
  Vector upper{};  ///< The greatest value of each form; infinity if it has none.
  /// False if a program stalled. Its end of the range is then infinite, so it still holds.
  bool converged = true;
};

/// The range of each row of `forms` over the polytope. An empty polytope gives every form the
/// empty range, from infinity to -infinity.
inline Ranges linear_ranges(const Polytope& polytope, const MatrixView& forms,
                            const Execution& execution = {}) {
  detail::require_forms(forms, forms.cols(), detail::checked(polytope).a.cols(), "each form");
  detail::Monitor monitor(execution, "linear programs", 2 * forms.rows());
  detail::RangeSearch search(polytope, forms);
  search.run(monitor);
  Ranges ranges{Vector(forms.rows()), Vector(forms.rows()), search.converged()};
  for (Index k = 0; k < forms.rows(); ++k) {
    ranges.upper[k] = search.maximum(2 * k);
    ranges.lower[k] = -search.maximum(2 * k + 1);
  }
  return ranges;
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
