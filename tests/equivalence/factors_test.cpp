#include <gmock/gmock.h>

#include <bit>
#include <map>
#include <set>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equivalence/verify.hpp"

namespace factors_test {

using namespace verify;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr Index rows = 120;

/// Columns are appended a feature at a time.
struct Table {
  Matrix x = Matrix(rows, 0);
  std::vector<Indices> features{};

  Indices add(const Matrix& columns) {
    Indices& added = features.emplace_back();
    for (Index k = 0; k < columns.cols(); ++k) added.push_back(x.cols() + k);
    x.conservativeResize(rows, x.cols() + columns.cols());
    x.rightCols(columns.cols()) = columns;
    return added;
  }
};

Matrix indicators(Index levels, std::uint64_t seed) {
  const Indices order = support::Random(seed).permutation(rows);
  Matrix x = Matrix::Zero(rows, levels);
  for (Index i = 0; i < rows; ++i) x(order[i], i % levels) = 1;
  return x;
}

Vector noise(std::uint64_t seed) { return support::normal_matrix(rows, 1, seed); }

Vector site_effect(const Matrix& site) { return site * Eigen::Vector4d(-3, -2.8, 2.7, 3); }

SearchOptions at_lambda(double lambda) { return {.lambda = lambda, .signals = std::nullopt}; }

SearchResult search(const Table& table, const Vector& y, const SearchOptions& options) {
  return EquivalentSolutions<Rmse>(options).run(table.x, y, {.factors = table.features});
}

TEST(Owners, NameEachFeatureByItsFirstColumn) {
  const Owners owners({{7, 2}, {4}, {}, {5, 0, 3}});
  EXPECT_THAT(owners.groups(), ElementsAre(Indices{0, 3, 5}, Indices{2, 7}));
  EXPECT_THAT(owners.of({9, 7, 5, 4, 3}), ElementsAre(0, 2, 4, 9));
  EXPECT_THAT(owners.columns({7, 1}), ElementsAre(1, 2, 7));
  EXPECT_FALSE(owners.is_shared(4));
}

TEST(Factors, MistakesInTheGroupsAreNamed) {
  const auto refuses = [](const std::vector<Indices>& factors, const char* words) {
    const auto make = [&] { Problem(indicators(4, 1), noise(2), Rmse{}, {.factors = factors}); };
    EXPECT_THAT(make, ThrowsMessage<InvalidInput>(HasSubstr(words)));
  };
  refuses({{0, 1}, {1, 2}}, "column 1 twice");
  refuses({{0, 4}}, "factors name column 4");
  refuses({{-1, 2}}, "negative");
}

TEST(Factors, AForcedLevelLeavesAFactorThatIsNotForced) {
  const auto groups = [](const Vector& penalties) {
    const ModelOptions options{.penalty_factors = penalties, .factors = {{0, 1, 2}}};
    return Problem(indicators(4, 1), noise(2), Rmse{}, options).owners().groups();
  };
  EXPECT_THAT(groups(Eigen::Vector4d(0, 1, 1, 1)), ElementsAre(Indices{1, 2}));
  EXPECT_THAT(groups(Eigen::Vector4d(0, 0, 0, 1)), ElementsAre(Indices{0, 1, 2}));
}

TEST(Factors, OneThatMattersIsIrreplaceableThoughEachLevelCanGo) {
  Table table;
  table.add(noise(1));
  const Indices site = table.add(indicators(4, 2));
  const Vector y = site_effect(indicators(4, 2)) + noise(3);
  SearchOptions options{
      .tolerance = 0.05, .lambda = 0.05, .without = {site[2]}, .stability = {{{20}}}};
  const SearchResult whole = search(table, y, options);
  options.without = site;
  const SearchResult by_column = EquivalentSolutions<Rmse>(options).run(table.x, y);

  EXPECT_EQ(whole.reference.coefficients, by_column.reference.coefficients);
  EXPECT_EQ(by_column.features.back().verdict, Verdict::droppable);
  ASSERT_EQ(whole.factors.size(), 1);
  const Factor& factor = whole.factors[0];
  EXPECT_EQ(factor.columns, site);
  EXPECT_EQ(factor.role, Role::indispensable);
  EXPECT_EQ(factor.verdict, Verdict::irreplaceable);
  EXPECT_EQ(whole.features.back().verdict, Verdict::irreplaceable);
  EXPECT_EQ(whole.features.back().role, by_column.features.back().role);
  EXPECT_NEAR(factor.replacement.value().price, by_column.without.value().price, 1e-9);
  EXPECT_EQ(whole.without.value().banned, site);
  EXPECT_EQ(whole.whole_features().back(), &factor);

  EXPECT_EQ(whole.signatures.size(), by_column.signatures.size());
  EXPECT_LT(whole.distinct_signatures.size(), whole.signatures.size());
  EXPECT_THAT(whole.owners.of(whole.smallest.value().features), ElementsAre(site[0]));
  EXPECT_THAT(whole.stability.value().always, testing::Contains(site[0]));
  EXPECT_LE(whole.stability->mean_size, 2 + 1e-12);
  ASSERT_EQ(whole.signals.value().groups.size(), 1);
  EXPECT_THAT(whole.signals->groups[0].features, ElementsAre(site[0]));
  EXPECT_EQ(factor.signal, 0);
  for (const Index j : site) EXPECT_GT(whole.signals->inclusion[j], 0.99);
}

TEST(Factors, AStandInTakesItsShareOfTheWholeEffect) {
  Table table;
  const Matrix site = indicators(4, 1);
  table.add(site);
  table.add(site_effect(site) + noise(2));
  const SearchResult result = search(table, site_effect(site) + noise(3), at_lambda(0.05));
  const Factor& factor = result.factors.at(0);
  Vector work = Vector::Zero(rows);
  for (const Index j : factor.columns) work += result.reference.coefficient(j) * table.x.col(j);
  work.array() -= work.mean();
  const double change = factor.replacement.value().coefficient(4) - result.reference.coefficient(4);
  ASSERT_EQ(factor.stand_ins.size(), 1);
  EXPECT_EQ(factor.stand_ins[0].column, 4);
  EXPECT_NEAR(factor.stand_ins[0].share, change * table.x.col(4).dot(work) / work.squaredNorm(),
              1e-8);
}

TEST(Factors, ACopyIsACopyOfTheWhole) {
  Table table;
  const Matrix site = indicators(4, 1);
  table.add(site);
  table.add(site.rowwise().reverse());
  const Vector y = site_effect(site) + noise(2);
  SearchOptions options{.lambda = 0.05, .costs = Vector::Constant(8, 2)};
  options.costs[1] = 3;
  const SearchResult result = search(table, y, options);
  ASSERT_EQ(result.factors.size(), 2);
  EXPECT_THAT(result.factors[0].copies, ElementsAre(4));
  EXPECT_EQ(result.factors[0].verdict, Verdict::replaceable);
  EXPECT_EQ(result.factors[1].coefficient, 0);
  EXPECT_EQ(result.distinct_signatures.count_with_copies(), 2);
  const Signature swapped = result.distinct_signatures.with_copies(0, 1);
  EXPECT_THAT(result.owners.of(swapped.features), ElementsAre(4));
  EXPECT_TRUE(swapped.predict(table.x).isApprox(result.reference.predict(table.x)));
  EXPECT_THAT(result.owners.of(result.cheapest.value().features), ElementsAre(4));
  EXPECT_EQ(result.cheapest->cost, 2);
  EXPECT_EQ(result.cheapest->reference_cost, 3);
  EXPECT_THAT(result.signals.value().groups.at(0).features, ElementsAre(0, 4));
}

TEST(Factors, ACopyOfOneLevelDoesNotReplaceTheFactor) {
  Table table;
  const Matrix site = indicators(4, 1);
  table.add(site.col(3));
  table.add(site);
  const SearchResult result = search(table, site_effect(site) + noise(2), {.lambda = 0.05});
  EXPECT_TRUE(result.copies.empty());
  EXPECT_EQ(result.features.at(0).verdict, Verdict::droppable);
  EXPECT_EQ(result.factors.at(0).verdict, Verdict::irreplaceable);
  EXPECT_THAT(result.factors[0].replacement.value().features, ElementsAre(0));
  EXPECT_THAT(result.signals.value().groups.at(0).features, ElementsAre(1));
}

/// Three factors and three amounts, with weak effects, so that several can go.
std::pair<Table, Vector> mixed_case(std::uint64_t seed) {
  Table table;
  for (Index k = 0; k < 3; ++k) {
    table.add(indicators(3 + k, 10 * seed + k));
    table.add(table.x.col(table.x.cols() - 1) + 0.3 * noise(10 * seed + 3 + k));
  }
  const Vector effects = support::normal_matrix(table.x.cols(), 1, 10 * seed + 6);
  return {table, 0.3 * table.x * effects + noise(10 * seed + 7)};
}

TEST(Factors, TheSmallestAndTheCheapestAreThoseOfAllSubsets) {
  constexpr double tolerance = 0.03;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const auto [table, y] = mixed_case(seed);
    const Reference by_column = fit_reference(Problem(table.x, y, Rmse{}), 0.02);
    const Vector costs = Vector::LinSpaced(table.x.cols(), 1, 8);
    Index least_size = 6;
    double least_cost = costs.sum();
    for (unsigned kept = 0; kept < 64; ++kept) {
      Indices banned;
      double cost = 0;
      for (unsigned f = 0; f < 6; ++f) {
        const Indices& columns = table.features[f];
        if ((kept >> f & 1U) != 0) {
          cost += costs[columns.back()];
        } else {
          banned.insert(banned.end(), columns.begin(), columns.end());
        }
      }
      if (fit_without(by_column, banned).price > tolerance) continue;
      least_size = std::min<Index>(least_size, std::popcount(kept));
      least_cost = std::min(least_cost, cost);
    }
    const Problem problem(table.x, y, Rmse{}, {.factors = table.features});
    const Reference reference = fit_reference(problem, 0.02);
    const Smallest searched = find_smallest(reference, {}, {}, {tolerance, 0});
    EXPECT_EQ(std::ssize(problem.owners().of(searched.features)), least_size) << seed;
    const Cheapest cheapest = find_cheapest(reference, {}, costs, {tolerance});
    EXPECT_TRUE(cheapest.proven);
    EXPECT_NEAR(cheapest.cost, least_cost, 1e-12) << seed;
  }
}

TEST(Factors, EachSetOfFeaturesIsListedOnceAtItsLeastLoss) {
  Index droppable = 0;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const auto [table, y] = mixed_case(seed);
    SearchOptions options = at_lambda(0.02);
    options.tolerance = 0.1;
    options.alternatives = 4;
    const SearchResult result = search(table, y, options);
    const Indices selected = result.owners.of(result.reference.features);
    std::map<Indices, double> best;
    for (const Signature& signature : result.signatures) {
      double& loss =
          best.emplace(result.owners.of(signature.features), signature.loss).first->second;
      loss = std::min(loss, signature.loss);
    }
    best[selected] = result.reference.loss;
    const Signatures& listed = result.distinct_signatures;
    ASSERT_EQ(listed.size(), std::ssize(best));
    std::size_t size = 0;
    for (Index k = 0; k < listed.size(); ++k) {
      const Indices features = result.owners.of(listed[k].features);
      EXPECT_NEAR(listed.loss(k), best.at(features), 1e-11);
      EXPECT_LE(std::exchange(size, features.size()), features.size());
      EXPECT_EQ(listed.dropped(k), detail::all_except(selected, features));
    }
    for (const Factor& factor : result.factors) {
      const auto lacks = [&](const auto& entry) {
        return !detail::contains(entry.first, factor.column);
      };
      EXPECT_EQ(factor.can_drop, std::any_of(best.begin(), best.end(), lacks));
      droppable += factor.can_drop ? 1 : 0;
    }
    std::set<Indices> seen{selected};
    for (const Replacement& other : result.alternatives.value().models) {
      EXPECT_TRUE(seen.insert(result.owners.of(other.features)).second);
    }
  }
  EXPECT_GT(droppable, 0);
}

/// Adds what it says of each factor to `answers`.
void check_classifier(std::uint64_t seed, std::set<bool>& answers) {
  const auto [table, y] = mixed_case(seed);
  const Problem problem(table.x, y, Rmse{}, {.factors = table.features});
  const Polytopes polytopes(fit_reference(problem, 0.02));
  for (const Index dimension : polytopes.dimensions()) {
    if (dimension > 8) break;
    const Enumeration all = enumerate_signatures(
        polytopes, {.tolerance = 100, .max_dimension = dimension, .certify_by_bound = false});
    std::set<Index> lost;
    const Signatures listed = distinct_signatures(all.signatures, problem.owners());
    for (Index k = 0; k < listed.size(); ++k) {
      for (const Index feature : listed.dropped(k)) lost.insert(feature);
    }
    for (const FeatureRange& range : classify_features(polytopes, dimension)) {
      EXPECT_EQ(range.can_drop, lost.contains(problem.owners().of(range.column))) << dimension;
      if (problem.owners().is_shared(range.column)) answers.insert(range.can_drop);
    }
  }
}

TEST(Factors, TheClassifierDropsOneWhereAVertexDoes) {
  std::set<bool> answers;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) check_classifier(seed, answers);
  EXPECT_EQ(answers.size(), 2);
}

}  // namespace factors_test
