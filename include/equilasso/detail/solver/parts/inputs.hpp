#pragma once

#include "equilasso/detail/loss/objective.hpp"
#include "equilasso/solver/setup.hpp"

namespace equilasso {
class Problem;
}

namespace equilasso::detail {

/// What the caller gave beside the features, checked.
struct Inputs {
  AnyLoss loss;
  Outcome outcome;
  ModelOptions options;      ///< Its weights are always filled in.
  double outcome_shift = 0;  ///< Taken off a least-squares outcome, to keep its digits.
  Vector removed_offset{};   ///< Also taken off it, if it had one.

  bool has_intercept() const { return options.intercept && !loss.traits.shift_invariant; }
  bool has_proportions() const {
    return loss.traits.name == "deviance" && loss.traits.strata == Strata::none;
  }
  bool is_centered() const { return options.intercept || loss.traits.shift_invariant; }
};

const Inputs& inputs_of(const Problem& problem);

}  // namespace equilasso::detail
