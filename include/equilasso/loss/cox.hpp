#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include "equilasso/loss/elementary.hpp"
#include "equilasso/loss/loss.hpp"
#include "equilasso/loss/ranking.hpp"

namespace equilasso {
namespace detail {

/// The nested risk sets of survival data, latest event time first. Set g holds the rows
/// order[0], ..., order[ends[g] - 1]. A row that leaves before the first event is in none.
struct RiskSets {
  RiskSets(const Outcome& outcome, const Vector& weights)
      : event_weights(weights.cwiseProduct(outcome.event)) {
    const auto latest_first = ranked(Vector(-outcome.y));
    std::vector<double> totals;
    for_each_tie(latest_first, [&](Index first, Index last) {
      double total = 0;
      for (Index k = first; k < last; ++k) total += event_weights[latest_first[k].second];
      if (total == 0) return;
      totals.push_back(total);
      ends.push_back(last);
    });
    deaths = Eigen::Map<const Vector>(totals.data(), std::ssize(totals));
    for (Index k = 0; k < begin(count()); ++k) order.push_back(latest_first[k].second);
    ordered_weights = gather(weights, order);
  }

  Index count() const { return std::ssize(ends); }
  Index begin(Index set) const { return set > 0 ? ends[set - 1] : 0; }

  Vector event_weights;
  Indices order;
  Indices ends;
  Vector deaths;  ///< The weight of the events at each set's time.
  Vector ordered_weights;
};

/// The risk sets at one linear predictor. With S_g the sum of w exp(eta) over set g, it holds only
/// ratios of such sums, none above 1, so no spread of eta can overflow it.
class RiskShares {
 public:
  RiskShares(std::shared_ptr<const RiskSets> risk_sets, const VectorView& eta)
      : sets_(std::move(risk_sets)),
        shares_(gather(eta, sets_->order)),
        carried_(sets_->count()),
        hazards_(sets_->count()) {
    const RiskSets& sets = *sets_;
    const Vector shifts = subtract_shifts();
    for (Index k = 0; k < shares_.size(); ++k)
      value_ -= sets.event_weights[sets.order[k]] * shares_[k];
    exp_in_place(shares_);
    shares_.array() *= sets.ordered_weights.array();

    Vector sums(sets.count());
    double sum = 0;
    for (Index g = 0; g < sets.count(); ++g) {
      if (g > 0 && shifts[g] != shifts[g - 1]) sum *= std::exp(shifts[g - 1] - shifts[g]);
      carried_[g] = sum;
      for (Index k = sets.begin(g); k < sets.ends[g]; ++k) sum += shares_[k];
      sums[g] = sum;
    }
    const Vector inverse_sums = sums.cwiseInverse();
    carried_.array() *= inverse_sums.array();
    double hazard = 0;
    for (Index g = sets.count() - 1; g >= 0; --g) {
      hazards_[g] = hazard += sets.deaths[g];
      hazard *= carried_[g];
      for (Index k = sets.begin(g); k < sets.ends[g]; ++k) shares_[k] *= inverse_sums[g];
    }
    sums.array() /= sets.deaths.array();
    log_in_place(sums);
    value_ += sets.deaths.dot(sums);
  }

  /// The sum over sets of deaths * log(S / deaths), less the sum of w * event * eta.
  double value() const { return value_; }

  /// The weight of events that the model expects of each row.
  void expected_events(VectorSpan out) const {
    out.setZero();
    for (Index g = 0; g < sets_->count(); ++g) {
      for (Index k = sets_->begin(g); k < sets_->ends[g]; ++k) {
        out[sets_->order[k]] = shares_[k] * hazards_[g];
      }
    }
  }

  /// The Hessian times v. The Hessian is the sum over sets of deaths * (diag(p) - p p'), with p
  /// each row's share of S.
  void operator()(const VectorView& v, VectorSpan out) const {
    const RiskSets& sets = *sets_;
    Vector means(sets.count());
    double mean = 0;
    for (Index g = 0; g < sets.count(); ++g) {
      double added = 0;
      for (Index k = sets.begin(g); k < sets.ends[g]; ++k) added += shares_[k] * v[sets.order[k]];
      means[g] = mean = mean * carried_[g] + added;
    }
    out.setZero();
    double pull = 0;
    for (Index g = sets.count() - 1; g >= 0; --g) {
      pull += sets.deaths[g] * means[g];
      for (Index k = sets.begin(g); k < sets.ends[g]; ++k) {
        out[sets.order[k]] = shares_[k] * (hazards_[g] * v[sets.order[k]] - pull);
      }
      pull *= carried_[g];
    }
  }

 private:
  /// Lowers eta by a shift that follows its running maximum in a few long steps.
  Vector subtract_shifts() {
    Vector shifts(sets_->count());
    double shift = -infinity;
    for (Index g = 0; g < sets_->count(); ++g) {
      const Index first = sets_->begin(g);
      for (Index k = first; k < sets_->ends[g]; ++k) {
        if (shares_[k] > shift + 100) shift = shares_[k];
      }
      for (Index k = first; k < sets_->ends[g]; ++k) shares_[k] -= shift;
      shifts[g] = shift;
    }
    return shifts;
  }

  std::shared_ptr<const RiskSets> sets_;
  Vector shares_;   // each row's share of the first set that holds it
  Vector carried_;  // S_(g-1) / S_g
  Vector hazards_;  // the sum over h >= g of deaths_h * S_g / S_h
  double value_ = 0;
};

}  // namespace detail

/// Survival times, given as Outcome::survival(time, event): proportional hazards with Breslow's
/// rule for ties. f and D are (saturated log-likelihood - partial log-likelihood) / n.
struct Cox {
  static constexpr LossTraits traits{.name = "cox",
                                     .shift_invariant = true,
                                     .strata = Strata::events,
                                     .score_name = "concordance"};

  class Bound {
   public:
    Bound(const Outcome& outcome, const Vector& weights)
        : outcome_(outcome),
          weights_(weights),
          sets_(std::make_shared<detail::RiskSets>(outcome, weights)) {}

    detail::RiskShares hessian(const VectorView& eta) const { return {sets_, eta}; }
    double value(const VectorView& eta) const { return hessian(eta).value(); }

    double evaluate(const VectorView& eta, VectorSpan gradient) const {
      const detail::RiskShares shares = hessian(eta);
      shares.expected_events(gradient);
      gradient -= sets_->event_weights;
      return shares.value();
    }

    void curvature(const VectorView& eta, const VectorSpan& diagonal) const {
      hessian(eta).expected_events(diagonal);
    }

    static double metric(double value) { return value; }

    double score(const VectorView& eta) const {
      return detail::concordance(eta, outcome_.y, outcome_.event, weights_);
    }

    /// log x <= x - 1 bounds the change in each log S by that of a Poisson loss.
    void curvature_bound(const VectorView& eta, const VectorView& reach,
                         VectorSpan diagonal) const {
      curvature(eta, diagonal);
      for (Index i = 0; i < eta.size(); ++i) diagonal[i] *= detail::exp_curvature_within(reach[i]);
    }

   private:
    Outcome outcome_;
    Vector weights_;
    std::shared_ptr<const detail::RiskSets> sets_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome, weights}; }

  static void check(const Outcome& outcome, const Vector& weights) {
    detail::require(outcome.event.size() > 0,
                    "the Cox loss needs an event for each time: use Outcome::survival");
    for (Index i = 0; i < outcome.y.size(); ++i) {
      detail::require(outcome.y[i] >= 0, "the time is negative at row ", i, ": ", outcome.y[i]);
      detail::require(outcome.event[i] == 0 || outcome.event[i] == 1,
                      "the event must be 0 or 1, but is ", outcome.event[i], " at row ", i);
    }
    detail::require(outcome.event.dot(weights) > 0, "there are no events: every row is censored");
  }
};

}  // namespace equilasso
