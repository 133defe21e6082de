#include <gmock/gmock.h>

#include <map>

#include "equivalence/verify.hpp"

namespace stand_ins_test {

using namespace verify;
using support::make_case;
using support::Shape;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

Real covariance(const LassoCase& data, Index a, Index b) {
  const Reals weights = support::unit_weights(data.options.weights, data.x.rows());
  const std::vector<Penalty> columns = penalties_of(data);
  Real total = 0;
  for (Index i = 0; i < data.x.rows(); ++i) {
    total += weights[i] * (data.x(i, a) - columns[a].mean) * (data.x(i, b) - columns[b].mean);
  }
  return total;
}

double correlation(const LassoCase& data, Index a, Index b) {
  return static_cast<double>(covariance(data, a, b) /
                             std::sqrt(covariance(data, a, a) * covariance(data, b, b)));
}

/// Checks one feature's stand-ins in the units of the data, and returns how many it has.
Index expect_true_stand_ins(const LassoCase& data, const Model& reference, const Feature& feature) {
  const Index j = feature.column;
  const Replacement& replacement = feature.replacement.value();
  std::map<double, Index, std::greater<>> expected;
  double total = 0;
  for (Index k = 0; k < data.x.cols(); ++k) {
    if (k == j) continue;
    const double change = replacement.coefficient(k) - reference.coefficient(k);
    const double share = change *
                         static_cast<double>(covariance(data, k, j) / covariance(data, j, j)) /
                         feature.coefficient;
    total += share;
    if (share >= 0.1) expected[share] = k;
  }
  EXPECT_EQ(replacement.spread_thin, expected.empty() && total >= 0.5);
  EXPECT_EQ(feature.stand_ins.size(), expected.size());
  auto next = expected.begin();
  for (const StandIn& stand_in : feature.stand_ins) {
    if (next == expected.end()) break;
    EXPECT_EQ(stand_in.column, next->second);
    EXPECT_NEAR(stand_in.share, next->first, 1e-7);
    EXPECT_NEAR(stand_in.correlation, correlation(data, stand_in.column, j), 1e-10);
    ++next;
  }
  return std::ssize(expected);
}

/// Correlated columns under each loss, and with one of the model's options in turn.
LassoCase varied_case(std::uint64_t seed, Index cols) {
  LassoCase data = make_case(support::all_families[seed % 4], Shape::correlated, 60, cols, seed);
  switch (seed / 4 % 5) {
    case 1:
      data.options.weights = support::normal_matrix(60, 1, seed + 50).array().exp();
      break;
    case 2:
      data.options.l1_ratio = 0.6;
      break;
    case 3:
      data.options.intercept = false;
      break;
    case 4:
      data.options.penalty_factors = Vector::LinSpaced(cols, 0, 2);
      break;
    default:
      break;
  }
  return data;
}

TEST(StandIns, HaveTheSharesAndCorrelationsOfTheDefinition) {
  Index count = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const LassoCase data = varied_case(seed, 10);
    const SearchResult result = search(data, 0.05);
    for (const Feature& feature : result.features) {
      if (!feature.forced) count += expect_true_stand_ins(data, result.reference, feature);
    }
  }
  EXPECT_GT(count, 100);
}

/// Columns 0 to 3 measure one cause with a little noise each, column 4 is another cause, and the
/// other 15 are noise.
LassoCase four_measures() {
  Matrix x = support::normal_matrix(200, 20, 7);
  const Vector cause = support::normal_matrix(200, 1, 8);
  for (Index j = 0; j < 4; ++j) x.col(j) = cause + 0.02 * x.col(j);
  return {Family::rmse, x, Vector(2 * cause + x.col(4) + support::normal_matrix(200, 1, 9))};
}

TEST(StandIns, AreNamedAlikeForCopiesMergedOrNot) {
  LassoCase data = four_measures();
  const SearchResult plain = search(data, 0.03);
  const Feature& original = plain.features.front();
  ASSERT_FALSE(original.stand_ins.empty());
  data.x.col(19) = 3 - 2 * data.x.col(original.column).array();
  data.x.col(18) = -data.x.col(original.stand_ins.front().column);
  const SearchResult merged = search(data, 0.03);
  for (const SearchResult& result : {merged, search(data, 0.03, {.merge_copies = false})}) {
    const StandIn& first = result.features.front().stand_ins.at(0);
    EXPECT_EQ(first.column, original.stand_ins.front().column);
    EXPECT_NEAR(first.share, merged.features.front().stand_ins.at(0).share, 1e-6);
    ASSERT_EQ(result.features.back().column, 19);
    EXPECT_NEAR(result.features.back().stand_ins.at(0).correlation,
                correlation(data, first.column, 19), 1e-10);
  }
}

TEST(StandIns, ManySmallSharesAreWorkSpreadThin) {
  Matrix x = support::normal_matrix(400, 31, 1);
  const Vector cause = support::normal_matrix(400, 1, 2);
  x.colwise() += 2 * cause;
  x.col(0) = cause;
  const LassoCase data{Family::rmse, x, Vector(cause + 0.01 * support::normal_matrix(400, 1, 3))};
  const Feature feature = search(data, 0.01).features.front();
  EXPECT_TRUE(feature.stand_ins.empty());
  EXPECT_TRUE(feature.replacement.value().spread_thin);
}

TEST(StandIns, CountInStability) {
  const SearchResult result = search(four_measures(), 0.1, {.stability = StabilityOptions{}});
  const Feature& feature = result.features.front();
  Indices expected;
  for (const StandIn& stand_in : feature.stand_ins) expected.push_back(stand_in.column);
  const auto& frequencies = result.stability.value().features;
  const auto found = std::find_if(frequencies.begin(), frequencies.end(), [&](const auto& entry) {
    return entry.column == feature.column;
  });
  ASSERT_NE(found, frequencies.end());
  EXPECT_EQ(found->stand_ins, expected);
  EXPECT_LT(found->selected, found->with_stand_ins);
  EXPECT_GT(found->with_stand_ins, 0.95);
}

/// Only one of columns 0 and 9 is selected, and without it the other has to enter.
LassoCase near_copy(std::uint64_t seed) {
  Matrix x = support::normal_matrix(60, 10, seed);
  x.col(9) = x.col(0) + 1e-3 * x.col(9);
  return {Family::rmse, x, Vector(2 * x.col(0) + support::normal_matrix(60, 1, seed + 100))};
}

TEST(Droppable, IsDecidedAmongTheOtherSelectedFeatures) {
  std::map<Verdict, int> with_entrants;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const LassoCase data = seed < 20 ? varied_case(seed, 30) : near_copy(seed);
    const SearchResult result = search(data, 0.15, {.max_dimension = 0, .certify_by_bound = false});
    const Reference reference = fit_reference(data.problem(), result.lambda);
    const std::vector<Feature> staged = judge_features(
        reference, classify_features(Polytopes(reference), 0), find_replacements(reference), 0.01);
    for (std::size_t k = 0; k < result.features.size(); ++k) {
      const Feature& feature = result.features[k];
      if (feature.forced) continue;
      Indices banned{feature.column};
      for (Index j = 0; j < data.x.cols(); ++j) {
        if (result.reference.coefficient(j) == 0) banned.push_back(j);
      }
      const Replacement among_selected = fit_without(reference, banned);
      EXPECT_EQ(feature.verdict == Verdict::droppable, among_selected.price <= 0.01);
      EXPECT_EQ(staged[k].verdict, feature.verdict);
      if (!feature.replacement.value().substitutes.empty()) ++with_entrants[feature.verdict];
    }
  }
  EXPECT_GT(with_entrants[Verdict::droppable], 10);
  EXPECT_GT(with_entrants[Verdict::replaceable], 1);
}

TEST(CoverGroups, HoldEveryMeasureOfOneCauseAndTheirJointPrice) {
  const LassoCase data = four_measures();
  const SparseMatrix sparse = data.x.sparseView();
  const double lambda = 0.03 * data.problem().lambda_max();
  for (const Problem& problem : {data.problem(), data.problem(sparse)}) {
    const SearchResult result = find_equivalents(problem, {.lambda = lambda});
    ASSERT_EQ(result.cover_groups.size(), 1U);
    const CoverGroup& group = result.cover_groups.front();
    EXPECT_THAT(group.features, UnorderedElementsAre(0, 1, 2, 3));
    EXPECT_THAT(group.without.banned, ElementsAre(0, 1, 2, 3));
    EXPECT_NEAR(group.least_correlation,
                correlation(data, group.features.front(), group.features.back()), 1e-10);
    EXPECT_GT(group.without.price, 1);
    expect_optimal(data, result.reference, group.without);
    Indices droppable;
    for (const Feature& feature : result.features) {
      EXPECT_TRUE(feature.replaceable || feature.column >= 4);
      if (feature.verdict == Verdict::droppable) droppable.push_back(feature.column);
    }
    EXPECT_EQ(result.without_droppable.value().banned, droppable);
    expect_optimal(data, result.reference, *result.without_droppable);
  }
}

/// The fewest features of a model within tolerance, by banning each subset of the columns.
Index fewest_features(const LassoCase& data, const Reference& reference, double tolerance) {
  const Vector& factors = data.options.penalty_factors;
  Index fewest = data.x.cols();
  for (unsigned subset = 0; subset < 1U << data.x.cols(); ++subset) {
    Indices banned;
    for (Index j = 0; j < data.x.cols(); ++j) {
      if ((subset >> j & 1U) != 0 && (factors.size() == 0 || factors[j] > 0)) banned.push_back(j);
    }
    if (data.x.cols() - std::ssize(banned) >= fewest) continue;
    const Replacement model = fit_without(reference, banned);
    if (model.price <= tolerance) fewest = std::ssize(model.features);
  }
  return fewest;
}

TEST(Smallest, EqualsExhaustiveSearchWithOrWithoutAProof) {
  Index dropped = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const LassoCase data = varied_case(seed, 9);
    const Reference reference = fit_reference(data.problem(), 0.02 * data.problem().lambda_max());
    const Index fewest = fewest_features(data, reference, 0.05);
    dropped += std::ssize(reference.model.features) - fewest;
    for (const Index max_fits : {0, 5000}) {
      const Smallest smallest = find_smallest(reference, {}, {}, {0.05, max_fits});
      EXPECT_EQ(std::ssize(smallest.features), fewest);
      const bool has_penalized = penalty_of(penalties_of(data), smallest) > 0;
      EXPECT_EQ(smallest.proven, max_fits > 0 || !has_penalized);
      EXPECT_LE(data.loss(smallest), 1.05 * reference.model.loss * (1 + 1e-9));
      EXPECT_LE(penalty_of(penalties_of(data), smallest),
                penalty_of(penalties_of(data), reference.model) * (1 + 1e-9));
    }
  }
  EXPECT_GT(dropped, 30);
}

TEST(Smallest, IsNoLargerThanTheCheapestAtUnitCosts) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const LassoCase data = varied_case(seed, 100);
    const SearchResult result = search(data, 0.05, {.max_dimension = 2});
    const Cheapest cheapest =
        find_cheapest(fit_reference(data.problem(), result.lambda), result.signatures,
                      Vector::Ones(100), {.max_fits = 300});
    EXPECT_LE(result.smallest.value().features.size(), cheapest.features.size()) << seed;
  }
}

TEST(Smallest, CanBeEmptyAndCanBeLeftOut) {
  const LassoCase data = four_measures();
  const Smallest empty = search(data, 0.1, {.tolerance = 10}).smallest.value();
  EXPECT_TRUE(empty.features.empty() && empty.proven);
  EXPECT_NEAR(empty.loss, search(data, 0.1).empty_loss, 1e-12);
  EXPECT_FALSE(search(data, 0.1, {.smallest = false}).smallest);
  EXPECT_FALSE(search(data, 0.1, {.replacements = false}).smallest);
}

TEST(StandIns, MistakesAreNamed) {
  const LassoCase data = four_measures();
  const Reference reference = fit_reference(data.problem(), 0.5);
  EXPECT_THAT(complaint([&] { find_smallest(reference, {}, {fit_without(reference, {19})}); }),
              HasSubstr("bans column 19, which this reference does not select"));
  EXPECT_THAT(complaint([&] { find_smallest(reference, {}, {}, {.max_fits = -1}); }),
              HasSubstr("max_fits"));
  EXPECT_THAT(complaint([&] { find_cover_groups(reference, {Replacement{}}); }),
              HasSubstr("must ban one feature"));
  EXPECT_THAT(complaint([&] { find_cover_groups(reference, {}, {.least_correlation = 0.95}); }),
              HasSubstr("in that order"));
}

}  // namespace stand_ins_test
