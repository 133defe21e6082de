#pragma once

#include "equilasso/equivalence/resampling.hpp"

#include <vector>

#include "equilasso/detail/equivalence/checks.hpp"
#include "equilasso/detail/equivalence/reference/state.hpp"
#include "equilasso/detail/equivalence/resampling/resampled_fits.hpp"
#include "equilasso/detail/runtime/monitor.hpp"

namespace equilasso::detail {

EQUILASSO_COLD EQUILASSO_INLINE Reference bootstrap_reference(const Problem& problem, double lambda,
                                                              const ResamplingOptions& resampling,
                                                              const ReferenceOptions& options,
                                                              const Execution& execution,
                                                              const AnySolver& solver) {
  check_takes_supplied_fit(inputs_of(problem).loss.outputs());
  check_reference_lambda(lambda);
  Monitor monitor(execution, "preparing");
  const ReferenceState state(problem, options.merge_copies, monitor);
  const std::vector<ResampledFit> fits =
      fit_resamples(state.problem, lambda, resampling, execution, solver);
  SuppliedFit mean{.coefficients = zeros(problem.cols())};
  bool converged = true;
  for (const ResampledFit& fit : fits) {
    for (std::size_t k = 0; k < fit.model.features.size(); ++k) {
      mean.coefficients[fit.model.features[k]] +=
          fit.model.coefficients[k] / static_cast<double>(fits.size());
    }
    converged = converged && fit.converged;
  }
  Reference reference =
      detail::supplied_reference(state.problem, mean, lambda, options, execution, solver);
  if (!converged) reference.convergence.status = FitStatus::stalled;
  return reference;
}

}  // namespace equilasso::detail
