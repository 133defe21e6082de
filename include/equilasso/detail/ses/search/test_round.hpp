#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/detail/ses/search/conditioning_sets.hpp"
#include "equilasso/detail/ses/search/parallel_if_slow.hpp"

namespace equilasso::detail {

/// Tuning needs only the selected features, and finding their equivalents is half the work.
enum class Equivalents { find, skip };

inline constexpr Index no_feature = -1;

/// What one round of tests says about a feature.
struct Finding {
  Index feature;
  Association weakest;          ///< The test with its largest p-value so far.
  bool is_independent = false;  ///< Of the outcome, given one of the round's sets.
  /// The member of the first such set that the feature is equivalent to, if any.
  Index equivalent = no_feature;
};

/// Tests many features given each of many sets. The sets are prepared in batches, once for all
/// features, and each feature still meets them in their order.
class TestRound {
 public:
  TestRound(const AnyBoundTest& test, double alpha, Equivalents equivalents, Index rows,
            Monitor& monitor)
      : test_(test),
        log_alpha_(std::log(alpha)),
        equivalents_(equivalents),
        batch_size_(batch_size_for(rows)),
        monitor_(monitor) {}

  /// Updates each finding, until its feature is independent or the sets run out.
  void run(std::vector<Finding>& findings, ConditioningSets all_sets) const {
    Indices undecided = indices_below(std::ssize(findings));
    while (!undecided.empty()) {
      const std::vector<Indices> sets = all_sets.take(batch_size_);
      if (sets.empty()) return;
      std::vector<AnyConditionalTest> tests(sets.size());
      parallel_if_slow(std::ssize(sets), monitor_,
                       [&](Index s) { tests[s] = test_.given(sets[s]); });
      parallel_if_slow(std::ssize(undecided), monitor_, [&](Index k) {
        Finding& finding = findings[undecided[k]];
        for (std::size_t s = 0; s < sets.size() && !finding.is_independent; ++s) {
          update(finding, sets[s], tests[s]);
        }
      });
      std::erase_if(undecided, [&](Index k) { return findings[k].is_independent; });
    }
  }

 private:
  /// A prepared set may hold several columns, and a batch should stay in the processor's cache.
  static Index batch_size_for(Index rows) {
    constexpr Index rows_per_batch = 16384;
    return std::clamp<Index>(rows_per_batch / std::max<Index>(rows, 1), 4, 64);
  }

  void update(Finding& finding, const Indices& set, const AnyConditionalTest& test) const {
    if (std::find(set.begin(), set.end(), finding.feature) != set.end()) return;
    const Association found = checked(test, finding.feature, finding.weakest.log_p);
    if (found.log_p > log_alpha_) {
      finding.is_independent = true;
      if (equivalents_ == Equivalents::find) {
        finding.equivalent = equivalent_in(set, finding.feature);
      }
    } else if (found.log_p > finding.weakest.log_p || set.empty()) {
      finding.weakest = found;
    }
  }

  /// The first member of the set that is independent once the feature takes its place.
  Index equivalent_in(const Indices& set, Index feature) const {
    for (std::size_t k = 0; k < set.size(); ++k) {
      Indices swapped = set;
      swapped[k] = feature;
      if (checked(test_.given(swapped), set[k], log_alpha_).log_p > log_alpha_) return set[k];
    }
    return no_feature;
  }

  /// The test's result, exact where log p lies between `exact_above` and log alpha.
  Association checked(const AnyConditionalTest& test, Index feature, double exact_above) const {
    const Association found = test(feature, {exact_above, log_alpha_});
    require(found.log_p <= 0, "the independence test gave the log p-value ", found.log_p,
            " for column ", feature, "; it must be at most 0");
    return found;
  }

  const AnyBoundTest& test_;
  double log_alpha_;
  Equivalents equivalents_;
  Index batch_size_;
  Monitor& monitor_;
};

}  // namespace equilasso::detail
