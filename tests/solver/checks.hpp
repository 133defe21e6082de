#pragma once

#include <gtest/gtest.h>

#include "equilasso/solver/cross_validation.hpp"
#include "equilasso/solver/fista.hpp"
#include "support/expect.hpp"
#include "support/random_case.hpp"

namespace solver_checks {

using namespace equilasso;
using namespace support;

inline std::string describe(const LassoCase& data) {
  return detail::concatenate("family ", static_cast<int>(data.family), ", ", data.x.rows(), " x ",
                             data.x.cols());
}

/// The fit says that it converged, and the oracle agrees with it and with its loss.
inline void expect_optimal(const LassoCase& data, const LassoFit& fit, double tolerance = 1e-10) {
  SCOPED_TRACE(detail::concatenate(describe(data), ", lambda ", fit.lambda));
  EXPECT_TRUE(fit.convergence.converged());
  EXPECT_LE(fit.convergence.kkt_residual, tolerance);
  EXPECT_LE(data.kkt_residual(fit.model, fit.lambda), 2 * tolerance);
  EXPECT_NEAR(fit.model.loss, data.loss(fit.model), 1e-9 * (1 + fit.model.loss));
}

/// The oracle is slow, so it sees a few of the fits.
inline void expect_optimal(const LassoCase& data, const Path& path) {
  EXPECT_TRUE(path.converged()) << describe(data);
  for (Index k = std::ssize(path.fits) - 1; k >= 0; k -= 23) {
    expect_optimal(data, path.fits[k], 1e-7);
  }
}

inline void expect_same_model(const Model& a, const Model& b, double tolerance = 1e-7) {
  ASSERT_EQ(a.features, b.features);
  EXPECT_NEAR(a.intercept, b.intercept, tolerance);
  EXPECT_THAT(a.coefficients, testing::Pointwise(testing::DoubleNear(tolerance), b.coefficients));
}

/// The exact fit at a share of lambda_max.
inline LassoFit fit_at(const Problem& problem, double share) {
  return fit_lasso(problem, share * problem.lambda_max());
}

}  // namespace solver_checks
