#pragma once

// Does a feature tell anything about the outcome, beyond some given features? The likelihood-ratio
// test compares the deviances of two nested regressions, and refers the difference to chi-square
// with a degree of freedom for each new coefficient (Wilks's theorem). The smaller model is fitted
// once for all features. The larger starts from it, and stops as soon as a bound on its deviance
// settles the question.
//
// Counts and proportions often vary more than their law allows, which would make every feature
// significant. There the difference is divided by the dispersion of the larger model's Pearson
// residuals, and referred to F (the quasi-likelihood of Wedderburn, 1974).

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/detail/ses/basis.hpp"
#include "equilasso/detail/ses/likelihood_ratio/nested_fit.hpp"
#include "equilasso/detail/stats/tails.hpp"

namespace equilasso::detail {

/// What all tests on one table share. The weights must be positive; none means ones.
struct TestedTable {
  TestedTable(const Design& x, const Outcome& y, const AnyLoss& loss, const Vector& row_weights)
      : z(standardized_for_tests(x, y)),
        has_intercept(!loss.traits.shift_invariant),
        is_quasi(loss.traits.strata == Strata::none) {
    const Vector weights = checked_weights(row_weights, x.rows());
    loss.check(y, weights);
    regression = {loss.bind(y, weights), x.rows(), loss.outputs(), sum(weights)};
  }

  Standardized z;
  bool has_intercept;
  bool is_quasi;
  Regression regression;
};

/// The likelihood-ratio test of any feature, given fixed others.
class DevianceDropTest final : public AnyConditionalTest::Interface {
 public:
  DevianceDropTest(std::shared_ptr<const TestedTable> table, const Indices& given)
      : table_(std::move(table)),
        basis_(table_->z, given),
        nested_(starting_fit()),
        nested_deviance_(nested_.minimize(never, never)) {}

  Association test(Index feature, const LogPRange& range) const override {
    Vector column = table_->z.column(feature);
    if (!basis_.orthonormalize(column)) return {};
    if (table_->is_quasi) return quasi_test(column);
    // The lower the larger model's deviance, the lower the p-value.
    const auto is_below_range = [&](double deviance) {
      return range.above > -infinity && association_at(deviance).log_p <= range.above;
    };
    const auto is_above_range = [&](double deviance) {
      return association_at(deviance).log_p > range.up_to;
    };
    // Not even a perfect fit is significant when the given features leave almost no deviance.
    if (is_above_range(0)) return association_at(0);
    return association_at(NestedFit(nested_, column).minimize(is_below_range, is_above_range));
  }

 private:
  static bool never(double /*deviance*/) { return false; }

  NestedFit starting_fit() const {
    const Regression& regression = table_->regression;
    std::vector<CenteredColumn> columns = basis_.columns();
    if (!table_->has_intercept) columns.erase(columns.begin());
    return {
        regression, std::move(columns),
        filled(regression.outputs * regression.rows, regression.objective->initial_intercept())};
  }

  /// The result, if the model with the feature has this deviance.
  Association association_at(double deviance) const {
    const double statistic = std::max(nested_deviance_ - deviance, 0.0);
    return {log_chi_square_tail(statistic, table_->regression.coefficients_per_column()),
            statistic};
  }

  Association quasi_test(const Vector& column) const {
    // After a perfect fit, both the fall and the dispersion are rounding errors.
    constexpr double least_fall = 100 * NestedFit::accuracy;
    constexpr double least_fall_per_observation = 1e-14;
    NestedFit fit(nested_, column);
    const auto degrees = static_cast<double>(table_->regression.rows - fit.size());
    if (degrees < 1) return {};
    const double fall = nested_deviance_ - fit.minimize(never, never);
    if (fall < least_fall + least_fall_per_observation * table_->regression.observations) return {};
    const double statistic = fall * degrees / std::max(fit.pearson_statistic(), least_fall);
    return {log_student_tails(std::sqrt(statistic), degrees), statistic};
  }

  std::shared_ptr<const TestedTable> table_;
  Basis basis_;
  NestedFit nested_;
  double nested_deviance_;
};

}  // namespace equilasso::detail
