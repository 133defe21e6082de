#include <gtest/gtest.h>

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "support/features.hpp"

namespace guide_test {

using namespace equilasso;

const std::vector<void (*)(const Matrix&, const Vector&)> blocks{
#include "guide_blocks.inc"
};

TEST(Guide, EveryBlockRuns) {
  const Matrix x = support::chained_matrix(60, 8, 0.9, 1);
  const Vector y = x.col(0) - x.col(5) + support::normal_matrix(60, 1, 2);
  EXPECT_GE(blocks.size(), 6U);
  for (const auto block : blocks) EXPECT_NO_THROW(block(x, y));
}

}  // namespace guide_test
