#include <gtest/gtest.h>

#include "equilasso/equivalent_solutions.hpp"
#include "support/lasso_case.hpp"
#include "support/notices.hpp"

namespace conventions_test {

using namespace equilasso;
using namespace support;

/// Its columns have unequal scales.
LassoCase table(Family family) {
  LassoCase data = make_case(family, Shape::independent, 100, 8, 1);
  for (Index j = 0; j < 8; ++j) data.x.col(j) *= 1 + static_cast<double>(j);
  return data;
}

SuppliedFit fit_of(const LassoCase& data, double lambda, double factor = 1) {
  const Model model = fit_lasso(data.problem(), lambda).model;
  SuppliedFit fit{Vector::Zero(data.x.cols()), factor * model.intercept};
  for (const Index j : model.features) fit.coefficients[j] = factor * model.coefficient(j);
  return fit;
}

TEST(Conventions, AFitOfTheOtherClassIsTurnedRound) {
  const LassoCase data = table(Family::deviance);
  const SearchResult result =
      find_equivalents(data.problem(), {.supplied_reference = fit_of(data, 0.03, -1)});
  EXPECT_EQ(kinds_of(result.notices), Kinds{"supplied_for_other_class"});
  EXPECT_NEAR(result.lambda, 0.03, 1e-9);
  EXPECT_LT(data.kkt_residual(result.reference, 0.03), 1e-9);

  // Coefficients that are no Lasso fit either way are left as they are.
  SuppliedFit other = fit_of(data, 0.001, -1);
  other.coefficients.head(3).setZero();
  const Reference kept = supplied_reference(data.problem(), other);
  EXPECT_EQ(kinds_of(kept.notices), Kinds{"supplied_worse_than_empty"});
  EXPECT_NEAR(kept.model.coefficient(5), other.coefficients[5], 1e-12);
}

TEST(Conventions, OtherStandardizationIsRecognisedWithItsLambda) {
  for (const Family family : all_families) {
    const LassoCase standardized = table(family);
    LassoCase plain = standardized;
    plain.options.standardize = false;
    const Reference reference = supplied_reference(standardized.problem(), fit_of(plain, 0.05));
    ASSERT_EQ(kinds_of(reference.notices), Kinds{"supplied_not_standardized"});
    EXPECT_NEAR(reference.notices[0].value, 0.05, 1e-8);
    EXPECT_EQ(kinds_of(supplied_reference(plain.problem(), fit_of(standardized, 0.03)).notices),
              Kinds{"supplied_standardized"});
    EXPECT_EQ(kinds_of(supplied_reference(plain.problem(), fit_of(plain, 0.05)).notices), Kinds{});
  }
}

TEST(Conventions, AnElasticNetsScalingIsRecognised) {
  LassoCase ours = table(Family::rmse);
  ours.y.y *= 2;
  ours.options.l1_ratio = 0.5;
  LassoCase glmnets = ours;
  glmnets.options.scale_outcome = true;
  EXPECT_EQ(kinds_of(supplied_reference(ours.problem(), fit_of(glmnets, 0.2)).notices),
            Kinds{"supplied_outcome_scaled"});
  EXPECT_EQ(kinds_of(supplied_reference(glmnets.problem(), fit_of(ours, 0.2)).notices),
            Kinds{"supplied_outcome_not_scaled"});
}

}  // namespace conventions_test
