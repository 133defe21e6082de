#pragma once

// Does a feature tell anything about a class, beyond some given features? The likelihood-ratio test
// compares the deviances of two nested logistic regressions, and refers the difference to
// chi-square with one degree of freedom (Wilks's theorem). The smaller model is fitted once for all
// features. The larger starts from it, and stops as soon as a bound on its deviance settles the
// question.

#include <algorithm>
#include <memory>
#include <utility>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/detail/ses/basis.hpp"
#include "equilasso/detail/ses/likelihood_ratio/logistic_fit.hpp"
#include "equilasso/detail/stats/tails.hpp"
#include "equilasso/loss/deviance.hpp"

namespace equilasso::detail {

/// What all tests on one table share.
struct TwoClassData {
  TwoClassData(const Design& x, const Outcome& y)
      : z(standardized_for_tests(x, y)),
        signs(x.rows()),
        start(y.offset.size() > 0 ? y.offset : zeros(x.rows())) {
    Deviance::check(y, z.weights());
    const double intercept = Deviance::bind(y, z.weights()).initial_intercept(start);
    for (Index i = 0; i < x.rows(); ++i) {
      signs[i] = 2 * y.y[i] - 1;
      start[i] += intercept;
    }
  }

  Standardized z;
  Vector signs;  ///< 1 for class 1, and -1 for class 0.
  Vector start;  ///< The linear predictor from which fits begin.
};

/// The likelihood-ratio test of any feature, given fixed others.
class DevianceDropTest final : public AnyConditionalTest::Interface {
 public:
  DevianceDropTest(std::shared_ptr<const TwoClassData> data, const Indices& given)
      : data_(std::move(data)),
        basis_(data_->z, given),
        nested_(data_->signs, basis_.columns(), data_->start) {
    const auto never = [](double) { return false; };
    nested_deviance_ = nested_.minimize(never, never);
  }

  Association test(Index feature, const LogPRange& range) const override {
    Vector column = data_->z.column(feature);
    if (!basis_.orthonormalize(column)) return {};
    // The lower the larger model's deviance, the lower the p-value.
    const auto is_below_range = [&](double deviance) {
      return range.above > -infinity && association_at(deviance).log_p <= range.above;
    };
    const auto is_above_range = [&](double deviance) {
      return association_at(deviance).log_p > range.up_to;
    };
    // Not even a perfect fit is significant when the given features leave almost no deviance.
    if (is_above_range(0)) return association_at(0);
    return association_at(LogisticFit(nested_, column).minimize(is_below_range, is_above_range));
  }

 private:
  /// The result, if the model with the feature has this deviance.
  Association association_at(double deviance) const {
    const double statistic = std::max(nested_deviance_ - deviance, 0.0);
    return {log_chi_square_tail(statistic), statistic};
  }

  std::shared_ptr<const TwoClassData> data_;
  Basis basis_;
  LogisticFit nested_;
  double nested_deviance_ = 0;
};

}  // namespace equilasso::detail
