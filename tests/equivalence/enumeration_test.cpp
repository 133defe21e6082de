#include <map>

#include "equivalence/verify.hpp"

namespace enumeration_test {

using namespace verify;
using support::make_case;
using support::Shape;

/// Where these rows meet, by Gauss-Jordan elimination; nothing if they do not meet in one point.
std::optional<Vector> intersection(const Polytope& polytope, const Indices& rows) {
  const Index d = polytope.a.cols();
  std::vector<Reals> system;
  for (const Index row : rows) {
    system.emplace_back(polytope.a.row(row).begin(), polytope.a.row(row).end());
    system.back().push_back(polytope.b[row]);
  }
  for (Index c = 0; c < d; ++c) {
    for (Index r = c + 1; r < d; ++r) {
      if (std::abs(system[r][c]) > std::abs(system[c][c])) std::swap(system[r], system[c]);
    }
    if (std::abs(system[c][c]) < 1e-11) return std::nullopt;
    for (Index r = 0; r < d; ++r) {
      const Real factor = r == c ? 0 : system[r][c] / system[c][c];
      for (Index k = c; k <= d; ++k) system[r][k] -= factor * system[c][k];
    }
  }
  Vector point(d);
  for (Index c = 0; c < d; ++c) point[c] = static_cast<double>(system[c][d] / system[c][c]);
  return point;
}

/// The model at each vertex, found by trying every subset of the constraints.
std::vector<Model> brute_force(const Polytopes& polytopes, Index dimension) {
  const Polytope polytope = polytopes.polytope(dimension);
  std::map<Indices, Model> vertices;
  std::vector<int> chosen(polytope.a.rows());
  std::fill_n(chosen.begin(), dimension, 1);
  do {
    Indices rows;
    for (Index row = 0; row < polytope.a.rows(); ++row) {
      if (chosen[row] != 0) rows.push_back(row);
    }
    const std::optional<Vector> point = intersection(polytope, rows);
    if (!point) continue;
    const Vector slack = (polytope.b - polytope.a.lazyProduct(*point)) / polytopes.box();
    if (slack.minCoeff() < -1e-10) continue;
    vertices[detail::positive_rows(Vector(1e-10 - slack.array()))] = polytopes.model(*point);
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  std::vector<Model> models;
  models.reserve(vertices.size());
  for (const auto& [tight, model] : vertices) models.push_back(model);
  return models;
}

Polytopes polytopes_of(const LassoCase& data, double share) {
  const Problem problem = data.problem();
  return Polytopes(fit_reference(problem, share * problem.lambda_max()));
}

TEST(Polytopes, MoveAlongTheLeastSingularDirections) {
  LassoCase data = make_case(Family::rmse, Shape::correlated, 50, 12, 1);
  data.options.weights = support::normal_matrix(50, 1, 2).cwiseAbs();
  const Polytopes polytopes = polytopes_of(data, 0.005);
  const Matrix z = support::standardize(data.x, data.options.weights);
  const Index size = std::ssize(polytopes.support());
  const Matrix w = -polytopes.polytope(size).a.topRows(size);
  Matrix images = Matrix::Zero(50, size);
  for (Index i = 0; i < size; ++i) {
    const Index j = polytopes.support()[i];
    images += std::copysign(1.0, polytopes.reference().model.coefficient(j)) *
              z.col(j).lazyProduct(w.row(i));
  }
  const Vector weights = data.options.weights / data.options.weights.sum();
  const Vector sigma = polytopes.singular_values().reverse();
  EXPECT_TRUE(std::is_sorted(sigma.begin(), sigma.end()));
  for (Index a = 0; a < size; ++a) {
    for (Index b = 0; b < size; ++b) {
      EXPECT_NEAR(w.col(a).dot(w.col(b)), a == b ? 1 : 0, 1e-12);
      EXPECT_NEAR(images.col(a).cwiseProduct(weights).dot(images.col(b)),
                  a == b ? sigma[a] * sigma[a] : 0, 1e-11);
    }
  }
}

TEST(Enumeration, EqualsBruteForceAndKeepsTheTheorem) {
  Index levels = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const LassoCase data =
        make_case(support::all_families[seed % 4],
                  seed % 3 == 0 ? Shape::genotypes : Shape::correlated, 50, 9, seed);
    const Polytopes polytopes = polytopes_of(data, 0.01);
    const Enumeration found =
        enumerate_signatures(polytopes, {.tolerance = 0.2, .max_dimension = 4});
    const Model& reference = polytopes.reference().model;
    std::map<Indices, double> best;
    for (const Level& level : found.search.levels) {
      Level expected;
      for (const Model& vertex : brute_force(polytopes, level.dimension)) {
        const double loss = data.loss(vertex);
        ++expected.vertices;
        expected.worst_loss = std::max(expected.worst_loss, loss);
        if (loss > 1.2 * reference.loss) continue;
        ++expected.within_tolerance;
        best[vertex.features] =
            std::min(loss, best.try_emplace(vertex.features, loss).first->second);
      }
      EXPECT_EQ(level.vertices, expected.vertices);
      EXPECT_EQ(level.within_tolerance, expected.within_tolerance);
      EXPECT_NEAR(level.worst_loss, expected.worst_loss, 1e-9);
      EXPECT_EQ(level.bound.has_value(), seed % 4 < 2);
      EXPECT_GE(level.bound.value_or(INFINITY), expected.worst_loss);
      ++levels;
    }
    best[reference.features] = reference.loss;
    ASSERT_EQ(found.signatures.size(), std::ssize(best));
    for (const Signature& signature : found.signatures)
      EXPECT_NEAR(signature.loss, best[signature.features], 1e-9);
  }
  EXPECT_GT(levels, 50);
}

TEST(Classifier, RangesAreThoseOfTheVertices) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const LassoCase data = make_case(support::all_families[seed % 4], Shape::scaled, 60, 8, seed);
    const Polytopes polytopes = polytopes_of(data, 0.01);
    for (Index dimension = 1; dimension <= 3; ++dimension) {
      const std::vector<Model> vertices = brute_force(polytopes, dimension);
      for (const FeatureRange& range : classify_features(polytopes, dimension)) {
        Vector values(std::ssize(vertices));
        for (Index v = 0; v < values.size(); ++v) values[v] = vertices[v].coefficient(range.column);
        const double slack = 1e-8 * values.cwiseAbs().maxCoeff();
        EXPECT_NEAR(range.lower, values.minCoeff(), slack);
        EXPECT_NEAR(range.upper, values.maxCoeff(), slack);
        EXPECT_EQ(range.role == Role::dispensable, values.cwiseAbs().minCoeff() == 0);
      }
    }
  }
}

TEST(Certification, NeverPassesWhatTheVerticesRefuseAndComesClose) {
  for (const Family family : support::all_families) {
    Index by_bound = 0;
    Index by_vertices = 0;
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const LassoCase data = make_case(family, Shape::independent, 40, 60, seed);
      const Polytopes polytopes = polytopes_of(data, 0.1);
      const SearchSummary listed = enumerate_signatures(polytopes, {.tolerance = 0.3}).search;
      const SearchSummary bounded =
          enumerate_signatures(polytopes, {.tolerance = 0.3, .max_dimension = 0}).search;
      ASSERT_EQ(listed.stop, Stop::tolerance);
      EXPECT_EQ(bounded.stop, Stop::max_dimension);
      EXPECT_LE(bounded.certified_dimension, listed.certified_dimension);
      by_bound += bounded.certified_dimension;
      by_vertices += listed.certified_dimension;
    }
    EXPECT_GE(2 * by_bound, by_vertices);
    EXPECT_GT(by_bound, 0);
  }
}

TEST(Enumeration, IgnoresTheOrderAndScaleOfTheData) {
  for (const Family family : support::all_families) {
    const LassoCase data = make_case(family, Shape::correlated, 60, 30, 5);
    const SearchResult expected = search(data, 0.03, {.tolerance = 0.05});
    detail::Random random(1);
    const Indices order = random.permutation(30);
    const LassoCase shuffled = data.rows(random.permutation(60));
    LassoCase changed = shuffled;
    for (Index j = 0; j < 30; ++j)
      changed.x.col(j) =
          shuffled.x.col(order[j]) * std::pow(10.0, static_cast<double>(j % 21 - 10));
    std::set<Indices> supports;
    for (Signature signature : search(changed, 0.03, {.tolerance = 0.05}).signatures) {
      for (Index& j : signature.features) j = order[j];
      std::sort(signature.features.begin(), signature.features.end());
      supports.insert(signature.features);
    }
    EXPECT_GT(supports.size(), 3U);
    EXPECT_EQ(supports, supports_of(expected.signatures));
  }
}

}  // namespace enumeration_test
