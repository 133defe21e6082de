#include "equilasso/data/folds.hpp"

#include <gtest/gtest.h>

namespace folds_test {

using namespace equilasso;

TEST(AssignFolds, SpreadsRowsAndEachStratumEvenly) {
  Vector strata = Vector::Zero(53);
  strata.segment(20, 12).setOnes();
  const Indices folds = assign_folds(strata, 5, 1);
  for (Index fold = 0; fold < 5; ++fold) {
    EXPECT_NEAR(static_cast<double>(std::count(folds.begin(), folds.end(), fold)), 10.5, 0.5);
    EXPECT_NEAR(static_cast<double>(std::count(&folds[20], &folds[32], fold)), 2.5, 0.5);
  }
  EXPECT_EQ(assign_folds(strata, 5, 1), folds);
  EXPECT_NE(assign_folds(strata, 5, 2), folds);
}

}  // namespace folds_test
