#pragma once

#include <cmath>
#include <memory>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/stats/ranking.hpp"

// Cox's partial likelihood with Breslow's rule for ties. The risk set of a time is the rows still
// under observation then. These sets are nested, so after one sort the likelihood, its gradient and
// a product with its Hessian are all running sums, linear in the rows (Simon, Friedman, Hastie and
// Tibshirani 2011).

namespace equilasso::detail {

/// The nested risk sets of survival data. With the rows in `order`, latest time first, each set is
/// the rows up to one of `lasts`. A row that leaves before the first event, or has no weight, is in
/// none.
struct RiskSets {
  RiskSets(const Outcome& outcome, const Vector& weights)
      : event_weights(times(weights, outcome.event)), deaths(zeros(weights.size())) {
    const auto latest_first = ranked(scaled(outcome.y, -1));
    for_each_tie(latest_first, [&](Index first, Index last) {
      double total = 0;
      for (Index k = first; k < last; ++k) {
        const Index row = latest_first[k].second;
        if (weights[row] > 0) order.push_back(row);
        total += event_weights[row];
      }
      if (!(total > 0)) return;
      lasts.push_back(size() - 1);
      deaths[lasts.back()] = total;
    });
    order.resize(lasts.empty() ? 0 : lasts.back() + 1);
    deaths = copy_of({deaths.data(), size()});
    set_deaths = gather(deaths, lasts);
    ordered_weights = gather(weights, order);
    ordered_events = gather(event_weights, order);
  }

  Index size() const { return std::ssize(order); }

  Vector event_weights;
  Indices order;
  Indices lasts;
  Vector deaths;  ///< The weight of the events at a set's time on its last row, and 0 elsewhere.
  Vector set_deaths;
  Vector ordered_weights;
  Vector ordered_events;
};

/// The risk sets at one linear predictor, with S the sum of w exp(eta) over a set. Risks are held
/// relative to a shift that follows the running maximum of eta in a few long steps, so no spread of
/// eta can overflow them.
class RiskShares {
 public:
  EQUILASSO_NOINLINE RiskShares(std::shared_ptr<const RiskSets> risk_sets, const VectorView& eta)
      : sets_(std::move(risk_sets)), risks_(gather(eta, sets_->order)) {
    const RiskSets& sets = *sets_;
    subtract_shifts();
    value_ -= dot(sets.ordered_events, risks_);
    exp_in_place(risks_);
    risks_ = times(risks_, sets.ordered_weights);
    sums_ = risks_;
    sum_forward(sums_);
    hazards_ = sets.deaths.cwiseQuotient(sums_);
    sum_backward(hazards_);
    Vector logs = gather(sums_, sets.lasts).cwiseQuotient(sets.set_deaths);
    log_in_place(logs);
    value_ += dot(sets.set_deaths, logs);
  }

  /// The sum over sets of deaths * log(S / deaths), less the sum of w * event * eta.
  double value() const { return value_; }

  /// The weight of events that the model expects of each row.
  void expected_events(VectorSpan out) const {
    std::fill_n(out.data(), out.size(), 0.0);
    for (Index k = 0; k < risks_.size(); ++k) out[sets_->order[k]] = risks_[k] * hazards_[k];
  }

  /// The Hessian times v. The Hessian is the sum over sets of deaths * (diag(p) - p p'), with p
  /// each row's share of S.
  void operator()(const VectorView& v, VectorSpan out) const {
    const Indices& order = sets_->order;
    Vector coupled = times(gather(v, order), risks_);
    sum_forward(coupled);
    coupled.array() *= sets_->deaths.array() / sums_.array().square().max(least_square);
    sum_backward(coupled);
    std::fill_n(out.data(), out.size(), 0.0);
    for (Index k = 0; k < coupled.size(); ++k) {
      out[order[k]] = risks_[k] * (hazards_[k] * v[order[k]] - coupled[k]);
    }
  }

 private:
  /// A risk may grow to exp(this) before the shift moves, so that a squared sum cannot overflow.
  static constexpr double widest_stretch = 100;
  static constexpr double least_square = 1e-300;  ///< Keeps a vanishing sum from dividing by zero.

  /// Rows that share a shift.
  struct Stretch {
    Index begin;
    Index end;
    double rescale;  ///< exp(the shift before - this one)
  };

  void subtract_shifts() {
    const RiskSets& sets = *sets_;
    double shift = -infinity;
    for (Index k = 0; k < risks_.size();) {
      const Index begin = k;
      const double rise = risks_[k] - shift;
      shift = risks_[k];
      // Events earlier in the same set were measured from the old shift, and its sum will not be.
      for (Index i = k - 1; i >= 0 && sets.deaths[i] == 0; --i) {
        value_ += sets.ordered_events[i] * rise;
      }
      for (; k < risks_.size() && !(risks_[k] > shift + widest_stretch); ++k) risks_[k] -= shift;
      stretches_.push_back({begin, k, std::exp(-rise)});
    }
  }

  /// Running sums of terms that scale as a risk does.
  void sum_forward(Vector& x) const {
    double sum = 0;
    for (const auto [begin, end, rescale] : stretches_) {
      sum *= rescale;
      for (Index k = begin; k < end; ++k) {
        sum += x[k];
        x[k] = sum;
      }
    }
  }

  /// Running sums from the last row, of terms that scale as one over a risk.
  void sum_backward(Vector& x) const {
    double sum = 0;
    for (Index s = std::ssize(stretches_) - 1; s >= 0; --s) {
      const auto [begin, end, rescale] = stretches_[s];
      for (Index k = end - 1; k >= begin; --k) {
        sum += x[k];
        x[k] = sum;
      }
      sum *= rescale;
    }
  }

  std::shared_ptr<const RiskSets> sets_;
  std::vector<Stretch> stretches_;
  Vector risks_;    // w exp(eta - shift)
  Vector sums_;     // of the risks so far
  Vector hazards_;  // the sum of deaths / S over the sets that hold the row
  double value_ = 0;
};

}  // namespace equilasso::detail
