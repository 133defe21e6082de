#pragma once

#include "equilasso/solver/fit.hpp"

namespace equilasso {
class Problem;
}

namespace equilasso::detail {

/// The fit of the unpenalised columns alone. Every path starts there, and it sets the units of the
/// solver's tolerances.
struct NullModel {
  Fit fit{};                  ///< Its lambda is lambda_max.
  double gradient_scale = 0;  ///< The unit of KKT residuals.
  double gradient_norm = 0;   ///< The dual norm of the first gradient in eta.

  /// The size of the gradients of the selected features at this lambda.
  double gradient_at(double lambda) const {
    return lambda < fit.lambda ? gradient_scale * lambda / fit.lambda : gradient_scale;
  }
};

const NullModel& null_model_of(const Problem& problem);

}  // namespace equilasso::detail
