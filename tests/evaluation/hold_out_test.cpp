#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "equilasso/evaluation/hold_out.hpp"
#include "support/lasso_case.hpp"

namespace hold_out_test {

using namespace equilasso;
using support::Family;
using support::LassoCase;
using support::Shape;
using testing::HasSubstr;
using testing::ThrowsMessage;

Indices odd_rows(Index count) {
  Indices rows;
  for (Index i = 1; i < count; i += 2) rows.push_back(i);
  return rows;
}

/// AUC or concordance, pair by pair.
double share_of_ordered_pairs(const LassoCase& test, const Model& model) {
  const Vector eta = model.predict(test.x);
  const Vector& y = test.y.y;
  double pairs = 0;
  double right = 0;
  for (Index a = 0; a < y.size(); ++a) {
    for (Index b = 0; b < y.size(); ++b) {
      if (test.family == Family::cox ? test.y.event[a] == 0 || y[a] >= y[b] : y[a] <= y[b])
        continue;
      ++pairs;
      right += eta[a] > eta[b] ? 1 : 0;
    }
  }
  return right / pairs;
}

double share_explained(const LassoCase& test, const Model& model) {
  const Vector& y = test.y.y;
  if (test.family == Family::rmse) {
    const Vector net = y - test.y.offset;
    return 1 -
           (net - model.predict(test.x)).squaredNorm() / (net.array() - net.mean()).square().sum();
  }
  const Model constant{.intercept = std::log(y.sum() / test.y.offset.array().exp().sum())};
  return 1 - test.loss(model) / test.loss(constant);
}

TEST(HoldOut, ScoresEachLossByItsOwnMeasure) {
  const char* measures[] = {"r2", "auc", "deviance_explained", "concordance"};
  for (const Family family : support::all_families) {
    LassoCase data = support::make_case(family, Shape::independent, 160, 6, 4);
    const bool ranks = family == Family::deviance || family == Family::cox;
    if (!ranks) data.y.offset = Vector::LinSpaced(160, -0.2, 0.3);
    const HoldOut hold_out(data.problem(), odd_rows(160));
    const LassoCase test = data.rows(odd_rows(160));
    const SignatureScore score = score_signatures(hold_out, {{0, 1, 2, 3, 4, 5}})[0];
    const Model& model = score.ridge.model;
    EXPECT_EQ(hold_out.measure(), measures[static_cast<int>(family)]);
    EXPECT_NEAR(score.performance,
                ranks ? share_of_ordered_pairs(test, model) : share_explained(test, model), 1e-9);
    EXPECT_GT(score.performance, ranks ? 0.65 : 0.25);
    EXPECT_NEAR(hold_out.loss(model), test.loss(model), 1e-10);
    EXPECT_NEAR(model.loss, data.rows(hold_out.training_rows()).loss(model), 1e-10);
  }
}

TEST(HoldOut, FillsGapsInTestRowsWithTheTrainingMean) {
  LassoCase data = support::make_case(Family::rmse, Shape::independent, 30, 2, 5);
  for (const Index i : odd_rows(30)) data.x(i, 1) += 10;
  Matrix gappy = data.x;
  gappy(0, 1) = gappy(1, 1) = gappy(7, 1) = NAN;
  double mean = 0;
  for (Index i = 2; i < 30; i += 2) mean += data.x(i, 1) / 14;
  data.x(1, 1) = data.x(7, 1) = mean;
  const Model model{.intercept = 1, .features = {0, 1}, .coefficients = {0.5, 0.3}};
  const SparseMatrix sparse = gappy.sparseView(0, 0);
  for (const Design& x : {Design(gappy, Gaps::fill), Design(sparse, Gaps::fill)}) {
    EXPECT_NEAR(HoldOut(data.problem(x), odd_rows(30)).loss(model),
                data.rows(odd_rows(30)).loss(model), 1e-12);
  }
}

TEST(HoldOut, NamesBadTestRows) {
  LassoCase data = support::make_case(Family::deviance, Shape::independent, 12, 2, 1);
  data.y.y << 0, 0, 0, 1, 1, 1, 0, 1, 0, 1, 0, 1;
  const auto fails = [&](const Indices& rows, const char* message) {
    EXPECT_THAT([&] { HoldOut(data.problem(), rows); },
                ThrowsMessage<InvalidInput>(HasSubstr(message)));
  };
  fails({1, 12}, "test_rows names row 12, but the features have 12 rows");
  fails({3, 0, 3}, "test_rows names row 3 twice");
  fails({0, 1, 2}, "in the test rows, the outcome has a single class");
  fails({0, 3, 4, 5, 7, 9, 11}, "in the training rows, the outcome has a single class");
}

}  // namespace hold_out_test
