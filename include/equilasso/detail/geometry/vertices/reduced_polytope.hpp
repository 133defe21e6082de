#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "equilasso/detail/geometry/lp/simplex.hpp"

namespace equilasso::detail {

/// Vertices further apart than this share of the extent are never merged into one.
inline constexpr double widest_merge = 1e-9;

/// The rows that matter to the vertices of a bounded polytope, and its scale. The searches name a
/// row by its position in `rows`.
struct ReducedPolytope {
  const Polytope& polytope;
  /// First the *essential* rows, which were not shown to be redundant, in rising order. Then the
  /// *touching* ones: these are redundant, so not needed to find a vertex, but may be tight there.
  Indices rows{};
  Index essential = 0;           ///< How many rows are.
  Indices fixed{};               ///< The positions of a largest independent set of equalities.
  Indices equalities{};          ///< The positions of all equalities.
  std::vector<double> extent{};  ///< The size of each coordinate.
  double noise = 0;              ///< The relative error of the data.

  std::span<const Index> touching_rows() const { return std::span(rows).subspan(essential); }

  /// The position of an essential row, given the caller's number.
  Index position_of(Index row) const {
    return std::lower_bound(rows.begin(), rows.begin() + essential, row) - rows.begin();
  }

  /// The positions of the basic rows of a simplex that holds the essential rows.
  Indices basis_of(const Simplex& simplex) const {
    Indices basis = simplex.tableau().basis();
    for (Index& position : basis) position = position_of(simplex.tableau().row(position));
    return basis;
  }
};

}  // namespace equilasso::detail
