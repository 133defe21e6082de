#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/equivalence/enumeration.hpp"

namespace equilasso {

/// The paper's two kinds of feature. They speak of one polytope, not of all models.
enum class Role { indispensable, dispensable };

/// What a coefficient does over the equivalent solutions, in the caller's units.
struct FeatureRange {
  Index column = 0;
  double coefficient = 0;  ///< In the reference; 0 for a merged copy.
  double lower = 0;
  double upper = 0;
  Role role = Role::indispensable;  ///< Dispensable when the range holds 0.
  /// Some solution lacks it, the other columns of its factor, and all their merged copies.
  bool can_drop = false;
  /// It has no penalty, and so is held fixed.
  bool forced = false;
  /// The other columns of its group of copies.
  Indices copies{};
};

/// The reference's features and their copies, in column order, over the polytope of one dimension.
/// Whether that polytope is within any tolerance is the caller's matter.
std::vector<FeatureRange> classify_features(const Polytopes& polytopes, Index dimension,
                                            const Execution& execution = {});

/// The same over an enumeration's certified polytope and the solutions that it kept from beyond, so
/// that none of its signatures lacks an indispensable feature.
std::vector<FeatureRange> classify_features(const Polytopes& polytopes,
                                            const Enumeration& enumeration);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/signatures/classifier.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
