#pragma once

#include "equivalence/verify.hpp"
#include "support/class_case.hpp"

// verify.hpp for several classes.

namespace verify {

using support::ClassCase;

inline void expect_true_loss(const ClassCase& data, const Model& model) {
  ASSERT_EQ(model.classes(), data.classes());
  EXPECT_NEAR(data.loss(model), model.loss, 1e-7 * model.loss + 1e-10);
}

/// It is within the budget, and solves the Lasso without its banned columns at some lambda. Then
/// by weak duality no model within the budget is better by more than lambda times what is unspent.
inline void expect_optimal(const ClassCase& data, const Model& reference,
                           const Replacement& replacement) {
  const double budget = data.penalty(reference);
  const double spent = data.penalty(replacement);
  EXPECT_TRUE(replacement.converged);
  EXPECT_LE(spent, budget * (1 + 1e-9));
  expect_true_loss(data, replacement);
  ClassCase banned = data;
  Vector& factors = banned.options.penalty_factors;
  if (factors.size() == 0) factors.setOnes(data.x.cols());
  for (const Index j : replacement.banned) {
    ASSERT_LT(j, data.x.cols());
    EXPECT_EQ(replacement.coefficient(j), 0);
    factors[j] = INFINITY;
  }
  if (!data.options.standardize) return;  // one lambda cannot be told from columns of all scales
  const double lambda = data.balancing_lambda(replacement);
  const Real scale = data.gradient_scale();
  EXPECT_LE(banned.violation(replacement, lambda), 1e-6 * scale);
  EXPECT_LE(lambda * (budget - spent),
            1e-6 * budget * std::max<Real>(lambda, scale / data.options.l1_ratio));
}

inline void expect_in_ranges(const Signature& signature, const Feature& feature) {
  const double slack = 1e-7 * feature.upper;
  const double strength = signature.coefficient(feature.column);
  EXPECT_TRUE(strength >= feature.lower - slack && strength <= feature.upper + slack);
  EXPECT_TRUE(strength != 0 || feature.role == Role::dispensable);
  for (Index k = 0; k < signature.classes(); ++k) {
    const double value = signature.of_class(k).coefficient(feature.column);
    EXPECT_GE(value, feature.classes[k].lower - slack);
    EXPECT_LE(value, feature.classes[k].upper + slack);
  }
}

inline void expect_sound_signatures(const ClassCase& data, const SearchResult& result) {
  std::set<Indices> supports;
  std::size_t size_before = 0;
  for (const Signature& signature : result.signatures) {
    EXPECT_TRUE(supports.insert(signature.features).second);
    EXPECT_GE(signature.features.size(), std::exchange(size_before, signature.features.size()));
    EXPECT_LE(signature.loss, (1 + result.tolerance) * result.reference.loss * (1 + 1e-9));
    if (supports.size() > 10) continue;
    expect_true_loss(data, signature);
    for (const Feature& feature : result.features) expect_in_ranges(signature, feature);
  }
  EXPECT_EQ(supports.count(result.reference.features), 1U);
}

inline void expect_sound(const ClassCase& data, const SearchResult& result) {
  EXPECT_TRUE(result.converged());
  expect_true_loss(data, result.reference);
  EXPECT_LE(data.kkt_residual(result.reference, result.lambda),
            1e-8 + data.intercept_rounding(result.reference));
  expect_sound_signatures(data, result);
  for (const Level& level : result.search.levels) {
    EXPECT_GE(level.bound.value_or(INFINITY), level.worst_loss * (1 - 1e-12));
  }
  for (const Feature& feature : result.features) {
    if (feature.replacement) expect_optimal(data, result.reference, *feature.replacement);
  }
  for (const CoverGroup& group : result.cover_groups) {
    expect_optimal(data, result.reference, group.without);
  }
  if (result.smallest) {
    expect_true_loss(data, *result.smallest);
    EXPECT_LE(result.smallest->loss, (1 + result.tolerance) * result.reference.loss * (1 + 1e-9));
    EXPECT_LE(result.owners.of(result.smallest->features).size(),
              result.owners.of(result.distinct_signatures[0].features).size());
  }
}

}  // namespace verify
