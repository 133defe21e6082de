#pragma once

#include <cmath>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/loss/survival/risk_sets.hpp"
#include "equilasso/detail/loss/survival/wide_number.hpp"

namespace equilasso::detail {

/// The risk sets at one linear predictor, in doubles or in WideNumbers. The sets must outlive it.
template <class Number>
class RiskShares {
 public:
  RiskShares(const RiskSets& sets, Vector eta)
      : sets_(&sets), linear_part_(dot(sets.event_weights, eta)), risks_(risks_at(std::move(eta))) {
    hazards_ = sets.sum_by_term<Number>([&](Index i) { return risks_[i]; });
    for (Index t = 0; t < sets.terms(); ++t) hazards_[t] = sets.shares[t] / hazards_[t];
  }

  double value() const {
    Vector logs(sets_->terms());
    if constexpr (is_plain) {
      std::copy_n(hazards_.data(), logs.size(), logs.data());
      log_in_place(logs);
    } else {
      for (Index t = 0; t < logs.size(); ++t) logs[t] = hazards_[t].log();
    }
    return -dot(sets_->shares, logs) - linear_part_ - sets_->saturated;
  }

  /// Calls take(row, weight) with the weight of events that the model expects of each row.
  template <class Take>
  void expected_events(const Take& take) && {
    sets_->sum_by_row(std::move(hazards_), [&](Index i, const Number& hazard) {
      take(i, static_cast<double>(risks_[i] * hazard));
    });
  }

  /// A function (v, out) that writes the Hessian times v, and that keeps the sets alive. The
  /// Hessian is diag(expected events) - diag(risk) A' diag(share / S^2) A diag(risk).
  auto hessian(std::shared_ptr<const RiskSets> sets) && {
    std::vector<Number> factors(sets->terms());
    for (Index t = 0; t < sets->terms(); ++t) {
      factors[t] = hazards_[t] * (hazards_[t] / sets->shares[t]);
    }
    Vector expected(sets->rows());
    sets->sum_by_row(std::move(hazards_), [&](Index i, const Number& hazard) {
      expected[i] = static_cast<double>(risks_[i] * hazard);
    });
    return [sets = std::move(sets), risks = std::move(risks_), factors = std::move(factors),
            expected = std::move(expected)](const VectorView& v, VectorSpan out) {
      auto nodes = sets->template sum_by_term<Number>([&](Index i) { return risks[i] * v[i]; });
      for (Index t = 0; t < sets->terms(); ++t) nodes[t] = nodes[t] * factors[t];
      sets->sum_by_row(std::move(nodes), [&](Index i, const Number& coupled) {
        out[i] = expected[i] * v[i] - static_cast<double>(risks[i] * coupled);
      });
    };
  }

 private:
  static constexpr bool is_plain = std::is_same_v<Number, double>;

  using Risks = std::conditional_t<is_plain, Vector, std::vector<Number>>;

  Risks risks_at(Vector eta) const {
    const Vector& weights = sets_->weights;
    if constexpr (is_plain) {
      exp_in_place(eta);
      eta.array() *= weights.array();
      return eta;
    } else {
      Risks risks(eta.size());
      for (Index i = 0; i < weights.size(); ++i) risks[i] = weights[i] * Number::exp(eta[i]);
      return risks;
    }
  }

  const RiskSets* sets_;
  double linear_part_;
  Risks risks_;
  std::vector<Number> hazards_;  // nodes that start with share / S
};

/// Returns use(shares). Risks are taken relative to one row's. They are doubles unless eta is
/// spread so far that share / S^2 could leave their range.
template <class Use>
auto with_risk_shares(const RiskSets& sets, const VectorView& eta, const Use& use) {
  constexpr double largest_exponent = 600;
  const double center = eta.size() > 0 ? eta[sets.central_row] : 0;
  Vector relative = (eta.array() - center) * sets.is_at_risk.array();
  if (2 * max_norm(relative) - std::log(sets.least_weight) <= largest_exponent) {
    return use(RiskShares<double>(sets, std::move(relative)));
  }
  return use(RiskShares<WideNumber>(sets, std::move(relative)));
}

}  // namespace equilasso::detail
