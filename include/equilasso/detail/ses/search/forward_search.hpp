#pragma once

// SES, statistically equivalent signatures (Lagani et al., J. Stat. Softw. 80(7), 2017): which
// features predict the outcome, and which others could take their places? It is forward selection
// by the max-min heuristic: the next feature is the one whose weakest association with the outcome,
// over all conditioning sets so far, is strongest. A feature is dropped once some set of selected
// features makes it independent of the outcome. If it makes a member of that set independent in
// turn, the two are equivalent, and it joins that member's queue. The order of the tests, which
// decides the queues, is that of the R package MXM.

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/ses/search/test_round.hpp"
#include "equilasso/ses/ses_options.hpp"
#include "equilasso/ses/ses_result.hpp"

namespace equilasso::detail {

/// The smaller p-value, then the larger statistic.
inline bool is_stronger(const Association& a, const Association& b) {
  // A difference within the accuracy of a test is a tie. Otherwise rounding would choose between a
  // column and its multiple.
  constexpr double test_accuracy = 1e-9;
  const auto differ = [](double x, double y) {
    return std::abs(x - y) > test_accuracy * (1 + std::min(std::abs(x), std::abs(y)));
  };
  if (differ(a.log_p, b.log_p)) return a.log_p < b.log_p;
  return differ(a.statistic, b.statistic) && a.statistic > b.statistic;
}

class SesSearch {
 public:
  SesSearch(AnyBoundTest& test, const Design& x, const SesOptions& options, Equivalents equivalents,
            Monitor& monitor)
      : test_(test),
        round_(test, options.alpha, equivalents, x.rows(), monitor),
        max_k_(options.max_k),
        monitor_(monitor),
        in_play_(indices_below(x.cols())),
        states_(x.cols(), State::candidate),
        weakest_(x.cols(), {.log_p = -infinity}),
        equivalents_(x.cols()) {}

  SesResult run() {
    drop_independent(std::nullopt);
    return select_all();
  }

  /// The same, for a caller that has tested each feature alone, and has left the independent ones
  /// out of the data.
  SesResult run_after_screening(std::vector<Association> tests_alone) {
    weakest_ = std::move(tests_alone);
    return select_all();
  }

 private:
  enum class State : char { candidate, selected, dropped };

  SesResult select_all() {
    while (const std::optional<Index> best = strongest_candidate()) {
      states_[*best] = State::selected;
      test_.select(*best, in_play_);
      monitor_.advance();
      drop_independent(best);
    }
    SesResult result;
    for (const Index feature : in_play_) {
      Indices queue;
      move_queue(feature, queue);
      result.queues.push_back(std::move(queue));
      result.weakest_tests.push_back(weakest_[feature]);
    }
    return result;
  }

  std::optional<Index> strongest_candidate() const {
    std::optional<Index> best;
    for (const Index feature : in_play_) {
      if (states_[feature] != State::candidate) continue;
      if (!best || is_stronger(weakest_[feature], weakest_[*best])) best = feature;
    }
    return best;
  }

  /// Tests every other feature given the sets that hold the newest selected one, as if one by one
  /// in column order. They are in fact tested together. Dropping a selected feature changes the
  /// sets, so the features after it are then tested again.
  void drop_independent(std::optional<Index> newest) {
    Index first_unvisited = 0;
    while (!in_play_.empty() && first_unvisited <= in_play_.back()) {
      std::vector<Finding> findings;
      Indices other_selected;
      for (const Index feature : in_play_) {
        if (feature == newest) continue;
        if (feature >= first_unvisited) findings.push_back({feature, weakest_[feature]});
        if (states_[feature] == State::selected) other_selected.push_back(feature);
      }
      round_.run(findings, {std::move(other_selected), newest, max_k_});
      first_unvisited = apply(findings);
      std::erase_if(in_play_, [&](Index feature) { return states_[feature] == State::dropped; });
    }
  }

  /// Acts on the findings, up to the first that drops a selected feature. Returns the first column
  /// that is still to be visited.
  Index apply(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      const Index feature = finding.feature;
      weakest_[feature] = finding.weakest;
      if (!finding.is_independent) continue;
      const bool was_selected = states_[feature] == State::selected;
      states_[feature] = State::dropped;
      if (finding.equivalent != no_feature) move_queue(feature, equivalents_[finding.equivalent]);
      if (was_selected) return feature + 1;
      monitor_.advance();
    }
    return std::ssize(states_);
  }

  /// Appends a feature and its equivalents to a list.
  void move_queue(Index feature, Indices& list) {
    list.push_back(feature);
    for (const Index equivalent : equivalents_[feature]) list.push_back(equivalent);
    equivalents_[feature].clear();
  }

  AnyBoundTest& test_;
  TestRound round_;
  Index max_k_;
  Monitor& monitor_;
  Indices in_play_;  // selected or candidate, ascending
  // The rest have an entry for each column.
  std::vector<State> states_;
  std::vector<Association> weakest_;  // its test with the largest p-value so far
  std::vector<Indices> equivalents_;  // its queue, without itself
};

}  // namespace equilasso::detail
