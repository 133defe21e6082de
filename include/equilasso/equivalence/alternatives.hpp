#pragma once

#include "equilasso/detail/push_options.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/equivalence/replacements.hpp"

namespace equilasso {

struct AlternativeOptions {
  Index count = 10;
  double tolerance = 0.01;
  /// The search gives up after about this many fits for each alternative asked for, beyond one for
  /// each selected feature.
  Index max_fits_each = 1000;
};

struct Alternatives {
  /// Best loss first. Each has a support of its own, other than the reference's, and is optimal for
  /// the features that it bans.
  std::vector<Replacement> models{};
  /// False if max_fits_each ended the search early, or a fit did not converge.
  bool complete = true;
};

namespace detail {

/// Lawler's method. The sets of bans that extend a node's are split by the first feature of its
/// support that they ban. Banning more never lowers the loss, so a node waits in the queue under a
/// lower bound, and is solved only if that comes first.
class AlternativeSearch {
 public:
  AlternativeSearch(const Reference& reference, const BudgetSolver& solve, double limit,
                    Monitor& monitor)
      : reference_(reference),
        anchor_(solve.anchor()),
        solve_(solve),
        limit_(limit),
        monitor_(monitor) {}

  Alternatives run(const AlternativeOptions& options) {
    const Indices support = anchor_.features_of(anchor_.fit);
    seen_.insert(support);
    if (reference_.optimal) {
      branch({}, reference_.model.loss, support);
    } else {
      queue_.emplace(0, Node{});
    }
    while (!queue_.empty() && std::ssize(found_.models) < options.count) {
      if (const std::optional<BudgetFit>& result = queue_.begin()->second.result) {
        report(queue_.begin()->second, *result);
        queue_.erase(queue_.begin());
      } else if ((fits_ - std::ssize(support)) / options.count < options.max_fits_each) {
        solve_first_nodes();
      } else {
        found_.complete = false;
        break;
      }
    }
    return std::move(found_);
  }

 private:
  struct Node {
    Indices banned{};
    Indices spared{};  // never banned below this node
    std::optional<BudgetFit> result{};
  };

  void report(const Node& node, const BudgetFit& result) {
    const Indices support = anchor_.features_of(result.fit);
    if (seen_.insert(support).second) {
      std::vector<Replacement>& models = found_.models;
      models.push_back(make_replacement(reference_, solve_, node.banned, result));
      // Rounding can put a child below its parent.
      for (std::size_t k = models.size() - 1; k > 0 && models[k].loss < models[k - 1].loss; --k) {
        std::swap(models[k], models[k - 1]);
      }
      monitor_.advance();
    }
    branch(node, solve_.loss(result), support);
  }

  void branch(const Node& parent, double loss, const Indices& support) {
    std::vector<std::pair<double, Index>> bounds;
    for (const Index j : support) {
      if (std::find(parent.spared.begin(), parent.spared.end(), j) != parent.spared.end()) continue;
      const auto alone = loss_without_.find(j);
      bounds.emplace_back(alone != loss_without_.end() ? std::max(loss, alone->second) : loss, j);
    }
    // The dearest go first, since later branches, which are the ones explored, then spare them.
    std::sort(bounds.begin(), bounds.end());
    std::reverse(bounds.begin(), bounds.end());
    Indices spared = parent.spared;
    for (const auto& [bound, j] : bounds) {
      if (bound <= limit_) {
        Node child{parent.banned, spared};
        child.banned.push_back(j);
        queue_.emplace(bound, std::move(child));
      }
      spared.push_back(j);
    }
  }

  /// The batch has a fixed size, so that the result does not depend on the threads.
  void solve_first_nodes() {
    std::vector<Node> batch;
    while (batch.size() < 16 && !queue_.empty() && !queue_.begin()->second.result) {
      batch.push_back(std::move(queue_.extract(queue_.begin()).mapped()));
    }
    std::vector<BudgetFit> results(batch.size());
    parallel_for(std::ssize(batch), monitor_,
                 [&](Index k, int) { results[k] = solve_(batch[k].banned, monitor_); });
    fits_ += std::ssize(batch);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      const double loss = solve_.loss(results[k]);
      found_.complete = found_.complete && results[k].converged;
      if (batch[k].banned.size() == 1)
        loss_without_[batch[k].banned[0]] = solve_.least_loss(results[k]);
      batch[k].result = std::move(results[k]);
      if (loss <= limit_) queue_.emplace(loss, std::move(batch[k]));
    }
  }

  const Reference& reference_;
  const Anchor& anchor_;
  const BudgetSolver& solve_;
  double limit_;
  Monitor& monitor_;
  std::multimap<double, Node> queue_;
  std::map<Index, double> loss_without_;
  std::set<Indices> seen_;
  Index fits_ = 0;
  Alternatives found_;
};

}  // namespace detail

/// The best distinct supports that banning selected features leads to, while within tolerance.
template <Solver SolverPolicy = CoordinateDescent>
Alternatives find_alternatives(const Reference& reference, const AlternativeOptions& options = {},
                               const Execution& execution = {}, const SolverPolicy& solver = {}) {
  detail::require(options.count >= 0, "the count of alternatives must not be negative, but is ",
                  options.count);
  detail::require(options.max_fits_each >= 1, "max_fits_each must be at least 1, but is ",
                  options.max_fits_each);
  const double limit = detail::loss_limit(reference, options.tolerance);
  detail::Monitor monitor(execution, "alternatives", options.count);
  const detail::BudgetSolver solve(reference, 100, solver, monitor);
  return detail::AlternativeSearch(reference, solve, limit, monitor).run(options);
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
