#include <gtest/gtest.h>

#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/runtime/random.hpp"
#include "support/expect.hpp"

namespace execution_test {

using namespace equilasso;
using namespace equilasso::detail;

TEST(ParallelFor, RunsEveryTaskOnce) {
  for (const int threads : {1, 3, 64}) {
    Monitor monitor({.threads = threads}, "");
    std::vector<int> visits(20);
    parallel_for(20, monitor, [&](Index task, int worker) { visits[task] += worker < threads; });
    EXPECT_EQ(visits, std::vector<int>(20, 1));
  }
}

TEST(ParallelFor, AWorkersExceptionStopsTheOthersAndReachesTheCaller) {
  Monitor monitor({.threads = 2}, "");
  const auto body = [&](Index, int worker) {
    if (worker == 1) throw std::domain_error("from the worker");
    while (true) monitor.poll();
  };
  EXPECT_THROW(parallel_for(2, monitor, body), std::domain_error);
}

TEST(ParallelFor, OnlyTheCallingThreadReportsAndItCanCancel) {
  const auto caller = std::this_thread::get_id();
  const auto on_progress = [&](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    return progress.done == 0;
  };
  Monitor monitor({.threads = 3, .on_progress = on_progress}, "");
  const auto endless = [&](Index, int) {
    while (true) monitor.advance();
  };
  EXPECT_THROW(parallel_for(3, monitor, endless), Cancelled);
}

TEST(Monitor, StagesShareTheCallbacksState) {
  const Execution execution{
      .on_progress = [calls = 0](const Progress&) mutable { return ++calls < 3; }};
  Monitor first(execution, "first");
  Monitor second(execution, "second");
  EXPECT_THROW(Monitor(execution, "third"), Cancelled);
}

TEST(Monitor, RefusesNegativeThreads) {
  EXPECT_REFUSED(Monitor({.threads = -1}, ""), "threads must not be negative");
}

TEST(Random, GivesSplitMix64sPublishedSequence) {
  Random random(0);
  EXPECT_EQ(random.bits(), 0xe220a8397b1dcdafU);
  EXPECT_EQ(random.bits(), 0x6e789e6aa1b965f4U);
}

}  // namespace execution_test
