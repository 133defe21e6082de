#include <gmock/gmock.h>

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "../../examples/huber.hpp"
#include "../../examples/table.hpp"

// Each example is compiled here, in a namespace of its own, to share this unit's instantiations.

namespace regression_example {
#include "../../examples/regression.cpp"
}
namespace classification_example {
#include "../../examples/classification.cpp"
}
namespace stages_example {
#include "../../examples/stages.cpp"
}
namespace custom_loss_example {
#include "../../examples/custom_loss.cpp"
}

namespace examples_test {

using testing::HasSubstr;

std::string output_of(int (*example)()) {
  testing::internal::CaptureStdout();
  const int status = example();
  std::string output = testing::internal::GetCapturedStdout();
  EXPECT_EQ(status, 0) << output;
  return output;
}

TEST(Examples, Regression) {
  EXPECT_THAT(output_of(regression_example::main), HasSubstr("channel_"));
}

TEST(Examples, Classification) {
  EXPECT_THAT(output_of(classification_example::main), HasSubstr(" is irreplaceable"));
}

TEST(Examples, Stages) {
  EXPECT_THAT(output_of(stages_example::main),
              HasSubstr("Doing without radius_worst, texture_worst"));
}

TEST(Examples, CustomLoss) {
  EXPECT_THAT(output_of(custom_loss_example::main), HasSubstr("As good: channel_"));
}

}  // namespace examples_test
