#pragma once

#include <gtest/gtest.h>

#include <set>
#include <vector>

#include "equilasso/detail/geometry/vertices/row_set.hpp"
#include "equilasso/geometry/vertex_enumerator.hpp"
#include "geometry/families.hpp"
#include "geometry/oracle.hpp"

namespace equilasso::geometry_test {

#ifndef EQUILASSO_TEST_EFFORT
#define EQUILASSO_TEST_EFFORT 1
#endif
/// Multiplies the number of seeds, for a longer search than the tests can afford.
inline constexpr int effort = EQUILASSO_TEST_EFFORT;

/// What the enumerator gave, in its order.
struct Listing {
  explicit Listing(const Polytope& polytope, const VertexOptions& options = {},
                   const Execution& execution = {}) {
    const auto keep = [&](const VertexBlock& block) {
      for (Index v = 0; v < block.size(); ++v) {
        points.emplace_back(block.points().col(v));
        detail::list_rows(block.tight_rows(v), tight.emplace_back());
      }
      return true;
    };
    summary = enumerate_vertices(polytope, keep, options, execution);
  }

  VertexSummary summary;
  std::vector<Vector> points;
  std::vector<Indices> tight;
};

/// Each expected vertex once, with its tight rows. `units` are those of the listed coordinates.
inline testing::AssertionResult matches(const Listing& listing, VertexMap expected,
                                        double tolerance = 1e-11, const Vector& units = {}) {
  if (!listing.summary.complete || !listing.summary.reliable) {
    return testing::AssertionFailure() << "not complete and reliable";
  }
  if (listing.summary.count != std::ssize(expected) || listing.points.size() != expected.size()) {
    return testing::AssertionFailure() << listing.summary.count << ", not " << expected.size();
  }
  for (std::size_t v = 0; v < listing.points.size(); ++v) {
    const auto match = expected.extract(listing.tight[v]);
    if (!match) return testing::AssertionFailure() << "vertex " << v << " has wrong tight rows";
    for (Index j = 0; j < match.mapped().size(); ++j) {
      const double error =
          listing.points[v][j] / (units.size() > 0 ? units[j] : 1) - match.mapped()[j];
      if (!(std::abs(error) <= tolerance * (1 + match.mapped().norm()))) {
        return testing::AssertionFailure() << "vertex " << v << " is off by " << error;
      }
    }
  }
  return testing::AssertionSuccess();
}

/// So many distinct points of the polytope, each on the rows it calls tight and on no other.
inline testing::AssertionResult has_vertices(const Polytope& polytope, const Listing& listing,
                                             Index count, Index check_every = 1) {
  const auto distinct = std::ssize(std::set(listing.tight.begin(), listing.tight.end()));
  if (listing.summary.count != count || distinct != count || !listing.summary.reliable) {
    return testing::AssertionFailure() << listing.summary.count << " listed, " << distinct
                                       << " distinct, reliable " << listing.summary.reliable;
  }
  for (Index v = 0; v < count; v += check_every) {
    const Matrix values = detail::product(polytope.a, listing.points[v]);
    Indices tight;
    for (Index i = 0; i < polytope.a.rows(); ++i) {
      const double slack = polytope.b[i] - values(i, 0);
      const double error = 1e-11 * (1 + std::abs(polytope.b[i]));
      if (!(slack >= -error)) return testing::AssertionFailure() << "vertex " << v << " is outside";
      if (slack <= error) tight.push_back(i);
    }
    if (tight != listing.tight[v] || std::ssize(tight) < polytope.a.cols()) {
      return testing::AssertionFailure() << "vertex " << v << " has wrong tight rows";
    }
  }
  return testing::AssertionSuccess();
}

inline testing::AssertionResult has_vertices(const Polytope& polytope, Index count) {
  const Listing listing(polytope);
  if (!listing.summary.complete) return testing::AssertionFailure() << "not complete";
  return has_vertices(polytope, listing, count);
}

}  // namespace equilasso::geometry_test
