#include <set>

#include "equilasso/detail/equivalence/resampling/resampled_fits.hpp"
#include "equilasso/detail/evaluation/comparison/sampling.hpp"
#include "equilasso/equilasso.hpp"
#include "support/designs.hpp"
#include "support/expect.hpp"
#include "support/notices.hpp"

namespace subjects_test {

using namespace equilasso;
using namespace support;

/// Rows i, i + 40 and i + 80 are one subject.
LassoCase repeated(Family family) {
  LassoCase data = make_case(family, Shape::independent, 120, 4, 1, 3);
  data.y.subject.resize(120);
  for (Index i = 0; i < 120; ++i) data.y.subject[i] = static_cast<double>(i % 40) / 2;
  return data;
}

void expect_whole_subjects(const Indices& rows) {
  const std::set<Index> held(rows.begin(), rows.end());
  for (const Index i : rows) EXPECT_TRUE(held.contains((i + 40) % 120)) << i;
}

TEST(Subjects, StayWholeInFoldsHalvesAndResamples) {
  for (const Family family : all_families) {
    const LassoCase data = repeated(family);
    const Problem problem = data.problem();
    const detail::Inputs& inputs = detail::inputs_of(problem);
    const std::vector<detail::Fold> folds = detail::make_folds(inputs, {});
    EXPECT_EQ(folds.size(), 10);
    for (const detail::Fold& fold : folds) {
      EXPECT_EQ(fold.rows.size(), 12);
      expect_whole_subjects(fold.rows);
    }
    for (const Indices& half : detail::split_in_halves(inputs, {}, 1)) expect_whole_subjects(half);
    for (const Resampling scheme : {Resampling::bootstrap, Resampling::halves}) {
      const Vector weights = detail::resample_weights(inputs, scheme, 1);
      EXPECT_EQ(weights.minCoeff(), 0);
      EXPECT_EQ(distance(weights.head(80), weights.tail(80)), 0);
    }
  }
}

TEST(Subjects, FewOfThemMakeFewFolds) {
  LassoCase data = repeated(Family::rmse);
  for (Index i = 0; i < 120; ++i) data.y.subject[i] = static_cast<double>(i % 4);
  const CrossValidation validation = cross_validate(data.problem());
  EXPECT_EQ(validation.folds, 4);
  EXPECT_THAT(validation.notices.back().message, testing::HasSubstr("only 4 subjects"));
  data.y.subject.setZero();
  EXPECT_REFUSED(cross_validate(data.problem()), "too few subjects");
}

TEST(Subjects, FoldsThatPartThemAreNoticed) {
  LassoCase data = in_periods(make_case(Family::cox, Shape::independent, 80, 4, 1, 3));
  CrossValidationOptions options{.path = {.grid_size = 5, .grid_ratio = 0.001}};
  const auto kinds = [&] { return kinds_of(cross_validate(data.problem(), options).notices); };
  using testing::Contains;
  using testing::Not;
  EXPECT_THAT(kinds(), Not(Contains(testing::HasSubstr("subjects"))));
  for (Index i = 0; i < data.x.rows(); ++i) options.fold_labels.push_back(i % 5);
  EXPECT_THAT(kinds(), Contains("repeated_subjects"));
  options.fold_labels.clear();
  data.y.subject.resize(0);
  EXPECT_THAT(kinds(), Contains("subjects_unknown"));
  data = formula_survival(4);  // late entry, at whole times
  EXPECT_THAT(kinds(), Not(Contains("subjects_unknown")));
}

TEST(Subjects, SignalsAndSesSayThatTheyAssumeIndependentRows) {
  LassoCase data = repeated(Family::rmse);
  EXPECT_EQ(kinds_of(find_signals(data.problem()).notices), Kinds{"dependent_rows"});
  EXPECT_EQ(kinds_of(find_ses(data.problem()).notices), Kinds{"dependent_rows"});

  data.y.subject.resize(0);
  for (const Index groups : {5, 40}) {
    SearchOptions options;
    options.cross_validation.path.grid_size = 5;
    for (Index i = 0; i < 120; ++i) options.cross_validation.fold_labels.push_back(i % groups);
    const Kinds kinds = kinds_of(find_equivalents(data.problem(), options).notices);
    EXPECT_EQ(std::count(kinds.begin(), kinds.end(), "dependent_rows"), groups == 40 ? 1 : 0);
  }
}

TEST(Strata, WhatVariesOnlyBetweenThemIsNoCandidateForASignal) {
  LassoCase data = formula_survival(3);
  data.x.col(0) = data.y.stratum;
  const Signals signals = find_signals(data.problem());
  EXPECT_EQ(signals.inclusion[0], 0);
  EXPECT_GT(signals.inclusion[1], 0);
}

TEST(Subjects, ThePeriodsOfOneSurvivalTimeAreOneOutcome) {
  const LassoCase whole = make_case(Family::cox, Shape::independent, 80, 6, 1, 3);
  LassoCase data = in_periods(whole);
  const SignalOptions long_chains{.effort = 10};
  const Signals signals = find_signals(data.problem(), long_chains);
  EXPECT_FALSE(signals.groups.empty());
  EXPECT_EQ(kinds_of(signals.notices), Kinds{});
  EXPECT_THAT(signals.inclusion,
              testing::Pointwise(testing::DoubleNear(0.1),
                                 find_signals(whole.problem(), long_chains).inclusion));
  EXPECT_EQ(find_ses(data.problem()).queues, find_ses(whole.problem()).queues);
  data.y.event[3] = 1;  // a recurrent event
  EXPECT_EQ(review_dependence(data.y).at(0).rows, (Indices{3, 4}));
  Vector weights = Vector::Ones(data.x.rows());
  weights[3] = 0;
  EXPECT_EQ(kinds_of(review_dependence(data.y, weights)), Kinds{});
}

}  // namespace subjects_test
