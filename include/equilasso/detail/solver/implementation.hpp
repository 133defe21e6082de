#pragma once

// The bodies of the public headers in solver/.

#include "equilasso/detail/solver/cross_validation.ipp"
#include "equilasso/detail/solver/derived_problems.ipp"
#include "equilasso/detail/solver/descent/coordinate_descent.ipp"
#include "equilasso/detail/solver/descent/fista.ipp"
#include "equilasso/detail/solver/fit.ipp"
#include "equilasso/detail/solver/newton/ridge_run.ipp"
#include "equilasso/detail/solver/path.ipp"
#include "equilasso/detail/solver/problem.ipp"
#include "equilasso/detail/solver/review.ipp"
#include "equilasso/detail/solver/standard_form.ipp"
