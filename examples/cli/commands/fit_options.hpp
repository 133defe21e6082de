#pragma once

#include <vector>

#include "commands/session.hpp"
#include "equilasso/solver/cross_validation.hpp"

// From a FitRequest to the library's options.
namespace equilasso::cli {

/// The files that the request reads.
std::vector<NamedFile> files_read_for(const FitRequest& fit);

ModelOptions model_options(Session& session, const FitRequest& fit);

/// Its path has the values of --lambdas, of which one may be 0 only if `allows_zero`.
CrossValidationOptions validation_options(Session& session, const FitRequest& fit,
                                          bool allows_zero);

/// Tells the user if some fit of a cross-validation did not converge.
void review_convergence(Session& session, const CrossValidation& validation);

}  // namespace equilasso::cli
