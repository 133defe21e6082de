#include "checks.hpp"

namespace row_splits_test {

using namespace solver_checks;

constexpr Index rows = 60;

Indices rows_between(Index first, Index last) {
  Indices between;
  for (Index i = first; i < last; ++i) between.push_back(i);
  return between;
}

CrossValidationOptions at_one_lambda(const Problem& problem, std::vector<RowSplit> splits) {
  return {.path = {.lambdas = {0.3 * problem.lambda_max()}, .kkt_tolerance = 1e-11},
          .splits = std::move(splits)};
}

/// One split's loss times its rows, from fits that are given no other rows.
double total_loss(const LassoCase& data, const RowSplit& split, double lambda) {
  const LassoCase seen = data.rows(split.training);
  const Model model = fit_lasso(seen.problem(), lambda).model;
  const auto count = [](const Indices& some) { return static_cast<double>(some.size()); };
  if (data.family != Family::cox) {
    return count(split.held_out) * data.rows(split.held_out).loss(model);
  }
  Indices both = split.training;
  both.insert(both.end(), split.held_out.begin(), split.held_out.end());
  return count(both) * data.rows(both).loss(model) - count(split.training) * seen.loss(model);
}

TEST(RowSplits, RowsOnNeitherSidePlayNoPart) {
  Indices with_repeats = rows_between(5, 45);
  with_repeats.insert(with_repeats.end(), {7, 7, 30});
  const std::vector<RowSplit> splits{{rows_between(0, 25), rows_between(30, 40)},
                                     {rows_between(0, 40), rows_between(40, 55)},
                                     {with_repeats, rows_between(45, 60)}};
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::independent, rows, 6, 1);
    const CrossValidationOptions options = at_one_lambda(data.problem(), splits);
    double total = 0;
    for (const RowSplit& split : splits) total += total_loss(data, split, options.path.lambdas[0]);
    const CrossValidation found = cross_validate(data.problem(), options);
    EXPECT_EQ(found.folds, 3);
    EXPECT_NEAR(found.loss.mean[0], total / 40, 1e-7) << describe(data);
    for (const Notice& notice : found.notices) EXPECT_NE(notice.kind, NoticeKind::fewer_folds);
  }
}

TEST(RowSplits, RepeatingTheFoldsAddsNoCertainty) {
  for (const Family family : all_families) {
    const LassoCase data = make_case(family, Shape::independent, rows, 6, 2);
    CrossValidationOptions labelled = at_one_lambda(data.problem(), {});
    std::vector<RowSplit> twice(6);
    for (Index i = 0; i < rows; ++i) {
      labelled.fold_labels.push_back(i % 3);
      for (Index s = 0; s < 6; ++s) {
        (i % 3 == s % 3 ? twice[s].held_out : twice[s].training).push_back(i);
      }
    }
    const Curve expected = cross_validate(data.problem(), labelled).loss;
    const Curve found = cross_validate(data.problem(), at_one_lambda(data.problem(), twice)).loss;
    EXPECT_NEAR(found.mean[0], expected.mean[0], 1e-12) << describe(data);
    EXPECT_NEAR(found.standard_error[0], expected.standard_error[0], 1e-12) << describe(data);
  }
}

TEST(RowSplits, OnlyHeldOutRowsAreEvidenceOfSignal) {
  const Matrix x = normal_matrix(200, 1, 1);
  const Vector y = x.col(0) + normal_matrix(200, 1, 2).col(0);
  const Problem problem(x, y, Rmse{});
  const auto validate = [&](Index held_out) {
    return cross_validate(
        problem,
        {.splits = {{rows_between(0, 200 - held_out), rows_between(200 - held_out, 200)}}});
  };
  const CrossValidation few = validate(10);
  const double gain = std::log(few.empty_loss / few.loss.mean[few.best]);
  ASSERT_GT(200 * gain, std::log(300));  // it would pass, were all the rows counted
  ASSERT_LT(10 * gain, std::log(300));
  EXPECT_FALSE(few.beats_empty_model);
  EXPECT_TRUE(validate(100).beats_empty_model);
}

TEST(RowSplits, MistakesAreNamed) {
  const Matrix x = normal_matrix(6, 2, 1);
  const Problem problem(x, Vector{{0, 0, 0, 1, 1, 1}}, Deviance{});
  const auto validate = [&](const RowSplit& split) {
    return cross_validate(problem, {.splits = {split}});
  };
  EXPECT_REFUSED(validate({{0, 5}, {6}}), "split 0 has row 6, but the features have 6 rows");
  EXPECT_REFUSED(validate({{-1, 5}, {2}}), "split 0 has row -1");
  EXPECT_REFUSED(validate({{}, {1}}), "split 0 has no training rows");
  EXPECT_REFUSED(validate({{0, 5}, {}}), "split 0 has no held-out rows");
  EXPECT_REFUSED(validate({{0, 5}, {5}}), "both trains on row 5 and holds it out");
  EXPECT_REFUSED(validate({{0, 1}, {5}}), "on the training rows of split 0");
  EXPECT_REFUSED(cross_validate(problem, {.fold_labels = Indices(6), .splits = {{{0, 5}, {1}}}}),
                 "cannot both be given");
}

}  // namespace row_splits_test
