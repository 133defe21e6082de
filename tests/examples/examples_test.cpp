#include <gmock/gmock.h>

#include <equilasso/equilasso.hpp>
#include <iostream>

#include "../../examples/library/huber.hpp"
#include "../../examples/library/proximal_gradient.hpp"
#include "../../examples/library/table.hpp"
#include "support/lasso_case.hpp"

// Each example is compiled here, in a namespace of its own, to share this unit's instantiations.

namespace regression_example {
#include "../../examples/library/regression.cpp"
}
namespace classification_example {
#include "../../examples/library/classification.cpp"
}
namespace stages_example {
#include "../../examples/library/stages.cpp"
}
namespace custom_loss_example {
#include "../../examples/library/custom_loss.cpp"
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

TEST(Examples, CustomSolverGivesWhatTheDefaultDoes) {
  using namespace equilasso;
  for (const auto family : {support::Family::rmse, support::Family::deviance}) {
    support::LassoCase data = support::make_case(family, support::Shape::independent, 80, 8, 1);
    data.options.l1_ratio = family == support::Family::rmse ? 0.5 : 1;
    const SearchOptions options{.cross_validation = {.folds = 3, .path = {.grid_size = 5}}};
    const SearchResult expected = find_equivalents(data.problem(), options);
    const SearchResult result = find_equivalents(data.problem(), options, {}, ProximalGradient{});
    EXPECT_TRUE(result.converged());
    EXPECT_EQ(result.lambda, expected.lambda);
    ASSERT_EQ(result.reference.features, expected.reference.features);
    ASSERT_GE(result.features.size(), 3U);
    for (std::size_t k = 0; k < result.features.size(); ++k) {
      EXPECT_NEAR(result.features[k].coefficient, expected.features[k].coefficient, 1e-8);
      EXPECT_NEAR(result.features[k].replacement.value().price,
                  expected.features[k].replacement.value().price, 1e-7);
    }
    EXPECT_FALSE(fit_lasso(data.problem(), 0.01, {}, ProximalGradient{2}).convergence.converged());
  }
}

}  // namespace examples_test
