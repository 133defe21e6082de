#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/ses/examiner.hpp"
#include "equilasso/ses/fisher_z.hpp"
#include "equilasso/ses/likelihood_ratio.hpp"
#include "equilasso/ses/ses_result.hpp"

namespace equilasso {

struct SesOptions {
  /// The most features that a test is conditioned on.
  Index max_k = 3;
  /// A feature is independent of the outcome when its p-value is above this.
  double alpha = 0.05;
};

namespace detail {

inline void check_ses_options(const SesOptions& options) {
  require(options.max_k >= 1, "max_k must be at least 1, but is ", options.max_k);
  require(options.alpha > 0 && options.alpha < 1, "alpha must be above 0 and below 1, but is ",
          options.alpha);
}

/// The smaller p-value, then the larger statistic. A difference within the accuracy of a test is
/// a tie, or rounding would choose between a column and its multiple.
inline bool is_stronger(const Association& a, const Association& b) {
  const auto differ = [](double x, double y) {
    return std::abs(x - y) > 1e-9 * (1 + std::min(std::abs(x), std::abs(y)));
  };
  if (differ(a.log_p, b.log_p)) return a.log_p < b.log_p;
  return differ(a.statistic, b.statistic) && a.statistic > b.statistic;
}

template <BoundTest Test>
class SesSearch {
 public:
  SesSearch(Test& test, const Design& x, const SesOptions& options, Equivalents equivalents,
            Monitor& monitor)
      : test_(test),
        examiner_(test, options.alpha, equivalents, x.rows(), monitor),
        max_k_(options.max_k),
        monitor_(monitor),
        in_play_(x.cols()),
        roles_(x.cols(), Role::candidate),
        weakest_(x.cols(), {.log_p = -infinity}) {
    std::iota(in_play_.begin(), in_play_.end(), Index{0});
  }

  SesResult run() {
    prune(std::nullopt);
    return select_all();
  }

  /// The same, for a caller that has tested each feature alone and passes only those that count.
  SesResult run_after(std::vector<Association> alone) {
    weakest_ = std::move(alone);
    return select_all();
  }

 private:
  enum class Role : char { candidate, selected, dropped };

  SesResult select_all() {
    while (const std::optional<Index> best = strongest_candidate()) {
      select(*best);
      prune(best);
    }
    SesResult result;
    for (const Index feature : in_play_) {
      result.queues.push_back(take_queue(feature));
      result.weakest_tests.push_back(weakest_[feature]);
    }
    return result;
  }

  std::optional<Index> strongest_candidate() const {
    std::optional<Index> best;
    for (const Index feature : in_play_) {
      if (roles_[feature] != Role::candidate) continue;
      if (!best || is_stronger(weakest_[feature], weakest_[*best])) best = feature;
    }
    return best;
  }

  void select(Index feature) {
    roles_[feature] = Role::selected;
    if constexpr (requires { test_.select(feature, in_play_); }) test_.select(feature, in_play_);
    monitor_.advance();
  }

  /// Visits every other feature in column order, and tests it given the sets that hold the newest.
  /// All are tested at once. Dropping a selected one changes the sets, so the rest start again.
  void prune(std::optional<Index> newest) {
    for (Index next = 0; !in_play_.empty() && next <= in_play_.back();) {
      std::vector<Finding> findings;
      Indices others;
      for (const Index feature : in_play_) {
        if (feature == newest) continue;
        if (feature >= next) findings.push_back({feature, weakest_[feature]});
        if (roles_[feature] == Role::selected) others.push_back(feature);
      }
      examiner_.examine(findings, {std::move(others), newest, max_k_});
      next = accept(findings);
      std::erase_if(in_play_, [&](Index feature) { return roles_[feature] == Role::dropped; });
    }
  }

  /// Acts on the findings while they hold. Returns the first column that is still to be visited.
  Index accept(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      weakest_[finding.feature] = finding.weakest;
      if (!finding.separator) continue;
      const bool was_selected = roles_[finding.feature] == Role::selected;
      drop(finding.feature, finding.heir);
      if (was_selected) return finding.feature + 1;
      monitor_.advance();
    }
    return std::ssize(roles_);
  }

  void drop(Index feature, std::optional<Index> heir) {
    roles_[feature] = Role::dropped;
    if (!heir) return;
    const Indices queue = take_queue(feature);
    Indices& inherited = equivalents_[*heir];
    inherited.insert(inherited.end(), queue.begin(), queue.end());
  }

  Indices take_queue(Index feature) {
    Indices queue = std::move(equivalents_[feature]);
    queue.insert(queue.begin(), feature);
    return queue;
  }

  Test& test_;
  Examiner<Test> examiner_;
  Index max_k_;
  Monitor& monitor_;
  Indices in_play_;  // selected or candidate, ascending
  std::vector<Role> roles_;
  std::vector<Association> weakest_;
  std::map<Index, Indices> equivalents_;
};

}  // namespace detail

/// Statistically equivalent signatures (Lagani et al., J. Stat. Softw. 80(7), 2017): forward
/// selection by conditional independence tests, noting which features can stand in for each.
template <IndependenceTest Test = FisherZ>
class Ses {
 public:
  explicit Ses(SesOptions options = {}, Test test = {})
      : options_(options), test_(std::move(test)) {
    detail::check_ses_options(options);
  }

  SesResult run(const Design& x, const Outcome& y, const Execution& execution = {}) const {
    detail::require(x.cols() >= 1, "the features have no columns");
    detail::Monitor monitor(execution, "testing features", x.cols());
    auto bound = test_.bind(x, y);
    return detail::SesSearch(bound, x, options_, detail::Equivalents::find, monitor).run();
  }

 private:
  SesOptions options_;
  Test test_;
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
