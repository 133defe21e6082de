#pragma once

#include <gtest/gtest.h>

#include <set>

#include "equilasso/equilasso.hpp"
#include "support/random_case.hpp"

// Checks a whole result from first principles, in the units of the data.

namespace verify {

using namespace equilasso;
using support::Family;
using support::LassoCase;
using support::Real;
using support::Reals;

/// The cost of column j is l1 |b| + l2 b^2 / 2.
struct Penalty {
  Real l1 = 0;
  Real l2 = 0;
  Real deviation = 0;
  Real mean = 0;
};

inline std::vector<Penalty> penalties_of(const LassoCase& data) {
  const Reals weights = support::unit_weights(data.options.weights, data.x.rows());
  const ModelOptions& options = data.options;
  std::vector<Penalty> penalties;
  for (Index j = 0; j < data.x.cols(); ++j) {
    const auto [mean, deviation] = support::column_moments(data.x, j, weights);
    const Real factor = options.penalty_factors.size() > 0 ? options.penalty_factors[j] : 1;
    const Real unit = options.standardize ? deviation : 1;
    penalties.push_back({deviation > 0 ? factor * options.l1_ratio * unit : INFINITY,
                         factor * (1 - options.l1_ratio) * unit * unit, deviation, mean});
  }
  return penalties;
}

inline Real penalty_of(const std::vector<Penalty>& penalties, const Model& model) {
  Real total = 0;
  for (const Index j : model.features) {
    const Real size = std::abs(model.coefficient(j));
    total += size * (penalties[j].l1 + penalties[j].l2 * size / 2);
  }
  return total;
}

inline void expect_true_loss(const LassoCase& data, const Model& model) {
  EXPECT_NEAR(data.loss(model), model.loss, 1e-7 * model.loss + 1e-10);
}

/// A replacement is optimal if it solves the Lasso without its banned columns at some lambda, and
/// either spends the budget or has a lambda of nothing.
inline void expect_optimal(const LassoCase& data, const Model& reference,
                           const Replacement& replacement) {
  const std::vector<Penalty> penalties = penalties_of(data);
  const Real budget = penalty_of(penalties, reference);
  const Real spent = penalty_of(penalties, replacement);
  EXPECT_TRUE(replacement.converged);
  EXPECT_LE(spent, budget * (1 + 1e-9));
  expect_true_loss(data, replacement);

  LassoCase banned = data;
  if (banned.options.penalty_factors.size() == 0)
    banned.options.penalty_factors.setOnes(data.x.cols());
  for (const Index j : replacement.banned) banned.options.penalty_factors[j] = INFINITY;
  const Reals weights = support::unit_weights(data.options.weights, data.x.rows());
  const Reals residuals =
      support::loss_at(data.family, data.y, weights, support::linear_predictor(data.x, replacement))
          .gradient;
  const bool centered = data.options.intercept || data.family == Family::cox;
  Real gain = 0;
  Real cost = 0;
  for (const Index j : replacement.features) {
    if (penalties[j].l1 == 0) continue;
    const Real b = replacement.coefficient(j);
    for (Index i = 0; i < data.x.rows(); ++i)
      gain -= b * residuals[i] * (data.x(i, j) - (centered ? penalties[j].mean : 0));
    cost += penalties[j].l1 * std::abs(b) + penalties[j].l2 * b * b;
  }
  const double lambda = cost > 0 ? std::max(0.0, static_cast<double>(gain / cost)) : 0;
  const Real scale = data.gradient_scale();
  if (data.options.standardize) {  // otherwise one lambda cannot be told from columns of all scales
    EXPECT_LE(banned.violation(replacement, lambda), 1e-6 * scale);
    // Without an intercept, lambda can be far larger than the gradients of the uncentred columns.
    EXPECT_LE(lambda * (budget - spent),
              1e-6 * budget * std::max<Real>(lambda, scale / data.options.l1_ratio));
  }
}

inline void expect_sound_signatures(const LassoCase& data, const SearchResult& result) {
  std::set<Indices> supports;
  std::size_t size_before = 0;
  for (const Signature& signature : result.signatures) {
    EXPECT_TRUE(supports.insert(signature.features).second);
    EXPECT_GE(signature.features.size(), std::exchange(size_before, signature.features.size()));
    EXPECT_LE(signature.loss, (1 + result.tolerance) * result.reference.loss * (1 + 1e-9));
    if (supports.size() < 20 || supports.size() % 100 == 0) expect_true_loss(data, signature);
    for (const Index j : signature.features)
      EXPECT_GT(signature.coefficient(j) * result.reference.coefficient(j), 0);
    for (const Feature& feature : result.features) {
      const double value = signature.coefficient(feature.column);
      const double slack = 1e-7 * std::max(std::abs(feature.lower), std::abs(feature.upper));
      EXPECT_TRUE(value >= feature.lower - slack && value <= feature.upper + slack)
          << "column " << feature.column << ": " << value << " in " << feature.lower << " to "
          << feature.upper;
      EXPECT_TRUE(value != 0 || feature.role == Role::dispensable);
    }
  }
  EXPECT_EQ(supports.count(result.reference.features), 1U);
}

/// In the data's units the intercept cancels each coefficient times its column's mean, and doubles
/// cannot do that exactly. This is the error as a share of the gradients' scale.
inline Real intercept_rounding(const LassoCase& data, const Model& model) {
  const std::vector<Penalty> penalties = penalties_of(data);
  Real cancelled = 0;
  for (const Index j : model.features)
    cancelled += std::abs(model.coefficient(j) * penalties[j].mean);
  return detail::epsilon * cancelled / data.gradient_scale();
}

inline void expect_sound(const LassoCase& data, const SearchResult& result) {
  EXPECT_TRUE(result.converged());
  expect_true_loss(data, result.reference);
  if (result.fitted) {
    EXPECT_LE(data.kkt_residual(result.reference, result.lambda),
              1e-8 + intercept_rounding(data, result.reference));
  }
  expect_sound_signatures(data, result);
  for (const Level& level : result.search.levels) {
    EXPECT_GE(level.bound.value_or(INFINITY), level.worst_loss * (1 - 1e-12));
  }
  for (const Feature& feature : result.features) {
    EXPECT_EQ(feature.role == Role::dispensable, feature.lower == 0 || feature.upper == 0);
    if (feature.replacement) expect_optimal(data, result.reference, *feature.replacement);
  }
  for (const CoverGroup& group : result.cover_groups) {
    expect_optimal(data, result.reference, group.without);
  }
  if (result.smallest) {
    expect_true_loss(data, *result.smallest);
    EXPECT_LE(result.smallest->loss, (1 + result.tolerance) * result.reference.loss * (1 + 1e-9));
    EXPECT_LE(result.smallest->features.size(), result.signatures[0].features.size());
  }
}

inline std::set<Indices> supports_of(const Signatures& signatures) {
  std::set<Indices> supports;
  for (const Signature& signature : signatures) supports.insert(signature.features);
  return supports;
}

/// The search at a share of lambda_max.
inline SearchResult search(const LassoCase& data, double share, SearchOptions options = {}) {
  const Problem problem = data.problem();
  options.lambda = share * problem.lambda_max();
  options.signals.reset();
  return find_equivalents(problem, options);
}

/// The message of the InvalidInput that an action throws.
inline std::string complaint(const std::function<void()>& action) {
  try {
    action();
  } catch (const InvalidInput& error) {
    return error.what();
  }
  return "no error";
}

/// y is the sum of x0 and x1, which is also the sum of x2 and x3, plus noise.
inline LassoCase dependent_case() {
  // Four orthogonal patterns of signs give the columns equal variances, and so an exact tie.
  Matrix x = support::normal_matrix(48, 5, 3);
  Vector y(48);
  for (Index i = 0; i < 48; ++i) {
    const double u = i % 2 == 0 ? 1 : -1;
    const double v = i % 4 < 2 ? 1 : -1;
    const double w = i % 8 < 4 ? 1 : -1;
    x.row(i).head(4) << u + v, u - v, u + w, u - w;
    y[i] = 2 * u + 0.3 * v + 0.1 * w + x(i, 4) + 0.2 * std::sin(static_cast<double>(i * i));
  }
  return {Family::rmse, x, y};
}

}  // namespace verify
