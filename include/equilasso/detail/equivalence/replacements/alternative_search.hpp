#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "equilasso/detail/equivalence/columns.hpp"
#include "equilasso/detail/equivalence/replacements/budget_solver.hpp"
#include "equilasso/detail/runtime/monitor.hpp"
#include "equilasso/detail/runtime/parallel.hpp"

namespace equilasso::detail {

/// The best supports that bans lead to, by Lawler's k-best partitioning (1972), which Hara and
/// Maehara (2017) applied to the Lasso. The sets of bans that extend a node's are split by the
/// first feature of its support that they ban. Banning more never lowers the loss, so a node waits
/// in the queue under a lower bound, and is solved only if that comes first.
class AlternativeSearch {
 public:
  /// The alternatives go to `found`, best loss first.
  EQUILASSO_COLD AlternativeSearch(const BudgetSolver& budget, double limit, Monitor& monitor,
                                   std::vector<Replacement>& found)
      : budget_(budget),
        limit_(limit),
        monitor_(monitor),
        found_(found),
        least_loss_without_(filled(budget.problem().cols(), -infinity)) {}

  /// Returns false if it ran out of fits, or one did not converge.
  EQUILASSO_COLD bool run(Index count, Index max_fits_each) {
    const Reference& reference = budget_.reference();
    const Indices support = budget_.state().features_of(budget_.state().fit);
    is_new(support);
    if (reference.optimal) {
      branch({}, reference.model.loss, support);
    } else {  // the best model with nothing banned is another one
      enqueue(0, {});
    }
    while (!queue_.empty() && std::ssize(found_) < count) {
      if (first().is_solved) {
        report(dequeue());
      } else if ((fits_ - std::ssize(support)) / count < max_fits_each) {
        solve_first_nodes();
      } else {
        return false;
      }
    }
    return converged_;
  }

 private:
  // Nodes are solved so many at a time. It is fixed, so that the threads do not change the result.
  static constexpr std::size_t batch_size = 16;

  struct Node {
    Indices banned{};
    Indices spared{};  // never banned below this node
    bool is_solved = false;
    BudgetFit result{};
  };

  const Node& first() const { return nodes_[-queue_.front().second]; }

  EQUILASSO_COLD void enqueue(double loss, Node node) {
    queue_.emplace_back(-loss, -std::ssize(nodes_));
    std::push_heap(queue_.begin(), queue_.end());
    nodes_.push_back(std::move(node));
  }

  EQUILASSO_COLD Node dequeue() {
    Node node = std::move(nodes_[-queue_.front().second]);
    std::pop_heap(queue_.begin(), queue_.end());
    queue_.pop_back();
    return node;
  }

  /// Records a support, and returns whether this is the first time.
  EQUILASSO_NOINLINE bool is_new(const Indices& support) {
    for (const Indices& earlier : seen_) {
      if (earlier == support) return false;
    }
    seen_.push_back(support);
    return true;
  }

  EQUILASSO_COLD void report(const Node& node) {
    const Indices support = budget_.state().features_of(node.result.fit);
    if (is_new(support)) {
      found_.push_back(budget_.replacement(node.banned, node.result));
      // Rounding can put a child's loss below its parent's.
      for (std::size_t k = found_.size() - 1; k > 0 && found_[k].loss < found_[k - 1].loss; --k) {
        std::swap(found_[k], found_[k - 1]);
      }
      monitor_.advance();
    }
    branch(node, budget_.loss(node.result), support);
  }

  EQUILASSO_COLD void branch(const Node& parent, double loss, const Indices& support) {
    Ranking bounds;
    for (const Index j : all_except(support, distinct(parent.spared))) {
      bounds.emplace_back(std::max(loss, least_loss_without_[j]), j);
    }
    sort(bounds);
    // The costliest ban goes first, since later branches, which are the ones explored, then spare
    // it.
    Indices spared = parent.spared;
    for (Index k = std::ssize(bounds) - 1; k >= 0; --k) {
      const auto [bound, j] = bounds[k];
      if (bound <= limit_) {
        Node child{parent.banned, spared};
        child.banned.push_back(j);
        enqueue(bound, std::move(child));
      }
      spared.push_back(j);
    }
  }

  EQUILASSO_COLD void solve_first_nodes() {
    std::vector<Node> batch;
    while (batch.size() < batch_size && !queue_.empty() && !first().is_solved) {
      batch.push_back(dequeue());
    }
    parallel_for(std::ssize(batch), monitor_, [&](Index k, int) {
      batch[k].result = budget_.without(batch[k].banned, monitor_);
      batch[k].is_solved = true;
    });
    fits_ += std::ssize(batch);
    for (Node& node : batch) {
      converged_ = converged_ && node.result.converged;
      if (node.banned.size() == 1) {
        least_loss_without_[node.banned[0]] = budget_.least_loss(node.result);
      }
      const double loss = budget_.loss(node.result);
      if (loss <= limit_) enqueue(loss, std::move(node));
    }
  }

  const BudgetSolver& budget_;
  double limit_;
  Monitor& monitor_;
  std::vector<Replacement>& found_;
  Vector least_loss_without_;  // by column, where it is known
  std::vector<Node> nodes_;
  Ranking queue_;  // a max-heap of (-loss, -node): the least loss first, and then the oldest node
  std::vector<Indices> seen_;
  Index fits_ = 0;
  bool converged_ = true;
};

}  // namespace equilasso::detail
