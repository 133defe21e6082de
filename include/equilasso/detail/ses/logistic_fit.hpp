#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "equilasso/detail/linalg/kernels.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/ses/small_systems.hpp"

namespace equilasso::detail {

/// The logistic deviance and its derivatives at one linear predictor, from one exponential a row.
struct LogisticPoint {
  /// `signs` are 1 for class 1 and -1 for class 0.
  void evaluate(const Vector& signs) {
    const Index n = eta.size();
    Vector& odds = weights;                // until the last line
    odds = -eta.cwiseAbs().cwiseMin(600);  // further out lie the slow subnormal numbers
    exp_in_place(odds);
    // A row costs log(1 + odds), and |eta| more if it is wrong. No factor is above 2, so hundreds
    // can share one logarithm.
    deviance = -2 * (signs.array() * eta.array()).min(0.0).sum();
    for (Index first = 0; first < n; first += 512) {
      const auto run = odds.segment(first, std::min<Index>(512, n - first)).array();
      deviance += 2 * std::log((1 + run).prod());
    }
    residuals.resize(n);
    for (Index i = 0; i < n; ++i) {
      const double likelier = 1 / (1 + odds[i]);
      const double is_wrong = std::copysign(1.0, -signs[i] * eta[i]);  // 1 or -1, with no branch
      residuals[i] = signs[i] * std::max(odds[i], is_wrong) * likelier;
      weights[i] = odds[i] * likelier * likelier;
    }
  }

  Vector eta;
  Vector residuals;  ///< y - p
  Vector weights;    ///< p (1 - p)
  double deviance = 0;
};

/// An unpenalised logistic regression on a few independent columns, by Newton's method. Where the
/// classes are separable it follows the deviance down to its infimum.
class LogisticFit {
 public:
  static constexpr double accuracy = 1e-10;  ///< Of the deviance.

  /// Starts from a linear predictor. The signs and the columns must outlive the fit.
  LogisticFit(const Vector& signs, std::vector<CenteredColumn> columns, Vector eta)
      : signs_(&signs), columns_(std::move(columns)), lower_(size(), size()) {
    own_.eta = std::move(eta);
    own_.evaluate(signs);
  }

  /// Starts where a finished fit ended, with one more column.
  LogisticFit(const LogisticFit& nested, const Vector& column)
      : signs_(nested.signs_),
        columns_(nested.columns_),
        lower_(size() + 1, size() + 1),
        factored_rows_(nested.factored_rows_),
        borrowed_(&nested.point()) {
    lower_.topLeftCorner(size(), size()) = nested.lower_;
    columns_.push_back({column.data()});
  }

  /// The least deviance; or else a bound on it, as soon as is_low_enough(an upper bound) or
  /// is_high_enough(a lower bound).
  template <class Low, class High>
  double minimize(const Low& is_low_enough, const High& is_high_enough) {
    for (int iteration = 0; iteration < 500; ++iteration) {
      const double deviance = point().deviance;
      const double gain = find_direction();
      // The prediction is right to a share of about the longest move of any row.
      const double reach = direction_.lpNorm<Eigen::Infinity>();
      if (gain * std::min(1.0, 2 * reach) < accuracy) return std::max(deviance - gain, 0.0);
      if (is_high_enough(deviance - gain)) {
        const double bound = deviance - most_gain(gain);
        if (bound > 0 && is_high_enough(bound)) return bound;
      }
      if (!descend(gain) || is_low_enough(point().deviance)) break;
    }
    return point().deviance;
  }

 private:
  Index size() const { return std::ssize(columns_); }
  const LogisticPoint& point() const { return borrowed_ != nullptr ? *borrowed_ : own_; }

  /// Sets the Newton step in eta, and returns the fall in deviance that it predicts.
  double find_direction() {
    const Index n = signs_->size();
    Vector entries(size());
    const auto products_with = [&](const Vector& v, Index count) {
      entries.setZero();
      add_transposed_product(columns_.data(), count, {v.data()}, 1, n, {entries.data()});
    };
    for (Index& i = factored_rows_; i < size(); ++i) {
      direction_ = point().weights.cwiseProduct(Eigen::Map<const Vector>(columns_[i].values, n));
      products_with(direction_, i + 1);
      factor_row(lower_, i, entries.data());
    }
    products_with(point().residuals, size());
    solve_lower(lower_, size(), entries.data());
    const double gain = entries.squaredNorm();
    solve_upper(lower_, entries.data());
    direction_.setZero(n);
    add_product(columns_.data(), size(), {entries.data()}, 1, n, {direction_.data()});
    return gain;
  }

  /// A bound on all further fall. With e the Newton step, q = p + p (1 - p) e is feasible for the
  /// dual, and the duality gap is at most gain / min(1, q (1 - q) / (p (1 - p))).
  double most_gain(double gain) const {
    const auto e = direction_.array();
    const auto skew = 2 * point().residuals.array() - signs_->array();  // 1 - 2 p
    const double least = 1 + (e * (skew - point().weights.array() * e)).minCoeff();
    return least > 0 ? gain / std::min(least, 1.0) : infinity;
  }

  /// Shortens the step until the deviance falls. Returns false if rounding hides any fall.
  bool descend(double gain) {
    LogisticPoint trial;
    const double start = point().deviance;
    for (double share = 1; share * gain > 1e-15 * start && share > 0;) {
      trial.eta = point().eta + share * direction_;
      trial.evaluate(*signs_);
      if (trial.deviance < start - 1e-4 * share * gain) {
        own_ = std::move(trial);
        borrowed_ = nullptr;
        factored_rows_ = 0;
        return true;
      }
      share *= share > 0.01 ? 0.5 : 0.1;
    }
    return false;
  }

  const Vector* signs_;
  std::vector<CenteredColumn> columns_;
  Matrix lower_;  // the Cholesky factor of the Hessian
  Index factored_rows_ = 0;
  const LogisticPoint* borrowed_ = nullptr;  // the nested fit's point, until the first step
  LogisticPoint own_;
  Vector direction_;
};

}  // namespace equilasso::detail
