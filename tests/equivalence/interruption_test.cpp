#include <atomic>
#include <chrono>
#include <thread>

#include "equilasso/evaluation/compare_halves.hpp"
#include "equivalence/verify.hpp"

// Exceptions and cancellations while other threads are at work.

namespace interruption_test {

using namespace verify;
using namespace std::chrono_literals;

struct Fault : std::exception {};

/// Catches a worker thread inside a user's code during one stage. It then throws there, or holds
/// the worker until the progress callback has cancelled.
class Trap {
 public:
  Trap(std::string stage, bool cancels) : stage_(std::move(stage)), cancels_(cancels) {}

  Execution execution() {
    return {3, [this](const Progress& progress) {
              armed_ = progress.stage == stage_;
              refused_ = cancels_ && caught_;
              return !refused_;
            }};
  }

  void visit() {
    if (!armed_) return;
    if (std::this_thread::get_id() == caller_) {
      // Leaves tasks for the workers. Windows would skip a shorter sleep.
      if (!caught_) std::this_thread::sleep_for(1ms);
      return;
    }
    caught_ = true;
    if (!cancels_) throw Fault();
    for (int wait = 0; wait < 5000 && !refused_; ++wait) std::this_thread::sleep_for(1ms);
  }

 private:
  std::string stage_;
  bool cancels_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<bool> armed_ = false;
  std::atomic<bool> caught_ = false;
  std::atomic<bool> refused_ = false;
};

using SharedTrap = std::shared_ptr<Trap>;

struct TrappedLoss : Deviance {
  struct Bound : Deviance::Bound {
    SharedTrap trap;

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      trap->visit();
      return Deviance::Bound::evaluate(eta, gradient);
    }
  };

  Bound bind(const Outcome& outcome, const Vector& weights) const {
    return {Deviance::bind(outcome, weights), trap};
  }

  SharedTrap trap;
};

struct TrappedTest {
  TrappedTest bind(const Design&, const Outcome&) const { return *this; }
  TrappedTest given(const Indices&) const { return *this; }
  Association operator()(Index) const { return trap->visit(), Association{}; }

  SharedTrap trap;
};

/// Both kinds of interruption reach the caller, and every copy of the user's policy is freed.
void expect_interrupted(const char* stage, const std::function<void(const SharedTrap&)>& run) {
  SCOPED_TRACE(stage);
  const auto throwing = std::make_shared<Trap>(stage, false);
  EXPECT_THROW(run(throwing), Fault);
  EXPECT_EQ(throwing.use_count(), 1);
  const auto cancelling = std::make_shared<Trap>(stage, true);
  EXPECT_THROW(run(cancelling), Cancelled);
  EXPECT_EQ(cancelling.use_count(), 1);
}

LassoCase two_classes() {
  return support::make_case(Family::deviance, support::Shape::independent, 120, 20, 2, 3);
}

SearchOptions quick_search() {
  return {.tolerance = 0.5,
          .max_dimension = 3,
          .alternatives = 3,
          .stability = StabilityOptions{.resampling = {.resamples = 8}},
          .cross_validation = {.folds = 3, .path = {.grid_size = 8, .grid_ratio = 0.05}}};
}

ComparisonOptions quick_comparison() {
  return {.max_signatures = 6, .tuning_folds = 3, .search = quick_search()};
}

TEST(Interruption, OfAWorkerInTheSearch) {
  const LassoCase data = two_classes();
  for (const char* stage : {"cross-validating", "replacing", "alternatives", "resampling"}) {
    expect_interrupted(stage, [&](const SharedTrap& trap) {
      find_equivalents({data.x, data.y, TrappedLoss{{}, trap}}, quick_search(), trap->execution());
    });
  }
}

TEST(Interruption, OfAWorkerInTheComparison) {
  const LassoCase data = two_classes();
  for (const char* stage : {"cross-validating", "fitting ridge models", "tuning SES"}) {
    expect_interrupted(stage, [&](const SharedTrap& trap) {
      compare_halves({data.x, data.y, TrappedLoss{{}, trap}}, quick_comparison(),
                     trap->execution());
    });
  }
}

TEST(Interruption, OfAWorkerInSes) {
  const Matrix x = support::normal_matrix(10, 400, 1);
  expect_interrupted("testing features", [&](const SharedTrap& trap) {
    Ses<TrappedTest>({}, {trap}).run(x, x.col(0), trap->execution());
  });
}

TEST(Interruption, AtEveryStageOfTheComparison) {
  const LassoCase data = two_classes();
  const auto compare = [&](const std::function<bool(const Progress&)>& on_progress) {
    compare_halves(data.problem(), quick_comparison(), {3, on_progress});
  };
  std::set<std::string> stages;
  compare([&](const Progress& progress) { return stages.emplace(progress.stage), true; });
  EXPECT_GE(stages.size(), 10U);
  for (const std::string& stage : stages) {
    SCOPED_TRACE(stage);
    EXPECT_THROW(compare([&](const Progress& now) { return now.stage != stage; }), Cancelled);
    EXPECT_THROW(
        compare([&](const Progress& now) { return now.stage != stage ? true : throw Fault(); }),
        Fault);
  }
}

}  // namespace interruption_test
