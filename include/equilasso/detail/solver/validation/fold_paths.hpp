#pragma once

#include <algorithm>
#include <atomic>
#include <memory>
#include <utility>
#include <vector>

#include "equilasso/detail/runtime/parallel.hpp"
#include "equilasso/detail/solver/held_out.hpp"
#include "equilasso/detail/solver/parts/caches.hpp"
#include "equilasso/detail/solver/path_walk.hpp"
#include "equilasso/detail/solver/validation/fold_scores.hpp"

namespace equilasso::detail {

/// One fold's problem, and the scorer of its fits.
struct FoldProblem {
  FoldProblem(const Problem& whole, const Fold& fold, Index fits, Monitor& monitor)
      : training(training_problem(whole, fold, fits, monitor)),
        held_out(whole, training, fold.rows) {}

  Problem training;
  HeldOut held_out;
};

/// The path on all rows and on each fold. They go down the lambdas together, a round at a time, so
/// that the held-out curves can be read on the way.
class FoldPaths {
 public:
  FoldPaths(Problem whole, const std::vector<Fold>& folds, const PathPlan& plan)
      : whole_(std::move(whole)),
        folds_(folds),
        plan_(plan),
        trace_(whole_, plan, scored_.path),
        walks_(folds.size(), PathWalk(plan)),
        problems_(folds.size()),
        losses_(std::ssize(folds), plan.count()),
        scores_(std::ssize(folds), plan.count()),
        first_failure_(folds.size(), plan.count()),
        length_(plan.count()) {}

  const Problem& whole() const { return whole_; }
  const std::vector<Fold>& folds() const { return folds_; }
  const PathPlan& plan() const { return plan_; }
  const ScoredPath& scored() const { return scored_; }
  const FoldValues& losses() const { return losses_; }
  const FoldValues& scores() const { return scores_; }
  bool is_finished() const { return done_ >= length_; }

  /// Adds the caches that repay their cost over this many fits, to all rows and to each fold.
  EQUILASSO_COLD void prepare(Index fits) {
    const bool had_gram = caches_of(whole_).gram != nullptr;
    whole_ = prepared(whole_, fits, plan_.monitor);
    const bool has_gram = caches_of(whole_).gram != nullptr;
    fits_ = has_gram ? plan_.count() : fits;
    if (has_gram == had_gram) return;
    trace_.release();
    for (Index f = 0; f < std::ssize(folds_); ++f) release(f);
  }

  /// Fits `steps` more lambdas. A fold that is not kept gives up its memory as soon as it has done
  /// so, and is set up again in the next round.
  EQUILASSO_COLD void advance(Index steps, bool keep) {
    const Index end = std::min(done_ + steps, plan_.count());
    parallel_for(std::ssize(folds_) + 1, plan_.monitor, [&](Index task, int) {
      if (task == 0) return advance_whole(end, keep);
      advance_fold(task - 1, end);
      if (!keep) release(task - 1);
    });
    done_ = end;
    average_folds(inputs_of(whole_), folds_, losses_, scores_, scored_);
  }

  /// Fits all the lambdas that are left.
  void finish() {
    prepare(plan_.count());
    advance(plan_.count(), false);
  }

  FoldProblem& problem_of(Index f) {
    if (!problems_[f]) {
      problems_[f] = std::make_unique<FoldProblem>(whole_, folds_[f], fits_, plan_.monitor);
    }
    return *problems_[f];
  }

  /// A solver that goes on from a fold's last fit without moving the fold.
  AnyRun branch(Index f) { return walks_[f].run(problem_of(f).training); }

  EQUILASSO_COLD ScoredPath take_result() {
    scored_.converged = scored_.path.converged();
    for (const Index position : first_failure_) {
      if (position < scored_.size()) scored_.converged = false;
    }
    return std::move(scored_);
  }

 private:
  void advance_whole(Index end, bool keep) {
    trace_.advance(whole_, end);
    if (scored_.path.saturated) length_ = scored_.size();
    if (!keep) trace_.release();
  }

  EQUILASSO_COLD void advance_fold(Index f, Index end) {
    FoldProblem& problem = problem_of(f);
    if (done_ == 0) {
      const HeldOut::Scores empty = problem.held_out(null_model_of(problem.training).fit);
      losses_.of_empty(f) = empty.loss;
      scores_.of_empty(f) = empty.score;
    }
    walks_[f].advance(problem.training, end, [&](Index k, const Fit& fit) {
      const auto [loss, score] = problem.held_out(fit);
      losses_.at(f, k) = loss;
      scores_.at(f, k) = score;
      if (!fit.convergence.converged() && k < first_failure_[f]) first_failure_[f] = k;
      return !plan_.is_grid() || k + 1 < length_;
    });
  }

  void release(Index f) {
    walks_[f].release();
    problems_[f].reset();
  }

  Problem whole_;
  const std::vector<Fold>& folds_;
  const PathPlan& plan_;
  ScoredPath scored_;
  PathTrace trace_;
  std::vector<PathWalk> walks_;
  std::vector<std::unique_ptr<FoldProblem>> problems_;
  FoldValues losses_;
  FoldValues scores_;
  Indices first_failure_;
  // A fold that starts before the grid's end is known may go past it. Those fits are left out.
  std::atomic<Index> length_;
  Index done_ = 0;
  Index fits_ = 1;  // that the folds are prepared for
};

}  // namespace equilasso::detail
