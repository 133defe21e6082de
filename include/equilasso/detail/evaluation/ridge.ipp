#pragma once

#include "equilasso/evaluation/ridge.hpp"

#include <utility>

#include "equilasso/detail/evaluation/ridge/ridge_folds.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/solver/cross_validation.hpp"

namespace equilasso {
namespace detail {

EQUILASSO_COLD inline void check_signatures(const std::vector<Indices>& signatures, Index cols) {
  for (std::size_t k = 0; k < signatures.size(); ++k) {
    Indices features = signatures[k];
    sort(features);
    for (std::size_t i = 0; i < features.size(); ++i) {
      require(features[i] >= 0 && features[i] < cols, "signature ", k, " names column ",
              features[i], ", but the features have ", cols, " columns");
      require(i == 0 || features[i] != features[i - 1], "signature ", k, " names column ",
              features[i], " twice");
    }
  }
}

}  // namespace detail

EQUILASSO_INLINE std::vector<RidgeFit> fit_ridges(const Problem& problem,
                                                  const std::vector<Indices>& signatures,
                                                  const RidgeOptions& options,
                                                  const Execution& execution) {
  detail::check_signatures(signatures, problem.cols());
  detail::Monitor monitor(execution, "fitting ridge models", std::ssize(signatures));
  CrossValidationOptions plan{options.folds, options.seed, options.fold_labels};
  plan.splits = options.splits;
  const detail::RidgeFolds folds(problem, signatures,
                                 detail::make_folds(detail::inputs_of(problem), plan), monitor);
  const Poll poll = [&] { monitor.poll(); };
  std::vector<RidgeFit> fits(signatures.size());
  detail::parallel_for(std::ssize(fits), monitor, [&](Index k, int) {
    const double penalty = detail::choose_ridge_penalty(folds, signatures[k], poll);
    detail::RidgeFolds::FinalFit fit = folds.fit(signatures[k], penalty, poll);
    fits[k] = {penalty, std::move(fit.model), fit.converged};
    monitor.advance();
  });
  return fits;
}

}  // namespace equilasso
