#pragma once

#include <cmath>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/solver/parts/penalties.hpp"

// Checks of the arguments that several stages take.

namespace equilasso::detail {

EQUILASSO_COLD inline void check_reference_lambda(double lambda) {
  require(std::isfinite(lambda) && lambda > 0, "lambda must be finite and positive, but is ",
          lambda);
}

EQUILASSO_COLD inline void check_takes_supplied_fit(Index outputs) {
  require(outputs == 1,
          "a supplied or averaged reference has one coefficient for each feature, but ",
          "the multinomial loss needs one for each of the ", outputs,
          " classes; give a lambda instead");
}

EQUILASSO_COLD inline void check_tolerance(double tolerance) {
  require(std::isfinite(tolerance) && tolerance >= 0,
          "tolerance must be finite and not negative, but is ", tolerance);
}

EQUILASSO_COLD inline void check_banned(const Penalties& penalties, const Indices& columns) {
  const Index cols = penalties.intercept_column() / penalties.outputs;
  for (const Index j : columns) {
    require(j >= 0 && j < cols, "there are ", cols, " columns, and so no column ", j,
            " to do without");
    require(penalties.l1[j] > 0, "column ", j,
            " has a penalty factor of 0, and so cannot be left out");
  }
}

EQUILASSO_COLD inline void check_costs(Numbers costs, Index cols) {
  require(costs.size() == cols, "the features have ", cols, " columns, but there are ",
          costs.size(), " costs");
  for (Index j = 0; j < cols; ++j) {
    require(std::isfinite(costs[j]) && costs[j] >= 0,
            "costs must be finite and not negative, but hold ", costs[j], " at column ", j);
  }
}

}  // namespace equilasso::detail
