#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "equilasso/detail/ses/correlations.hpp"
#include "equilasso/detail/ses/small_systems.hpp"
#include "equilasso/detail/stats/tails.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso {
namespace detail {

/// Fisher's test of any feature, given fixed others.
class PartialCorrelationTest {
 public:
  PartialCorrelationTest(const Correlations& data, Indices given)
      : data_(&data), given_(std::move(given)) {
    if (size() > most_given) return;
    lower_.resize(size(), size());
    determinant_ = 1;
    for (Index i = 0; i < size(); ++i) {
      double row[most_given];
      for (Index j = 0; j < i; ++j) row[j] = data.between(given_[i], given_[j]);
      row[i] = 1;
      factor_row(lower_, i, row);
      determinant_ *= lower_(i, i) * lower_(i, i);
      outcome_parts_[i] = data.with_outcome(given_[i]);
    }
    solve_lower(lower_, size(), outcome_parts_);
    for (Index i = 0; i < size(); ++i) outcome_variance_ -= outcome_parts_[i] * outcome_parts_[i];
  }

  Association operator()(Index feature, const LogPRange& range = {}) const {
    const auto degrees = static_cast<double>(data_->features().rows() - size() - 3);
    if (degrees < 1 || data_->features().is_constant(feature)) return {};
    const std::optional<double> quick = z_from_correlations(feature);
    const double t = std::sqrt(degrees) * (quick ? *quick : z_from_rows(feature));

    // The exact tail costs more than all the rest, and is seldom needed.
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
  static constexpr Index most_given = 8;

  Index size() const { return std::ssize(given_); }

  /// |atanh(partial correlation)|, unless the correlations are too near singular to give it.
  std::optional<double> z_from_correlations(Index feature) const {
    constexpr double least_determinant = 1e-6;
    if (determinant_ * outcome_variance_ < least_determinant) return std::nullopt;
    double parts[most_given];
    for (Index i = 0; i < size(); ++i) parts[i] = data_->between(given_[i], feature);
    solve_lower(lower_, size(), parts);
    double variance = 1;
    double covariance = data_->with_outcome(feature);
    for (Index i = 0; i < size(); ++i) {
      variance -= parts[i] * parts[i];
      covariance -= parts[i] * outcome_parts_[i];
    }
    const double variances = variance * outcome_variance_;
    if (determinant_ * (variances - covariance * covariance) < least_determinant) return {};
    return std::atanh(std::abs(covariance) / std::sqrt(variances));
  }

  /// The same from the residuals u and v, as log(|u + v| / |u - v|), which stays exact near 1.
  double z_from_rows(Index feature) const {
    const Basis basis(data_->features(), given_);
    Vector u = data_->features().column(feature);
    Vector v = data_->outcome();
    if (!basis.orthonormalize(u) || !basis.orthonormalize(v)) return 0;
    // The cap makes all exact fits equal, whatever their rounding.
    return std::min(std::abs(std::log((u + v).norm() / (u - v).norm())),
                    std::log(2 / Basis::rank_tolerance));
  }

  const Correlations* data_;
  Indices given_;
  Matrix lower_;  // the Cholesky factor of the correlations among the given features
  double determinant_ = 0;
  double outcome_parts_[most_given] = {};  // along the given features, made orthogonal
  double outcome_variance_ = 1;            // that they leave
};

}  // namespace detail

/// For a continuous outcome. With k given features the statistic is sqrt(n - k - 3) times
/// |atanh(partial correlation)|, against a two-sided Student t with n - k - 3 degrees of freedom.
struct FisherZ {
  class Bound {
   public:
    Bound(const Design& x, const Outcome& y) : data_(x, y) {}
    void select(Index feature, const Indices& in_play) { data_.select(feature, in_play); }
    detail::PartialCorrelationTest given(const Indices& features) const {
      return {data_, features};
    }

   private:
    detail::Correlations data_;
  };

  static Bound bind(const Design& x, const Outcome& y) { return {x, y}; }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
