#pragma once

#include <cmath>
#include <memory>

#include "equilasso/data/outcome.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/elementary.hpp"
#include "equilasso/detail/stats/ranking.hpp"

namespace equilasso::detail {

/// The nested risk sets of survival data. With the rows in `order`, latest time first, each set is
/// the rows up to one of `lasts`. A row that leaves before the first event, or has no weight, is in
/// none.
struct RiskSets {
  RiskSets(const Outcome& outcome, const Vector& weights)
      : event_weights(weights.cwiseProduct(outcome.event)), deaths(Vector::Zero(weights.size())) {
    const auto latest_first = ranked(Vector(-outcome.y));
    for_each_tie(latest_first, [&](Index first, Index last) {
      double total = 0;
      for (Index k = first; k < last; ++k) {
        const Index row = latest_first[k].second;
        if (weights[row] > 0) order.push_back(row);
        total += event_weights[row];
      }
      if (total > 0) deaths[lasts.emplace_back(size() - 1)] = total;
    });
    order.resize(lasts.empty() ? 0 : lasts.back() + 1);
    deaths = Vector(deaths.head(size()));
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
  RiskShares(std::shared_ptr<const RiskSets> risk_sets, const VectorView& eta)
      : sets_(std::move(risk_sets)), risks_(gather(eta, sets_->order)) {
    const RiskSets& sets = *sets_;
    subtract_shifts();
    value_ -= sets.ordered_events.dot(risks_);
    exp_in_place(risks_);
    risks_.array() *= sets.ordered_weights.array();
    sums_ = risks_;
    sum_forward(sums_);
    hazards_ = sets.deaths.cwiseQuotient(sums_);
    sum_backward(hazards_);
    Vector logs = gather(sums_, sets.lasts).cwiseQuotient(sets.set_deaths);
    log_in_place(logs);
    value_ += sets.set_deaths.dot(logs);
  }

  /// The sum over sets of deaths * log(S / deaths), less the sum of w * event * eta.
  double value() const { return value_; }

  /// The weight of events that the model expects of each row.
  void expected_events(VectorSpan out) const {
    out.setZero();
    for (Index k = 0; k < risks_.size(); ++k) out[sets_->order[k]] = risks_[k] * hazards_[k];
  }

  /// The Hessian times v. The Hessian is the sum over sets of deaths * (diag(p) - p p'), with p
  /// each row's share of S.
  void operator()(const VectorView& v, VectorSpan out) const {
    const Indices& order = sets_->order;
    Vector pulls = gather(v, order).cwiseProduct(risks_);
    sum_forward(pulls);
    pulls.array() *= sets_->deaths.array() / sums_.array().square().max(1e-300);
    sum_backward(pulls);
    out.setZero();
    for (Index k = 0; k < pulls.size(); ++k) {
      out[order[k]] = risks_[k] * (hazards_[k] * v[order[k]] - pulls[k]);
    }
  }

 private:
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
      for (; k < risks_.size() && !(risks_[k] > shift + 100); ++k) risks_[k] -= shift;
      stretches_.push_back({begin, k, std::exp(-rise)});
    }
  }

  /// Running sums of terms that scale as a risk does.
  void sum_forward(Vector& x) const {
    double sum = 0;
    for (const auto [begin, end, rescale] : stretches_) {
      sum *= rescale;
      for (Index k = begin; k < end; ++k) x[k] = sum += x[k];
    }
  }

  /// Running sums from the last row, of terms that scale as one over a risk.
  void sum_backward(Vector& x) const {
    double sum = 0;
    for (auto stretch = stretches_.rbegin(); stretch != stretches_.rend(); ++stretch) {
      for (Index k = stretch->end - 1; k >= stretch->begin; --k) x[k] = sum += x[k];
      sum *= stretch->rescale;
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
