#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/loss/survival/interval_sums.hpp"
#include "equilasso/detail/loss/survival/timeline.hpp"

// Cox's partial likelihood (Cox 1972), with strata, late entry and either rule for ties. The risk
// set of an event time is the rows of its stratum that are under observation then. With
// risk = weight * exp(eta), the loss is
//
//     the sum over terms of share * log(S), less the sum of weight * event * eta.
//
// By Breslow's rule each time has one term: its share is the weight of its events, and S is the sum
// of its set's risks. By Efron's (1977), c tied events give c terms that split that share equally,
// and in term j = 0, ..., c - 1 those events' own risks count only (c - j) / c.
//
// So S = A risk for a fixed matrix A. A row is at risk over one interval of times, which makes a
// product with A or its transpose linear in the rows, and with them the loss, its gradient and a
// product with its Hessian.

namespace equilasso::detail {

/// The matrix A. It works in a list of nodes, which starts with a number for each term.
class RiskSets {
 public:
  EQUILASSO_NOINLINE RiskSets(const Outcome& outcome, const Vector& row_weights)
      : timeline(outcome, row_weights),
        weights(row_weights),
        is_at_risk(filled(row_weights.size(), 1)),
        event_weights(times(row_weights, outcome.event)),
        shares(timeline.deaths) {
    if (outcome.ties == Ties::efron) split_tied_times();
    // After the terms come a node for each tie's events, and one for the rows that are in no set.
    const Index nowhere = terms() + std::ssize(ties_);
    const bool has_starts = outcome.start.size() > 0;
    sums_ = {.items = timeline.size(),
             .run_ends = timeline.stratum_ends,
             .copies = has_starts ? nowhere + 1 : 0,
             .first_join = nowhere + 1 + (has_starts ? timeline.size() : 0)};
    place_rows(nowhere);
  }

  Index rows() const { return weights.size(); }
  Index terms() const { return std::ssize(shares); }

  /// Nodes that start with A times the rows' values.
  template <class Number, class ValueOfRow>
  std::vector<Number> sum_by_term(const ValueOfRow& value_of_row) const {
    std::vector<Number> nodes(sums_.nodes());
    for (Index i = 0; i < rows(); ++i) nodes[node_of_row_[i]] += value_of_row(i);
    sums_.backward(nodes.data());
    const Number* of_events = nodes.data() + terms();
    for (const Tie& tie : ties_) {
      const Number of_others = nodes[tie.time];
      for (Index j = 0; j < tie.count; ++j) {
        nodes[tie.term(j)] = of_others + tie.fraction(j) * *of_events;
      }
      ++of_events;
    }
    return nodes;
  }

  /// Calls take(row, entry) for each entry of A' times the terms' values, which start the nodes.
  template <class Number, class Take>
  void sum_by_row(std::vector<Number> nodes, const Take& take) const {
    Number* for_events = nodes.data() + terms();
    for (const Tie& tie : ties_) {
      *for_events = nodes[tie.time];
      for (Index j = 1; j < tie.count; ++j) {
        nodes[tie.time] += nodes[tie.term(j)];
        *for_events += tie.fraction(j) * nodes[tie.term(j)];
      }
      ++for_events;
    }
    *for_events = Number{};  // the node of the rows that are in no set
    sums_.forward(nodes.data());
    for (Index i = 0; i < rows(); ++i) take(i, nodes[node_of_row_[i]]);
  }

  Timeline timeline;
  Vector weights;     ///< Zero for a row that is in no set.
  Vector is_at_risk;  ///< 0 for such a row, and otherwise 1.
  Vector event_weights;
  std::vector<double> shares;  ///< For each term.
  /// The least that the sum of share * log(S / share), less that of weight * event * eta, can be.
  double saturated = 0;
  Index central_row = 0;  ///< One whose event is in the middle of the timeline.
  double least_weight = 1;

 private:
  /// A time with several events, under Efron's rule.
  struct Tie {
    Index time;
    Index count;
    Index second_term;  ///< The first has the time's own number.

    Index term(Index j) const { return j == 0 ? time : second_term + j - 1; }
    double fraction(Index j) const {
      return static_cast<double>(count - j) / static_cast<double>(count);
    }
  };

  void split_tied_times() {
    for (Index k = 0; k < timeline.size(); ++k) {
      const Index count = timeline.event_counts[k];
      if (count == 1) continue;
      ties_.push_back({k, count, terms()});
      const double share = shares[k] / static_cast<double>(count);
      shares[k] = share;
      shares.insert(shares.end(), count - 1, share);
      for (Index left = 2; left <= count; ++left) {
        saturated += share * std::log(static_cast<double>(left));
      }
    }
  }

  void place_rows(Index nowhere) {
    Indices node_of_events(timeline.size(), nowhere);
    for (Index t = 0; t < std::ssize(ties_); ++t) node_of_events[ties_[t].time] = terms() + t;
    IntervalNodes node_of_interval(sums_);
    node_of_row_.assign(rows(), nowhere);
    for (Index i = 0; i < rows(); ++i) {
      const Timeline::Stay& stay = timeline.stays[i];
      const bool is_tied = stay.has_event && node_of_events[stay.end] != nowhere;
      const Index end = stay.has_event && !is_tied ? stay.end + 1 : stay.end;
      Index& node = node_of_row_[i];
      if (stay.begin < end) node = stay.enters_late ? node_of_interval(stay.begin, end) : end - 1;
      if (is_tied) node = sums_.join(node, node_of_events[stay.end]);
      if (stay.has_event && stay.end == timeline.size() / 2) central_row = i;
      if (node == nowhere) {
        weights[i] = 0;
        is_at_risk[i] = 0;
      } else {
        least_weight = std::min(least_weight, weights[i]);
      }
    }
  }

  std::vector<Tie> ties_;
  IntervalSums sums_;
  Indices node_of_row_;
};

}  // namespace equilasso::detail
