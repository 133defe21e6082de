#include <gtest/gtest.h>

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "support/features.hpp"

namespace manual_test {

using namespace equilasso;

const std::vector<void (*)(const Matrix&, const Vector&)> blocks{
#include "manual_blocks.inc"
};

TEST(Manual, EveryBlockRuns) {
  const Matrix x = support::chained_matrix(60, 8, 0.9, 1);
  const Vector y = x.col(0) - x.col(5) + support::normal_matrix(60, 1, 2);
  EXPECT_GE(blocks.size(), 4U);
  for (const auto block : blocks) EXPECT_NO_THROW(block(x, y));
}

}  // namespace manual_test
