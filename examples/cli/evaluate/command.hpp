#pragma once

#include <iosfwd>
#include <optional>

#include "commands/requests.hpp"

namespace equilasso::cli {

struct EvaluateRequest {
  FindRequest find{};  ///< What is done with the Lasso on each half.
  Count max_signatures = 100;
  Count tuning_folds = 5;
  bool no_ses = false;
  Count max_k = 0;  ///< 0 leaves it to cross-validation.
  std::optional<double> alpha{};
};

/// `equilasso evaluate`: how the signatures found on half of the rows predict the other half.
void run_evaluate(const EvaluateRequest& request, std::ostream& out);

}  // namespace equilasso::cli
