#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <memory>
#include <optional>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/ses/conditioning_sets.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso::detail {

/// Runs body(k) for each k in [0, count). Most batches of tests end before a thread could start,
/// so the other threads join only once the pace shows that a millisecond of work is left.
inline void share_if_slow(Index count, Monitor& monitor, const std::function<void(Index)>& body) {
  using Clock = std::chrono::steady_clock;
  using namespace std::chrono_literals;
  const auto start = Clock::now();
  Index done = 0;
  const auto is_slow = [&] {
    const std::chrono::duration<double> spent = Clock::now() - start;
    return done > 0 && spent > 100us && spent * (count - done) > 1ms * done;
  };
  for (; done < count && (monitor.threads() == 1 || !is_slow()); ++done) {
    if (done % 16 == 0) monitor.poll();
    body(done);
  }
  if (done == count) return;
  const Index chunk = std::min<Index>(16, 1 + (count - done) / (8 * Index{monitor.threads()}));
  parallel_for((count - done + chunk - 1) / chunk, monitor, [&](Index task, int) {
    const Index first = done + task * chunk;
    for (Index k = first; k < std::min(first + chunk, count); ++k) body(k);
  });
}

/// Tuning needs only the selected features, and finding their equivalents is half the work.
enum class Equivalents { find, skip };

/// What one round of tests says about a feature.
struct Finding {
  Index feature;
  Association weakest;                 ///< The test with its largest p-value so far.
  std::optional<Indices> separator{};  ///< The first set given which it is independent.
  std::optional<Index> heir{};         ///< The member of that set that it is equivalent to.
};

/// Tests many features against many sets. It goes set by set, so that each set is prepared once,
/// and each feature still meets the sets in their order.
template <BoundTest Test>
class Examiner {
 public:
  Examiner(const Test& test, double alpha, Equivalents equivalents, Index rows, Monitor& monitor)
      : test_(test),
        log_alpha_(std::log(alpha)),
        equivalents_(equivalents),
        batch_size_(std::clamp<Index>(16384 / std::max<Index>(rows, 1), 4, 64)),
        monitor_(monitor) {}

  void examine(std::vector<Finding>& findings, ConditioningSets all_sets) const {
    std::vector<Finding*> open;
    open.reserve(findings.size());
    for (Finding& finding : findings) open.push_back(&finding);
    while (!open.empty()) {
      const std::vector<Indices> sets = all_sets.take(batch_size_);
      if (sets.empty()) return;
      std::vector<std::unique_ptr<Conditional>> tests(sets.size());
      share_if_slow(std::ssize(sets), monitor_, [&](Index s) {
        tests[s] = std::make_unique<Conditional>(test_.given(sets[s]));
      });
      share_if_slow(std::ssize(open), monitor_, [&](Index k) {
        for (std::size_t s = 0; s < sets.size() && !open[k]->separator; ++s) {
          examine_one(*open[k], sets[s], *tests[s]);
        }
      });
      std::erase_if(open, [](const Finding* finding) { return finding->separator.has_value(); });
    }
  }

 private:
  using Conditional = decltype(std::declval<const Test&>().given(Indices{}));

  void examine_one(Finding& finding, const Indices& set, const Conditional& test) const {
    if (std::find(set.begin(), set.end(), finding.feature) != set.end()) return;
    const Association found = checked(test, finding.feature, finding.weakest.log_p);
    if (found.log_p > log_alpha_) {
      finding.separator = set;
      if (equivalents_ == Equivalents::find) finding.heir = equivalent_in(set, finding.feature);
    } else if (found.log_p > finding.weakest.log_p || set.empty()) {
      finding.weakest = found;
    }
  }

  /// The first member of the set that is independent once the feature takes its place.
  std::optional<Index> equivalent_in(const Indices& set, Index feature) const {
    for (std::size_t k = 0; k < set.size(); ++k) {
      Indices swapped = set;
      swapped[k] = feature;
      if (checked(test_.given(swapped), set[k], log_alpha_).log_p > log_alpha_) return set[k];
    }
    return std::nullopt;
  }

  Association checked(const Conditional& test, Index feature, double exact_above) const {
    const Association found = test_within(test, feature, {exact_above, log_alpha_});
    require(found.log_p <= 0, "the independence test gave the log p-value ", found.log_p,
            " for column ", feature, "; it must be at most 0");
    return found;
  }

  const Test& test_;
  double log_alpha_;
  Equivalents equivalents_;
  Index batch_size_;  // sets prepared at once: a prepared set may hold several columns
  Monitor& monitor_;
};

}  // namespace equilasso::detail
