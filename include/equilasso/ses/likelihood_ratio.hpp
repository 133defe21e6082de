#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>

#include "equilasso/detail/ses/basis.hpp"
#include "equilasso/detail/ses/logistic_fit.hpp"
#include "equilasso/detail/stats/tails.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso {
namespace detail {

struct TwoClassData {
  TwoClassData(const Design& x, const Outcome& y)
      : z(standardized_for_tests(x, y)), signs(2 * y.y.array() - 1) {
    Deviance::check(y, z.weights());
    start = y.offset.size() > 0 ? y.offset : Vector::Zero(x.rows());
    start.array() += Deviance::bind(y, z.weights()).initial_intercept(start);
  }

  Standardized z;
  Vector signs;
  Vector start;  ///< The linear predictor from which fits begin.
};

/// The likelihood-ratio test of any feature, given fixed others.
class DevianceDropTest {
 public:
  DevianceDropTest(const TwoClassData& data, const Indices& given)
      : z_(&data.z), basis_(data.z, given), nested_(data.signs, basis_.columns(), data.start) {
    const auto never = [](double) { return false; };
    deviance_ = nested_.minimize(never, never);
  }

  Association operator()(Index feature, const LogPRange& range = {}) const {
    Vector column = z_->column(feature);
    if (!basis_.orthonormalize(column)) return {};
    const auto is_low_enough = [&](double deviance) {
      return range.above > -infinity && drop_to(deviance).log_p <= range.above;
    };
    const auto is_high_enough = [&](double deviance) {
      return drop_to(deviance).log_p > range.up_to;
    };
    if (is_high_enough(0)) return drop_to(0);
    return drop_to(LogisticFit(nested_, column).minimize(is_low_enough, is_high_enough));
  }

 private:
  Association drop_to(double deviance) const {
    const double statistic = std::max(deviance_ - deviance, 0.0);
    return {log_chi_square_tail(statistic), statistic};
  }

  const Standardized* z_;
  Basis basis_;
  LogisticFit nested_;
  double deviance_ = 0;
};

}  // namespace detail

/// For two classes, 0 and 1. The statistic is the fall in deviance when the feature joins a
/// logistic regression on the given ones, against chi-square with one degree of freedom.
struct LikelihoodRatio {
  class Bound {
   public:
    Bound(const Design& x, const Outcome& y) : data_(x, y) {}
    detail::DevianceDropTest given(const Indices& features) const { return {data_, features}; }

   private:
    detail::TwoClassData data_;
  };

  static Bound bind(const Design& x, const Outcome& y) { return {x, y}; }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
