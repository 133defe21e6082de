#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/core/types.hpp"

namespace equilasso {

/// The paper's two kinds of feature. They speak of one polytope, not of all models.
enum class Role { indispensable, dispensable };

/// One class's coefficient in the reference, and its range over the equivalent solutions.
struct ClassRange {
  double coefficient = 0;
  double lower = 0;
  double upper = 0;
};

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
  /// With several classes, one for each. The coefficient above is then the strength, as in Model,
  /// `lower` and `upper` bound it, and a column is dispensable if all classes can drop it at once.
  std::vector<ClassRange> classes{};
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
