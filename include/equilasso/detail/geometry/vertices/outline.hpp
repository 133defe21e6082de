#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "equilasso/detail/geometry/lp/simplex.hpp"

namespace equilasso::detail {

/// The rows that matter to the vertices of a bounded polytope, and its scale.
struct Outline {
  const Polytope& polytope;
  /// First the rows that shape the polytope. Then the *watched* ones, which only touch it or come
  /// close: they are not needed to find a vertex, but may be tight there.
  Indices rows{};
  Index shaping = 0;
  Indices fixed{};       ///< Positions in `rows` of a largest independent set of equalities.
  Indices equalities{};  ///< Positions in `rows` of all equalities.
  std::vector<double> extent{};
  double noise = 0;  ///< The relative error of the data.

  std::span<const Index> watched() const { return std::span(rows).subspan(shaping); }

  /// The positions in `rows` of the rows that hold a simplex's columns.
  Indices basis_of(const Simplex& simplex) const {
    Indices basis;
    for (const Index position : simplex.tableau().holders()) {
      const Index row = simplex.tableau().row(position);
      basis.push_back(std::find(rows.begin(), rows.end(), row) - rows.begin());
    }
    return basis;
  }
};

}  // namespace equilasso::detail
