#pragma once

#include "equilasso/detail/push_options.hpp"

#include <optional>
#include <vector>

#include "equilasso/core/types.hpp"

// The enumeration goes up through levels, one polytope each. This is how far it may go, and how far
// it went.

namespace equilasso {

struct EnumerationOptions {
  /// A solution is equivalent when its loss is at most (1 + tolerance) times the reference's.
  double tolerance = 0.01;
  /// List only the solutions with exactly the reference's predictions.
  bool strong = false;
  /// The highest dimension whose vertices are listed. The strong polytope's always are.
  Index max_dimension = 20;
  /// The most vertices listed at one dimension.
  Index max_vertices = 100'000;
  /// When a limit ends the listing, go on proving dimensions within tolerance by a bound.
  bool certify_by_bound = true;
};

/// The vertices of one polytope.
struct Level {
  Index dimension = 0;
  Index vertices = 0;
  Index within_tolerance = 0;
  double worst_loss = 0;
  std::optional<double> bound{};  ///< On the loss, by the paper's Theorem 3.1.
  bool complete = true;           ///< Every vertex was seen.
};

/// Why the search went no higher.
enum class Stop {
  tolerance,      ///< The last level has a vertex outside the tolerance.
  max_dimension,  ///< That limit, or `strong`, left directions untried.
  max_vertices,   ///< That limit cut the last level short.
  exhausted,      ///< No direction is left.
};

struct SearchSummary {
  // As in Polytopes.
  Index nullity = 0;
  double box = 0;
  Vector singular_values{};  ///< Largest first.
  /// The highest dimension whose whole polytope is known to be within tolerance.
  Index certified_dimension = 0;
  Stop stop = Stop::exhausted;
  std::vector<Level> levels{};
  /// False if precision could not decide some vertex or range. Signatures may then be missing.
  bool reliable = true;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
