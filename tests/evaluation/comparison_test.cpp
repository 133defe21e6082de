#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "equilasso/detail/evaluation/comparison/sampling.hpp"
#include "equilasso/detail/evaluation/comparison/ses_tuning.hpp"
#include "equilasso/detail/evaluation/with_copy.hpp"
#include "equilasso/evaluation/compare_halves.hpp"
#include "support/lasso_case.hpp"

namespace comparison_test {

using namespace equilasso;
using support::Family;
using support::LassoCase;
using support::Shape;
using testing::HasSubstr;
using testing::ThrowsMessage;

ComparisonOptions quick(std::uint64_t seed = 1) {
  ComparisonOptions options{.seed = seed, .max_signatures = 6, .tuning_folds = 3};
  options.search.max_dimension = 4;
  options.search.cross_validation = {.folds = 3, .path = {.grid_size = 12, .grid_ratio = 0.1}};
  return options;
}

/// Everything that a split fitted, as one list of numbers.
std::vector<double> fitted(const Split& split) {
  std::vector<double> numbers{split.search.lambda, split.lasso.signature_count};
  std::vector<SignatureScore> scores = split.lasso.scores;
  if (split.ses) {
    numbers.push_back(split.ses->options.alpha);
    scores.insert(scores.end(), split.ses->scores.begin(), split.ses->scores.end());
  }
  for (const SignatureScore& score : scores) {
    const Model& model = score.ridge.model;
    numbers.push_back(model.intercept);
    numbers.insert(numbers.end(), model.coefficients.begin(), model.coefficients.end());
  }
  return numbers;
}

TEST(Comparison, AShuffledOutcomeScoresOneHalfHoweverManyColumnsThereAre) {
  double lasso = 0;
  double ses = 0;
  double leaky = 0;
  constexpr int repeats = 6;
  for (std::uint64_t seed = 1; seed <= repeats; ++seed) {
    LassoCase data = support::make_case(Family::deviance, Shape::independent, 80, 1000, seed);
    data.y.y = detail::gather(data.y.y, detail::Random(seed).permutation(80));
    ComparisonOptions options = quick(seed);
    options.search.lambda = 0.12;  // cross-validation would often select nothing, which scores 0.5
    options.search.replacements = false;
    options.alphas = {0.01};
    const Comparison comparison = compare_halves(data.problem(), options);
    const Indices chosen_on_all = fit_lasso(data.problem(), 0.08).model.features;
    for (const Split& split : comparison.splits) {
      EXPECT_GT(split.lasso.statistics.mean_size, 3);
      lasso += split.lasso.statistics.mean_performance / (2 * repeats);
      ses += split.ses.value_or(SesScores{}).statistics.mean_performance / (2 * repeats);
      const HoldOut hold_out(data.problem(), split.test_rows);
      leaky += score_signatures(hold_out, {chosen_on_all})[0].performance / (2 * repeats);
    }
  }
  EXPECT_NEAR(lasso, 0.5, 0.08);
  EXPECT_NEAR(ses, 0.5, 0.08);
  EXPECT_GT(leaky, 0.85);  // what selecting on all rows would have claimed
}

TEST(Comparison, NothingFittedDependsOnTheTestRowsOrTheThreads) {
  LassoCase data = support::make_case(Family::deviance, Shape::correlated, 100, 40, 2, 4);
  for (Index j = 0; j < 40; ++j) data.x(j * 7 % 100, j) = data.x(j * 11 % 100, j) = NAN;
  const Split before = compare_halves(data.problem({data.x, Gaps::fill}), quick(), {1}).splits[0];
  for (const Index i : before.test_rows) data.x.row(i) = 5 - 3 * data.x.row(i).array();
  const Split after = compare_halves(data.problem({data.x, Gaps::fill}), quick(), {3}).splits[0];
  ASSERT_GT(fitted(before).size(), 8);
  EXPECT_EQ(fitted(after), fitted(before));
  EXPECT_GT(before.lasso.statistics.mean_performance, 0.7);
  EXPECT_LT(after.lasso.statistics.mean_performance, 0.4);
}

TEST(Comparison, HalvesAreStratifiedSeededAndKeepLabelsWhole) {
  for (const Family family : {Family::deviance, Family::cox, Family::rmse}) {
    LassoCase data = support::make_case(family, Shape::independent, 101, 2, 3);
    data.options.weights = Vector::Ones(101);
    data.options.weights[50] = 0;
    const Problem problem = data.problem();
    const auto halves = detail::split_in_halves(detail::inputs_of(problem), {}, 1);
    EXPECT_EQ(halves[0].size(), 50);
    EXPECT_EQ(halves[1], detail::other_rows(detail::inputs_of(problem), halves[0]));
    EXPECT_NE(halves, detail::split_in_halves(detail::inputs_of(problem), {}, 2));
    const Vector& strata = family == Family::cox ? data.y.event : data.y.y;
    const auto high = [&](const Indices& rows) {
      return (detail::gather(strata, rows).array() > 0.5).count();
    };
    EXPECT_LE(std::abs(high(halves[0]) - high(halves[1])), family == Family::rmse ? 3 : 1);

    Indices labels(101);
    for (Index i = 0; i < 101; ++i) labels[i] = i % 8;
    const auto grouped = detail::split_in_halves(detail::inputs_of(problem), labels, 1);
    std::set<Index> seen;
    for (const Index i : grouped[0]) seen.insert(labels[i]);
    EXPECT_EQ(seen.size(), 4);
    for (const Index i : grouped[1]) EXPECT_FALSE(seen.contains(labels[i]));
  }
}

TEST(Comparison, ScoresBothMethodsOnEveryLoss) {
  for (const Family family : support::all_families) {
    const LassoCase data = support::make_case(family, Shape::independent, 200, 30, 4, 2);
    ComparisonOptions options = quick();
    options.search.tolerance = 0.2;
    const Comparison comparison = compare_halves(data.problem(), options);

    EXPECT_TRUE(comparison.converged());
    EXPECT_EQ(comparison.ses_left_out, "");
    EXPECT_EQ(comparison.splits[0].training_rows, comparison.splits[1].test_rows);
    for (const Split& split : comparison.splits) {
      EXPECT_GT(split.ses.value_or(SesScores{}).statistics.mean_performance, 0.3);
      EXPECT_EQ(std::ssize(split.lasso.scores), std::min<Index>(6, split.search.signatures.size()));
      EXPECT_GT(split.lasso.statistics.mean_performance, family == Family::poisson ? 0.3 : 0.5);
    }
  }
}

TEST(Comparison, TuningPrefersTheOptionsThatPredict) {
  const LassoCase data = support::make_case(Family::rmse, Shape::independent, 90, 20, 5, 3);
  const SesOptions blind{.alpha = 1e-200};
  for (const auto& grid : {std::vector<SesOptions>{blind, {}}, {{}, blind}}) {
    EXPECT_EQ(detail::tune_ses(data.problem(), grid, {}, {}).alpha, 0.05);
  }
}

TEST(Comparison, TuningSelectsWhatSesDoes) {
  const LassoCase data = support::make_case(Family::deviance, Shape::genotypes, 120, 150, 5, 3);
  const Problem problem = data.problem();
  const LassoCase part = data.rows(detail::indices_below(90));
  const Execution execution;
  detail::Monitor monitor(execution, "");
  const detail::ScreenedRows screened(problem, detail::indices_below(90), 0.2, monitor);
  for (const SesOptions options : {SesOptions{}, {1, 0.2}, {2, 0.01}}) {
    const Indices expected = Ses<LikelihoodRatio>(options).run(part.x, part.y).signature(0);
    EXPECT_FALSE(expected.empty());
    EXPECT_EQ(screened.selection(options, monitor), expected);
  }
}

TEST(ReplacementScores, ATrueStandInIsFreeAndAChanceCopyIsNot) {
  // Column 1 is a noisy twin of 0. Column 3 copies 2 on the training rows only. Nothing is like 4.
  LassoCase data{Family::rmse, support::normal_matrix(400, 5, 6), {}};
  data.x.col(1) = data.x.col(0) + 0.01 * data.x.col(1);
  data.x.col(3).tail(200) = 1 - 2 * data.x.col(2).tail(200).array();
  data.y =
      Vector(data.x.col(0) + data.x.col(2) + data.x.col(4) + support::normal_matrix(400, 1, 7));
  const HoldOut hold_out(data.problem(), detail::indices_below(200));
  const SearchResult result = find_equivalents(hold_out.training(), {.lambda = 0.1});
  const ReplacementScores scores = score_replacements(hold_out, result);
  ASSERT_EQ(scores.features.size(), 3);
  EXPECT_TRUE(scores.features[0].replaceable);
  EXPECT_NEAR(scores.features[0].test_price, 0, 0.005);
  EXPECT_TRUE(scores.features[1].replaceable);
  EXPECT_EQ(scores.features[1].substitutes, Indices{3});
  EXPECT_GT(scores.features[1].test_price, 0.2);
  EXPECT_FALSE(scores.features[2].replaceable);
  EXPECT_EQ(scores.replaceable.count, 2);
  EXPECT_EQ(scores.replaceable.within_tolerance, 1);
  EXPECT_EQ(scores.replaceable.worst_test_price, scores.features[1].test_price);

  const LassoCase test = data.rows(hold_out.test_rows());
  const Model without = result.features.back().replacement.value_or(Replacement{});
  EXPECT_NEAR(scores.irreplaceable.mean_test_price,
              test.loss(without) / test.loss(result.reference) - 1, 1e-10);
  const Model swapped =
      detail::with_copy(result.reference, 2, 3, detail::standardized_of(hold_out.training()));
  EXPECT_NEAR(data.rows(hold_out.training_rows()).loss(swapped), result.reference.loss, 1e-12);
}

TEST(Comparison, NamesTheMistakeInItsInput) {
  LassoCase data = support::make_case(Family::deviance, Shape::independent, 30, 3, 1);
  const auto fails = [&](const ComparisonOptions& options, const char* message) {
    EXPECT_THAT([&] { compare_halves(data.problem(), options); },
                ThrowsMessage<InvalidInput>(HasSubstr(message)));
  };
  fails({.max_signatures = 0}, "max_signatures must be at least 1");
  fails({.alphas = {}}, "alphas and max_ks must each hold a value");
  fails({.alphas = {0.05, 2}}, "alpha must be above 0 and below 1");
  fails({.search = {.supplied_reference = SuppliedFit{}}}, "supplied_reference cannot be used");
  fails({.search = {.cross_validation = {.fold_labels = Indices(30, 1)}}}, "each half needs 2");
  data.y.y.tail(28).setZero();
  fails({}, "in split 1 of the rows into halves, in the t");
}

}  // namespace comparison_test
