#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/core/types.hpp"

namespace equilasso {

/// A measure at each lambda: its mean over the folds, by their weight, and that mean's standard
/// error. Folds where it is not defined are left out; with none left, both are NaN.
struct Curve {
  std::vector<double> mean{};
  std::vector<double> standard_error{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
