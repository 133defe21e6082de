#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/solver/fit.hpp"

namespace equilasso {

/// The best model, over all columns, that does without some features and has no more penalty than
/// the reference.
struct Replacement : Model {
  Indices banned{};  ///< The features that it does without, copies included, in column order.
  double price = 0;  ///< Its loss over the reference's, less 1.
  /// The features that enter, largest standardised weight first.
  Indices substitutes{};
  /// The duality gap, on the scale of the loss: no such model has a loss below loss - gap.
  double gap = 0;
  bool converged = true;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
