#pragma once

// Does a feature tell anything about a continuous outcome, beyond some given features? Fisher's z
// test answers from their partial correlation. That comes from a Cholesky factor of the
// correlations among the given features, at a cost that does not depend on the number of rows.
// Where those correlations are nearly singular, it comes from regression residuals instead. The
// statistic is referred to Student's t, as in the R package MXM (Lagani et al., J. Stat. Softw.
// 80(7), 2017).

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/detail/ses/basis.hpp"
#include "equilasso/detail/ses/fisher_z/correlations.hpp"
#include "equilasso/detail/ses/small_systems.hpp"
#include "equilasso/detail/stats/tails.hpp"

namespace equilasso::detail {

/// Fisher's test of any feature, given fixed others.
class PartialCorrelationTest final : public AnyConditionalTest::Interface {
 public:
  PartialCorrelationTest(std::shared_ptr<Correlations> data, Indices given)
      : data_(std::move(data)), given_(std::move(given)) {
    if (size() > max_factored) return;
    lower_.resize(size(), size());
    determinant_ = 1;
    // Declared inside the loop, GCC 12 for ARM lets other variables overwrite it (see GCC bug
    // 90348).
    double row[max_factored];
    for (Index i = 0; i < size(); ++i) {
      for (Index j = 0; j < i; ++j) row[j] = data_->between(given_[i], given_[j]);
      row[i] = 1;
      factor_row(lower_, i, row);
      determinant_ *= lower_(i, i) * lower_(i, i);
      outcome_coordinates_[i] = data_->with_outcome(given_[i]);
    }
    solve_lower(lower_, size(), outcome_coordinates_);
    for (Index i = 0; i < size(); ++i) {
      residual_variance_ -= outcome_coordinates_[i] * outcome_coordinates_[i];
    }
  }

  Association test(Index feature, const LogPRange& range) const override {
    const auto degrees = static_cast<double>(data_->features().rows() - size() - 3);
    if (degrees < 1 || data_->features().is_constant(feature)) return {};
    const std::optional<double> z = z_from_correlations(feature);
    const double t = std::sqrt(degrees) * (z ? *z : z_from_residuals(feature));

    // Student's tail costs more than all the rest. Two normal tails enclose it, and they usually
    // show that it lies outside the range.
    const NormalDeviates deviates(t, degrees);
    const double least_log_p = log_normal_tails(deviates.most);
    if (least_log_p > range.up_to) return {least_log_p, t};
    if (least_log_p <= range.above) {
      const double most_log_p = log_normal_tails(deviates.least);
      if (most_log_p <= range.above) return {most_log_p, t};
    }
    return {log_student_tails(t, degrees), t};
  }

 private:
  /// With more given features than this, the residuals are always used.
  static constexpr Index max_factored = 8;
  /// A correlation matrix with a smaller determinant could leave fewer than ten correct digits.
  static constexpr double least_determinant = 1e-6;

  Index size() const { return std::ssize(given_); }

  /// |atanh(partial correlation)|, unless the correlations are too close to singular to give it.
  std::optional<double> z_from_correlations(Index feature) const {
    if (determinant_ * residual_variance_ < least_determinant) return std::nullopt;
    double coordinates[max_factored];
    for (Index i = 0; i < size(); ++i) coordinates[i] = data_->between(given_[i], feature);
    solve_lower(lower_, size(), coordinates);

    // The feature's variance, and its covariance with the outcome, that the given features leave.
    double variance = 1;
    double covariance = data_->with_outcome(feature);
    for (Index i = 0; i < size(); ++i) {
      variance -= coordinates[i] * coordinates[i];
      covariance -= coordinates[i] * outcome_coordinates_[i];
    }
    const double variances = variance * residual_variance_;
    if (determinant_ * (variances - covariance * covariance) < least_determinant) {
      return std::nullopt;
    }
    return std::atanh(std::abs(covariance) / std::sqrt(variances));
  }

  /// The same from the unit residuals u and v of the feature and the outcome. Their correlation r
  /// has atanh(r) = log(|u + v| / |u - v|), which stays exact as r approaches 1.
  double z_from_residuals(Index feature) const {
    const Basis basis(data_->features(), given_);
    Vector u = data_->features().column(feature);
    Vector v = data_->outcome();
    if (!basis.orthonormalize(u) || !basis.orthonormalize(v)) return 0;
    const double distance = norm(difference(u, v));
    add_scaled(v, 1, u.data());
    // The cap makes all exact fits equal, whatever their rounding.
    const double cap = std::log(2 / Basis::rank_tolerance);
    return std::min(std::abs(std::log(norm(u) / distance)), cap);
  }

  std::shared_ptr<Correlations> data_;
  Indices given_;
  Matrix lower_;            // the Cholesky factor of the correlations among the given features
  double determinant_ = 0;  // of those correlations; 0 if they were not factored
  double outcome_coordinates_[max_factored] = {};  // along the given features, made orthonormal
  double residual_variance_ = 1;                   // of the outcome, given the features
};

}  // namespace equilasso::detail
