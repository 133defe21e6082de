#include "equilasso/detail/geometry/bound/quadratic_bound.hpp"

#include "geometry/listing.hpp"

namespace equilasso::geometry_test::bounds {

using detail::infinity;

/// A convex form, which is greatest at a vertex.
struct Form {
  Form(Index dimension, Random& random) : g(0.3 * normal_vector(dimension, random)) {
    Matrix root(dimension, dimension);
    for (double& entry : root.reshaped()) entry = random.normal();
    q = detail::transposed_product(root, root);
  }

  double maximum(const Polytope& polytope) const {
    double best = -infinity;
    for (const Vector& t : Listing(polytope).points) {
      best = std::max(best, g.dot(t) + t.dot(detail::product(q, t).col(0)) / 2);
    }
    return best;
  }

  double bound(const Polytope& polytope, const Matrix& forms, double enough = -infinity) const {
    return detail::quadratic_upper_bound(polytope, forms, linear_ranges(polytope, forms), g, q,
                                         enough);
  }

  Vector g;
  Matrix q;
};

TEST(QuadraticBound, HoldsOnDegenerateFlatEmptyAndOpenPolytopes) {
  for (int seed = 0; seed < 200 * effort; ++seed) {
    Random random(seed);
    const Polytope polytope = small_integer_polytope(random);
    const Form form(polytope.a.cols(), random);
    const double bound = form.bound(polytope, polytope.a.topRows(seed % 3));
    const Oracle<long> oracle(polytope);
    if (oracle.is_unbounded() || oracle.vertices().empty()) {
      EXPECT_EQ(bound, oracle.is_unbounded() ? infinity : -infinity) << seed;
    } else {
      EXPECT_GE(bound, form.maximum(polytope)) << seed;
      EXPECT_LT(bound, infinity) << seed;
    }
  }
}

TEST(QuadraticBound, IsCloseOnSignPolytopesOfAnySize) {
  double total = 0;
  constexpr int seeds = 30 * effort;
  for (int seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Matrix w = random_frame(10 + random.below(30), 1 + random.below(7), random);
    w.row(0) *= 1e-16;
    w.row(1) = w.row(2);
    Polytope polytope = random_sign_polytope(w, random);
    Form form(w.cols(), random);
    const double scale = std::pow(1e6, seed % 5 - 2);
    polytope.b *= scale;
    form.g *= scale;
    const double ratio = form.bound(polytope, w) / form.maximum(polytope);
    EXPECT_GE(ratio, 1) << seed;
    EXPECT_LT(ratio, 1.6) << seed;
    total += ratio;
  }
  EXPECT_LT(total / seeds, 1.1);
}

TEST(QuadraticBound, StaysValidWhenItStopsEarly) {
  Random random(1);
  const Polytope polytope = copies_polytope({2, 3, 1, 4, 2}, random);
  const Form form(polytope.a.cols(), random);
  const double maximum = form.maximum(polytope);
  EXPECT_GE(form.bound(polytope, polytope.a, maximum / 2), maximum);
  const double sufficient = form.bound(polytope, polytope.a, 2 * maximum);
  EXPECT_GE(sufficient, maximum);
  EXPECT_LE(sufficient, 2 * maximum);
}

TEST(QuadraticBound, HoldsWhereTheMaximumIsInside) {
  Random random(2);
  Form form(3, random);
  form.g = Vector::Ones(3);
  form.q = -2 * Matrix::Identity(3, 3);
  EXPECT_GE(form.bound(cube(3), cube(3).a), 0.75);
  EXPECT_LT(form.bound(cube(3), cube(3).a), 0.8);
  form.g.setZero();
  form.q.setZero();
  EXPECT_NEAR(form.bound(cube(3), cube(3).a), 0, 1e-200);
  EXPECT_THROW(form.bound(cube(2), cube(2).a), InvalidInput);
}

}  // namespace equilasso::geometry_test::bounds
