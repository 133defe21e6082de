#include "equilasso/detail/geometry/vertices/floating_search.hpp"
#include "equilasso/geometry/linear_program.hpp"
#include "geometry/listing.hpp"

namespace equilasso::geometry_test::known {

TEST(KnownFamilies, Cubes) {
  for (Index d = 1; d <= 13; ++d) EXPECT_TRUE(has_vertices(cube(d), Index{1} << d)) << d;
}

TEST(KnownFamilies, CrossPolytopes) {
  for (Index d = 1; d <= 9; ++d) EXPECT_TRUE(has_vertices(cross_polytope(d), 2 * d)) << d;
}

TEST(KnownFamilies, Birkhoff) {
  Index permutations = 1;
  for (Index n = 1; n <= 5; ++n) EXPECT_TRUE(has_vertices(birkhoff(n), permutations *= n)) << n;
}

TEST(KnownFamilies, Hypersimplices) {
  EXPECT_TRUE(has_vertices(hypersimplex(10, 4), 210));
  EXPECT_TRUE(has_vertices(hypersimplex(13, 6), 1716));
  EXPECT_TRUE(has_vertices(hypersimplex(9, 3.5), 84 * 6));
  EXPECT_TRUE(has_vertices(hypersimplex(9, 9), 1));
}

Index binomial(Index n, Index k) { return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k; }

TEST(KnownFamilies, DualCyclicPolytopesMeetTheUpperBoundTheorem) {
  for (const auto& [d, n] :
       {std::pair{2, 200}, {3, 60}, {4, 40}, {5, 25}, {6, 24}, {8, 20}, {10, 18}}) {
    const Index count = binomial(n - (d + 1) / 2, d / 2) + binomial(n - d / 2 - 1, (d - 1) / 2);
    const Listing listing(dual_cyclic(d, n), {.noise = 1e-15});
    EXPECT_EQ(listing.summary.count, count) << d;
    EXPECT_EQ(std::ssize(std::set(listing.tight.begin(), listing.tight.end())), count) << d;
    EXPECT_TRUE(listing.summary.reliable) << d;
  }
}

TEST(KnownFamilies, ProductsOfSimplices) {
  EXPECT_TRUE(has_vertices(simplex_product({2, 3, 4, 5}), 3 * 4 * 5 * 6));
  EXPECT_TRUE(has_vertices(simplex_product({20, 30}), 21 * 31));
}

TEST(KnownFamilies, ManyDimensionsAreListedWholeAcrossBothPasses) {
  const Polytope polytope = simplex_product({1, 1, 1, 1, 1, 1, 1, 2, 16});
  EXPECT_TRUE(has_vertices(polytope, Listing(polytope), 128 * 3 * 17, 11));
}

TEST(KnownFamilies, ManyDimensionsOpenFlatAndRedundant) {
  Polytope polytope = simplex_product({2, 28});
  add_row(polytope, Vector::Ones(30), 2);
  add_row(polytope, Vector::Ones(30), 3);
  EXPECT_TRUE(has_vertices(polytope, 3 * 29));
  add_row(polytope, axis(30, 29), 0);
  EXPECT_TRUE(has_vertices(polytope, 3 * 28));
  Polytope open = orthant(30);
  add_row(open, Vector::Ones(30) - axis(30, 7), 1);
  EXPECT_THROW(Listing{open}, InvalidInput);
}

TEST(KnownFamilies, KleeMintyCubes) {
  for (const Index d : {5, 10, 13}) {
    Polytope polytope = orthant(d);
    for (Index i = 0; i < d; ++i) {
      Vector a = axis(d, i);
      for (Index j = 0; j < i; ++j) a[j] = std::ldexp(2.0, static_cast<int>(i - j));
      add_row(polytope, a, std::pow(5.0, static_cast<double>(i + 1)));
    }
    const VertexSummary summary = Listing(polytope).summary;
    EXPECT_EQ(summary.count, Index{1} << d);
    EXPECT_TRUE(summary.reliable);
  }
}

/// The reverse search runs a long way before it meets the degenerate vertices.
TEST(KnownFamilies, CubeWithACornerCutThroughItsNeighbours) {
  for (Index corner = 0; corner < 4096; corner += 1365) {
    Polytope polytope = cube(12);
    Vector a(12);
    for (Index j = 0; j < 12; ++j) a[j] = (corner >> j & 1) != 0 ? 1 : -1;
    add_row(polytope, a, std::popcount(static_cast<unsigned>(corner)) - 1);
    EXPECT_TRUE(has_vertices(polytope, 4095)) << corner;
  }
}

/// A simple polytope, cut through a few of its vertices.
Polytope with_degenerate_vertices(Index count, Random& random) {
  Polytope polytope = random_sign_polytope(random_frame(24, 7, random), random);
  for (Index k = 0; k < count; ++k) {
    const Vector vertex = LinearProgram(polytope).maximize(normal_vector(7, random)).point;
    const Vector a = vertex / vertex.norm() + 0.2 * normal_vector(7, random);
    add_row(polytope, a, a.dot(vertex));
  }
  return polytope;
}

TEST(KnownFamilies, ReverseSearchGoesPastAFewDegenerateVertices) {
  int degenerate = 0;
  for (int seed = 0; seed < 20 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = with_degenerate_vertices(1 + seed % 2, random);
    const Execution execution{.threads = 1};
    detail::Monitor monitor(execution, "vertices");
    detail::Simplex simplex(polytope);
    detail::RedundancyFilter filter(polytope, simplex);
    ASSERT_EQ(filter.find_bounding_box(monitor), LinearStatus::optimal);
    ASSERT_TRUE(filter.remove_redundant_rows(monitor));
    const detail::ReducedPolytope reduced = filter.result(1e-13);
    const detail::SearchTree tree(reduced);
    simplex.maximize(tree.root_objective().data());

    const detail::VertexSink::Visitor ignore = [](const VertexBlock&) { return true; };
    detail::VertexSink by_tree(ignore, 1'000'000);
    EXPECT_TRUE(detail::ReverseSearch(tree, monitor).run(reduced.basis_of(simplex), by_tree))
        << seed;
    detail::VertexSink by_walk(ignore, 1'000'000);
    const detail::RowSetTable none(tree.words);
    ASSERT_TRUE(
        detail::GraphWalk(reduced, simplex, none, monitor).run(detail::OnDoubt::stop, by_walk));
    EXPECT_EQ(by_tree.count(), by_walk.count()) << seed;
    const Listing listing(polytope);
    EXPECT_TRUE(has_vertices(polytope, listing, by_walk.count(), 5)) << seed;
    degenerate += std::any_of(listing.tight.begin(), listing.tight.end(),
                              [](auto& rows) { return rows.size() > 7; });
  }
  EXPECT_GT(degenerate, 15 * effort);
}

TEST(KnownFamilies, ManyDegenerateVerticesHandOverToTheGraphWalk) {
  // A product with a pyramid over a square: every fifth vertex is degenerate.
  Polytope polytope = cube(13);
  for (const Index j : {0, 1}) add_row(polytope, axis(13, j) + axis(13, 2), 1);
  EXPECT_TRUE(has_vertices(polytope, 5 * 1024));
}

TEST(KnownFamilies, ADegenerateVertexInManyDimensions) {
  // The cut replaces a vertex by nothing, and makes its 26 neighbours degenerate.
  Polytope polytope = simplex_product({1, 1, 1, 1, 1, 1, 1, 1, 2, 16});
  add_row(polytope, -Vector::Ones(26), -1);
  EXPECT_TRUE(has_vertices(polytope, Listing(polytope), 256 * 3 * 17 - 1, 11));
}

TEST(KnownFamilies, CopiesInARandomBasis) {
  for (int seed = 0; seed < 200 * effort; ++seed) {
    Random random(seed);
    Indices groups{2};
    Index count = 2;
    for (Index g = random.below(6); g > 0; --g) count *= groups.emplace_back(1 + random.below(4));
    EXPECT_TRUE(has_vertices(copies_polytope(groups, random), count)) << seed;
  }
  Random random(1);
  EXPECT_TRUE(has_vertices(copies_polytope({1, 100, 1}, random), 100));
}

TEST(KnownFamilies, ManyPairsOfCopiesStopAtTheLimit) {
  Random random(2);
  for (const Index pairs : {30, 80}) {
    const Polytope polytope = copies_polytope(Indices(pairs, 2), random);
    const Listing listing(polytope, {.max_vertices = 5000});
    EXPECT_FALSE(listing.summary.complete);
    EXPECT_TRUE(has_vertices(polytope, listing, 5000, 37));
  }
}

/// Its vertex at the apex has 2^25 edges.
TEST(KnownFamilies, PyramidOverALargeCubeStopsAtTheLimit) {
  Polytope polytope = orthant(26);
  for (Index j = 0; j < 25; ++j) add_row(polytope, axis(26, j) + axis(26, 25), 1);
  EXPECT_TRUE(has_vertices(polytope, Listing(polytope, {.max_vertices = 1000}), 1000));
}

TEST(KnownFamilies, ErrorDoesNotGrowAlongALongWalk) {
  Random random(3);
  const Polytope polytope = random_sign_polytope(random_frame(40, 12, random), random);
  const Listing listing(polytope);
  ASSERT_GT(listing.summary.count, 20'000);
  double worst = 0;
  for (Index v = 0; v < listing.summary.count; v += 7) {
    const Matrix values = detail::product(polytope.a, listing.points[v]);
    for (const Index i : listing.tight[v]) {
      worst = std::max(worst, std::abs(values(i, 0) - polytope.b[i]));
    }
  }
  EXPECT_LT(worst, 1e-12);
  EXPECT_TRUE(has_vertices(polytope, listing, listing.summary.count, 7));
}

}  // namespace equilasso::geometry_test::known
