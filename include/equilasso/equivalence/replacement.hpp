#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/solver/fit.hpp"

namespace equilasso {

// A factor is named here by its first column, and `banned` lists all its columns.

/// A feature that takes over part of another's work when that one is banned.
struct StandIn {
  Index column = 0;  ///< The first of its group of copies. It may have been selected already.
  /// With standardised coefficients: the change in its own, times its correlation with the banned
  /// feature, over that feature's. An exact copy would have 1.
  double share = 0;
  /// With the banned feature. If either is a factor, it is the size of the strongest correlation
  /// between their columns.
  double correlation = 0;
};

/// The best model, over all columns, that does without some features and has no more penalty than
/// the reference.
struct Replacement : Model {
  Indices banned{};  ///< The features that it does without, copies included, in column order.
  double price = 0;  ///< Its loss over the reference's, less 1.
  /// The features that enter, largest standardised weight first. They take up the penalty that the
  /// ban frees, and need have nothing to do with what was banned: see stand_ins for that.
  Indices substitutes{};
  /// The duality gap, on the scale of the loss: no such model has a loss below loss - gap.
  double gap = 0;
  bool converged = true;

  // These two are filled in when one selected feature is banned, with or without copies.

  /// The features with a share of at least 0.1, largest first. Correlations are with banned[0].
  std::vector<StandIn> stand_ins{};
  /// It has no stand-in, but the small shares of many features add up to half or more.
  bool spread_thin = false;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
