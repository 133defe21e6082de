#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <mutex>
#include <set>

#include "ses/ses_oracle.hpp"

namespace ses_test {

using namespace equilasso;
using support::Family;
using support::Shape;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

template <class Test, class Oracle>
void expect_the_oracles_queues(Family family, Index cols, const Oracle& oracle) {
  Index equivalents = 0;
  std::uint64_t seed = 0;
  for (const Shape shape : support::all_shapes) {
    for (const SesOptions options : {SesOptions{}, {1, 0.01}, {2, 0.3}}) {
      SCOPED_TRACE(detail::concatenate("shape ", static_cast<int>(shape), ", seed ", ++seed));
      const Matrix x = support::make_features(shape, 70, cols, seed);
      const Outcome y = support::make_outcome(family, x, seed, 3);
      const SesResult result = Ses<Test>(options).run(x, y);
      const ses_oracle::Search expected(
          [&](Index j, const Indices& given) { return oracle(x, y, j, given); }, cols, options);
      ASSERT_EQ(result.queues, expected.result.queues);
      for (std::size_t k = 0; k < result.queues.size(); ++k) {
        EXPECT_NEAR(result.weakest_tests[k].log_p, expected.result.weakest_tests[k].log_p, 1e-6);
        equivalents += std::ssize(result.queues[k]) - 1;
      }
    }
  }
  EXPECT_GT(equivalents, 20);
}

TEST(Ses, FindsTheOraclesQueuesForAContinuousOutcome) {
  expect_the_oracles_queues<FisherZ>(Family::rmse, 60, ses_oracle::fisher);
}

TEST(Ses, FindsTheOraclesQueuesForClasses) {
  expect_the_oracles_queues<LikelihoodRatio>(Family::deviance, 20, ses_oracle::logistic);
}

/// The least that a policy needs. Its p-values are a hash of the question, so any change in which
/// tests are made, or in their order, changes the result.
struct HashedTest {
  std::uint64_t seed = 0;

  Association operator()(Index feature) const {
    const double u = detail::Random(seed * 1000 + feature).uniform();
    return {std::log(u * 0.054), 0};
  }
  HashedTest given(const Indices& features) const {
    std::uint64_t mixed = seed;
    for (const Index j : features) mixed = detail::Random(mixed + j).bits();
    return {mixed};
  }
  HashedTest bind(const Design& /*x*/, const Outcome& /*y*/) const { return *this; }
};

TEST(Ses, VisitsSetsInOrderWithAnyPolicyEvenAsSelectedFeaturesAreDropped) {
  const Matrix x = Matrix::Zero(5000, 80);  // many rows make the batches of sets small
  Index deselections = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const HashedTest test{seed};
    const SesOptions options{.max_k = 1 + static_cast<Index>(seed % 4)};
    const ses_oracle::Search expected(
        [&](Index j, const Indices& given) { return test.given(given)(j); }, x.cols(), options);
    EXPECT_EQ(Ses(options, test).run(x, {}).queues, expected.result.queues) << seed;
    deselections += expected.deselections;
  }
  EXPECT_GT(deselections, 100);
}

/// Its bound test cannot be moved, and its conditional test cannot be copied.
struct PinnedTest {
  struct Conditional {
    std::unique_ptr<HashedTest> test;
    Association operator()(Index feature) const { return (*test)(feature); }
  };
  struct Bound {
    std::mutex cannot_move{};
    static Conditional given(const Indices& features) {
      return {std::make_unique<HashedTest>(HashedTest{}.given(features))};
    }
  };
  static Bound bind(const Design& /*x*/, const Outcome& /*y*/) { return {}; }
};

TEST(Ses, AsksNoMoreOfAPolicyThanTheConceptDoes) {
  const Matrix x = Matrix::Zero(10, 30);
  EXPECT_EQ(Ses<PinnedTest>().run(x, {}).queues, Ses<HashedTest>().run(x, {}).queues);
}

TEST(Ses, GivesTheSameBitsOnAnyNumberOfThreads) {
  const Matrix x = support::chained_matrix(150, 400, 0.95, 8);
  const Outcome y = support::make_outcome(Family::deviance, x, 8, 4);
  const SesResult serial = Ses<LikelihoodRatio>().run(x, y, {.threads = 1});
  ASSERT_GT(serial.signature_count(), 1);
  for (const int threads : {2, 5}) {
    const SesResult threaded = Ses<LikelihoodRatio>().run(x, y, {.threads = threads});
    ASSERT_EQ(threaded.queues, serial.queues);
    for (std::size_t k = 0; k < serial.queues.size(); ++k) {
      EXPECT_EQ(threaded.weakest_tests[k].log_p, serial.weakest_tests[k].log_p);
    }
  }
}

TEST(Ses, CopiesJoinTheQueueOfTheFirstAndConstantsAreIgnored) {
  Matrix x = support::normal_matrix(300, 6, 9);
  x.col(0).setConstant(14.62);
  x.col(3) = 5 - 1e-3 * x.col(1).array();
  x.col(4) = 7 * x.col(1);
  const Vector signal = 2 * x.col(1) + x.col(2) + 0.5 * support::normal_matrix(300, 1, 10);
  const std::vector<Indices> expected{{1, 3, 4}, {2}};
  EXPECT_EQ(Ses<FisherZ>({.alpha = 1e-4}).run(x, signal).queues, expected);
  EXPECT_EQ(Ses<LikelihoodRatio>({.alpha = 1e-4}).run(x, signal.array() > 0).queues, expected);
}

TEST(Ses, FeaturesThatEachSeparateTheClassesAreEquivalent) {
  Matrix x = support::normal_matrix(60, 5, 11);
  const Vector y = (x.col(1).array() > 0).cast<double>();
  x.col(3) = x.col(1).array().exp();
  EXPECT_THAT(Ses<LikelihoodRatio>().run(x, y).queues, ElementsAre(Indices{1, 3}));
}

TEST(Ses, OrdersPValuesThatUnderflow) {
  // Given the other, neither column matters, so the one selected first heads the queue.
  const Matrix noise = support::normal_matrix(3000, 3, 12);
  const Vector y = noise.col(0) + 0.1 * noise.col(1);
  Matrix x(3000, 2);
  x << noise.col(0) + 1e-4 * noise.col(2), noise.col(0) - 1e-4 * noise.col(2);
  const SesResult result = Ses<>({.alpha = 1e-3}).run(x, y);
  const SesResult mirrored = Ses<>({.alpha = 1e-3}).run(x.rowwise().reverse(), y);
  ASSERT_EQ(result.signature_count(), 2);
  EXPECT_LT(result.weakest_tests[0].log_p, -3000);
  EXPECT_EQ(mirrored.signature(0), result.signature(1));
}

TEST(Ses, SparseInputAndGapsEqualTheirDenseFilledForms) {
  Matrix x = support::make_features(Shape::sparse, 200, 30, 13);
  const Outcome y = support::make_outcome(Family::deviance, x, 13, 6);
  const Index column = Ses<>().run(x, y).queues.at(0).at(0);
  Matrix gappy = x;
  gappy.col(column).head(9).setConstant(NAN);
  x.col(column).head(9).setConstant(x.col(column).tail(191).mean());
  const SparseMatrix sparse = gappy.sparseView(0, 0);
  const auto expect_same = [&](const auto& ses) {
    const SesResult expected = ses.run(x, y);
    for (const Design& form : {Design(gappy, Gaps::fill), Design(sparse, Gaps::fill)}) {
      const SesResult result = ses.run(form, y);
      ASSERT_EQ(result.queues, expected.queues);
      EXPECT_NEAR(result.weakest_tests.at(0).log_p, expected.weakest_tests[0].log_p, 1e-8);
    }
  };
  expect_same(Ses<FisherZ>());
  expect_same(Ses<LikelihoodRatio>());
}

TEST(SesResult, ListsEverySignatureOnceWithoutStoringThem) {
  const SesResult small{.queues = {{4, 0}, {5}, {6, 9, 1}}};
  std::set<Indices> all;
  for (Index k = 0; k < 6; ++k) all.insert(small.signature(k));
  EXPECT_EQ(small.signature_count(), 6);
  EXPECT_EQ(small.signature(0), (Indices{4, 5, 6}));
  EXPECT_EQ(all,
            (std::set<Indices>{{4, 5, 6}, {4, 5, 9}, {1, 4, 5}, {0, 5, 6}, {0, 5, 9}, {0, 1, 5}}));
  EXPECT_THROW(small.signature(6), InvalidInput);

  SesResult huge;
  for (Index k = 0; k < 80; ++k) huge.queues.push_back({2 * k, 2 * k + 1});
  EXPECT_EQ(huge.signature_count(), 0x1p80);
  EXPECT_EQ(huge.signature(Index{1} << 62)[17], 35);
  EXPECT_EQ(SesResult{}.signature(0), Indices{});
}

TEST(Ses, NamesTheMistakeInItsInput) {
  Matrix x = support::normal_matrix(10, 2, 1);
  const Vector y = x.col(0);
  const auto fails = [](const auto& action, const char* message) {
    EXPECT_THAT(action, ThrowsMessage<InvalidInput>(HasSubstr(message)));
  };
  fails([] { Ses<>({.max_k = 0}); }, "max_k must be at least 1");
  fails([] { Ses<>({.alpha = 1}); }, "alpha must be above 0 and below 1");
  fails([&] { Ses<>().run(x, y.head(9)); }, "10 rows, but the outcome has 9");
  fails([&] { Ses<>().run(x.topRows(3), y.head(3)); }, "too few rows");
  fails([&] { Ses<>().run(x, Vector::Constant(10, 0.1)); }, "the outcome is constant");
  fails([&] { Ses<>().run(x, Outcome::survival(y, y)); }, "no independence test for survival");
  fails([&] { Ses<LikelihoodRatio>().run(x, y); }, "must be class 0 or 1");
  x(4, 1) = NAN;
  fails([&] { Ses<>().run(x, y); }, "NaN at row 4, column 1");
}

TEST(Ses, CanBeCancelled) {
  const Matrix x = support::normal_matrix(20, 5, 1);
  const Execution refusing{.on_progress = [](const Progress&) { return false; }};
  EXPECT_THROW(Ses<>().run(x, x.col(0), refusing), Cancelled);
}

}  // namespace ses_test
