#pragma once

#include "equilasso/detail/solver/descent/sweeps.hpp"
#include "equilasso/detail/solver/run.hpp"
#include "equilasso/solver/coordinate_descent.hpp"

namespace equilasso {

EQUILASSO_INLINE detail::AnyRun CoordinateDescent::start(const Problem& problem) const {
  const detail::Descent descent{.improve = detail::descend_by_sweeps, .always = false};
  return detail::AnyRun::make<detail::Run>(problem, descent, max_iterations);
}

}  // namespace equilasso
