#include <iomanip>

#include "../../examples/library/huber.hpp"
#include "equivalence/verify.hpp"

namespace search_test {

using namespace verify;
using support::make_case;
using support::Shape;

/// Every number of a result, in full.
std::string digest(const SearchResult& result) {
  std::ostringstream text;
  text << std::setprecision(17) << result.lambda << result.search.certified_dimension;
  const auto print = [&](const Model& model) {
    for (const Index j : model.features) text << j << ' ' << model.coefficient(j) << ' ';
    text << model.loss << '\n';
  };
  for (const Signature& signature : result.signatures) print(signature);
  for (const Feature& feature : result.features) {
    text << feature.lower << feature.upper;
    print(feature.replacement.value());
  }
  print(result.smallest.value());
  for (const CoverGroup& group : result.cover_groups) print(group.without);
  for (const Replacement& model : result.alternatives.value().models) print(model);
  for (const FeatureFrequency& feature : result.stability.value().features)
    text << feature.selected;
  return text.str();
}

SearchOptions everything() {
  return {.tolerance = 0.5,
          .max_vertices = 500,
          .alternatives = 5,
          .stability = StabilityOptions{.resampling = {.resamples = 8}},
          .cross_validation = {.folds = 3, .path = {.grid_size = 10, .grid_ratio = 0.02}}};
}

TEST(Search, GivesTheSameBytesOnAnyThreadsEvenWhenCutShort) {
  LassoCase data = make_case(Family::rmse, Shape::independent, 80, 60, 1);
  data.y.y += 0.4 * data.x.rowwise().sum();
  const SearchResult serial = find_equivalents(data.problem(), everything(), {.threads = 1});
  EXPECT_EQ(serial.search.stop, Stop::max_vertices);
  EXPECT_EQ(digest(find_equivalents(data.problem(), everything(), {.threads = 3})), digest(serial));
}

TEST(Search, CanBeCancelledAtEveryStage) {
  const LassoCase data = make_case(Family::deviance, Shape::correlated, 60, 20, 2, 3);
  SearchOptions options = everything();
  options.costs = Vector::Ones(20);
  options.max_dimension = 1;
  std::set<std::string> stages;
  Execution execution;
  execution.on_progress = [&](const Progress& progress) {
    stages.emplace(progress.stage);
    return true;
  };
  find_equivalents(data.problem(), options, execution);
  EXPECT_GE(stages.size(), 8U);
  for (const std::string& stage : stages) {
    execution.on_progress = [&](const Progress& progress) { return progress.stage != stage; };
    EXPECT_THROW(find_equivalents(data.problem(), options, execution), Cancelled) << stage;
  }
}

TEST(Search, SparseInputAndIntegerWeightsChangeNothing) {
  for (const Family family : support::all_families) {
    LassoCase data = make_case(family, Shape::sparse, 150, 12, 3);
    Indices repeated;
    Vector weights(150);
    for (Index i = 0; i < 150; ++i) {
      weights[i] = static_cast<double>((i + 1) % 3);
      repeated.insert(repeated.end(), (i + 1) % 3, i);
    }
    const SearchResult expected = search(data.rows(repeated), 0.05, {.tolerance = 0.3});
    data.options.weights = weights;
    const SparseMatrix sparse = data.x.sparseView();
    const SearchResult result =
        find_equivalents(data.problem(sparse), {.tolerance = 0.3, .lambda = expected.lambda});
    EXPECT_EQ(supports_of(result.signatures), supports_of(expected.signatures));
    EXPECT_TRUE(result.search.singular_values.isApprox(expected.search.singular_values, 1e-10));
    expect_sound(data, result);
  }
}

TEST(Search, TheResultOutlivesTheData) {
  auto data = std::make_unique<LassoCase>(make_case(Family::rmse, Shape::correlated, 50, 20, 4));
  const LassoCase kept = *data;
  const SearchResult result = search(*data, 0.02, {.tolerance = 0.1});
  data.reset();
  expect_sound(kept, result);
}

TEST(Search, AnIteratorOutlivesItsList) {
  const LassoCase data = make_case(Family::rmse, Shape::correlated, 50, 20, 4);
  const SearchResult kept = search(data, 0.02, {.tolerance = 0.1});
  auto list = std::make_unique<Signatures>(search(data, 0.02, {.tolerance = 0.1}).signatures);
  Signatures::Iterator iterator = list->begin();
  *list = {};
  list.reset();
  EXPECT_EQ((*iterator++).coefficients, kept.signatures[0].coefficients);
  EXPECT_EQ((*iterator).coefficients, kept.signatures[1].coefficients);
}

TEST(Search, EachStageKeepsWhatItNeedsOfTemporaries) {
  const LassoCase data = make_case(Family::rmse, Shape::correlated, 50, 20, 4);
  const SearchResult expected = search(data, 0.02, {.tolerance = 0.1});
  const Polytopes polytopes(
      fit_reference(Problem(Matrix(data.x), data.y, Rmse{}), expected.lambda));
  const Matrix overwriting = Matrix::Zero(50, 20);  // takes the memory, if that was freed
  EXPECT_EQ(supports_of(enumerate_signatures(polytopes, {.tolerance = 0.1}).signatures),
            supports_of(expected.signatures));
  EXPECT_EQ(find_replacements(polytopes.reference()).front().features,
            expected.features.front().replacement.value().features);
}

TEST(Search, AUsersLossWithAWideCornerIsLeastSquares) {
  const LassoCase data = make_case(Family::rmse, Shape::correlated, 60, 20, 5);
  const SearchResult expected = search(data, 0.02, {.tolerance = 0.1});
  // Its metric is half the squared RMSE, so the same limit is a tolerance of 1.1^2 - 1.
  const SearchResult result =
      EquivalentSolutions<Huber>({.tolerance = 0.21, .lambda = expected.lambda}, Huber{1e6})
          .run(data.x, data.y);
  EXPECT_EQ(supports_of(result.signatures), supports_of(expected.signatures));
  ASSERT_EQ(result.features.size(), expected.features.size());
  for (std::size_t k = 0; k < result.features.size(); ++k) {
    EXPECT_EQ(result.features[k].replacement.value().features,
              expected.features[k].replacement.value().features);
  }
}

}  // namespace search_test
