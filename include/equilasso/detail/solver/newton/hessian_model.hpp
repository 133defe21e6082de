#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/data/copies.hpp"
#include "equilasso/detail/data/gram.hpp"
#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/cholesky.hpp"
#include "equilasso/detail/solver/working_set/working_set.hpp"
#include "equilasso/solver/solver.hpp"

namespace equilasso::detail {

/// The number of stored entries in these columns.
inline double entries_in(const Standardized& z, IndexList columns) {
  if (!z.design().is_sparse()) return static_cast<double>(z.single().rows() * std::ssize(columns));
  Index entries = 0;
  for (const Index j : columns) entries += z.stored(j).size;
  return static_cast<double>(entries);
}

/// An inverse of the Hessian on the active columns. For least squares it is exact, and is only ever
/// updated. Otherwise it is the factor of an earlier point's Hessian, corrected by the steps since
/// (limited-memory BFGS), and rebuilt once its staleness has cost as much as a rebuild does.
class HessianModel {
 public:
  bool is_built() const { return is_built_; }
  bool is_exact(const WorkingSet& set, double lambda) const {
    return set.problem().is_least_squares && (!set.problem().has_ridge || lambda == lambda_);
  }
  bool was_singular() const { return factor_.was_singular(); }
  void invalidate() { is_built_ = false; }

  EQUILASSO_NOINLINE void rebuild(const WorkingSet& set, double lambda, const Poll& poll) {
    if (set.problem().gram == nullptr) curvature_ = set.evaluator().curvature();
    lambda_ = lambda;
    stretch_ = 1;
    is_coarse_ = false;
    forget_steps();
    const Standardized& z = set.problem().z;
    const bool is_plain = set.problem().gram == nullptr && !curvature_.coupling &&
                          !z.design().is_sparse() && z.outputs() == 1;
    if (is_plain) {
      const Vector& weights = curvature_.diagonal;
      factor_.assign(regularized(
          cross_products(z, set.columns, positive_rows(weights), weights, poll), set, set.columns));
    } else {
      factor_.clear();
      for (Index end = 0; end < set.size();) {
        poll();
        const Index count = std::min(panel, set.size() - end);
        end += count;
        factor_.append(block(set, IndexList(set.columns).first(end), count));
      }
    }
    wasted_iterations_ = 0;
    is_built_ = true;
    if (factor_.least_independence() >= least_coarse_independence) return;
    wants_exact_entries_ = true;
    if (is_coarse_) rebuild(set, lambda, poll);
  }

  /// Admits the first of the violators to the set and to the factor. One that depends on the others
  /// waits its turn, or copies would enter together; `force_first` lets the first in regardless,
  /// which makes the next step a swap.
  void admit(WorkingSet& set, const std::vector<Violator>& violators, bool force_first,
             const Poll& poll) {
    // Of many that enter at once, most would leave again.
    const Index most = std::min(std::ssize(violators), 8 + set.size() / 4);
    for (Index first = 0; first < most; first += panel) {
      const Index count = std::min(panel, most - first);
      Indices columns = set.columns;
      for (Index c = 0; c < count; ++c) columns.push_back(violators[first + c].column);
      std::vector<Violator> accepted;
      const bool was_coarse = is_coarse_ || takes_coarse_entries(set);
      bool is_in_doubt = false;
      factor_.append(block(set, columns, count), [&](Index c, double independence) {
        is_in_doubt = is_in_doubt || (was_coarse && independence < least_coarse_independence);
        if (is_in_doubt) return false;
        if (independence < least_independence && !(force_first && first + c == 0)) return false;
        accepted.push_back(violators[first + c]);
        return true;
      });
      set.admit(accepted);
      if (!accepted.empty()) forget_steps();
      if (!is_in_doubt) continue;
      wants_exact_entries_ = true;
      rebuild(set, lambda_, poll);
      const auto rest = violators.begin() + first + std::ssize(accepted);
      return admit(set, {rest, violators.end()}, force_first && rest == violators.begin(), poll);
    }
  }

  void remove(Index position, double* half_solved = nullptr) {
    factor_.remove(position, half_solved);
    forget_steps();
  }

  /// The two halves of solve(), for when there are no steps. See Cholesky.
  void start_solve(Vector& x) const { factor_.solve_lower(x); }
  Vector finish_solve(Numbers tail) const {
    Vector x = scaled(tail, stretch_);
    factor_.solve_upper(x);
    return x;
  }

  /// x becomes H^-1 x, by the two-loop recursion.
  void solve(Vector& x) const {
    double weights[memory];
    for (Index k = std::ssize(steps_) - 1; k >= 0; --k) {
      weights[k] = dot(steps_[k].move, x) / steps_[k].curvature;
      add_scaled(steps_[k].change, -weights[k], x.data());
    }
    factor_.solve(x);
    scale(stretch_, x.size(), x.data());
    for (Index k = 0; k < std::ssize(steps_); ++k) {
      const double correction = weights[k] - dot(steps_[k].change, x) / steps_[k].curvature;
      add_scaled(steps_[k].move, correction, x.data());
    }
  }

  bool has_steps() const { return !steps_.empty(); }
  void forget_steps() { steps_.clear(); }

  /// Learns from a straight step to the model's minimum, given the slopes at its two ends.
  void learn(const WorkingSet& set, double lambda, Vector move, const Vector& before,
             const Vector& after) {
    double squares[2] = {};
    for (Index k = 0; k < move.size(); ++k) {
      if (move[k] == 0) continue;  // a column that was admitted and stayed at zero
      squares[0] += before[k] * before[k];
      squares[1] += after[k] * after[k];
    }
    const double contraction = std::sqrt(squares[1] / squares[0]);
    if (!(contraction > negligible_contraction)) return;
    Vector change = difference(after, before);
    const double curvature = dot(move, change);
    const bool is_informative = curvature > least_cosine * norm(move) * norm(change) &&
                                !separates_copies(set, move, curvature);
    if (!is_exact(set, lambda)) {
      count_waste(set, contraction);
      // As a fit improves, its curvature falls at much the same rate in all directions.
      if (is_informative && steps_.empty()) {
        stretch_ *= std::clamp(-dot(move, before) / curvature, 1 / most_stretch, most_stretch);
      }
    }
    if (!is_informative || move.size() != factor_.size()) return;
    if (std::ssize(steps_) == memory) steps_.erase(steps_.begin());
    steps_.push_back({std::move(move), std::move(change), curvature});
  }

 private:
  /// Whether a step mostly pulled apart unpenalised columns that are copies to within 1e-10. Later
  /// steps would leap that way, to huge opposite coefficients that fit only their last digits.
  bool separates_copies(const WorkingSet& set, const Vector& move, double curvature) const {
    if (!was_singular()) return false;
    Index longest = 0;
    for (Index k = 1; k < move.size(); ++k) {
      if (std::abs(move[k]) > std::abs(move[longest])) longest = k;
    }
    const double length = std::abs(move[longest]);
    return set.signs[longest] == 0 &&
           curvature <= copy_distance * set.problem().null_model.gradient_norm * length;
  }

  /// Counts an iteration that multiplied the residual by `contraction`, and the share of it
  /// that a fresh Hessian would have saved.
  void count_waste(const WorkingSet& set, double contraction) {
    const double cost = rebuild_cost(set);
    wasted_iterations_ +=
        contraction < 1 ? std::max(0.0, 1 - std::log(contraction) / std::log(fresh_contraction))
                        : std::max(1.0, cost / 4);
    if (wasted_iterations_ >= cost) invalidate();
  }

  static constexpr Index panel = 32;   ///< Columns that are added to the factor together.
  static constexpr Index memory = 12;  ///< Steps that BFGS keeps.
  /// A column depends on the active ones when they explain all but this share of its curvature.
  static constexpr double least_independence = 1e-8;
  /// Entries from the coarse design are off by about 1e-6, and cannot judge a share below this.
  static constexpr double least_coarse_independence = 1e-3;
  /// What a step with a fresh Hessian multiplies the residual by.
  static constexpr double fresh_contraction = 0.01;
  /// After a step this good, the change in the slopes has nothing to teach.
  static constexpr double negligible_contraction = 1e-6;
  /// A step all but orthogonal to its change of slopes would make the BFGS update singular.
  static constexpr double least_cosine = 1e-10;
  /// One step may rescale the inverse Hessian by this factor at most.
  static constexpr double most_stretch = 1.25;

  struct Step {
    Vector move;
    Vector change;
    double curvature;
  };

  bool takes_coarse_entries(const WorkingSet& set) const {
    return set.evaluator().is_anchored() && !wants_exact_entries_ &&
           factor_.least_independence() >= least_coarse_independence;
  }

  /// The Hessian between these columns and the last `count` of them.
  EQUILASSO_NOINLINE Matrix block(const WorkingSet& set, IndexList columns, Index count) {
    const IndexList added = columns.last(count);
    const bool coarsely = takes_coarse_entries(set);
    is_coarse_ = is_coarse_ || coarsely;
    return regularized(set.evaluator().hessian(curvature_, columns, added, coarsely), set, added);
  }

  /// An unpenalised column can move in all classes at once and change nothing, so the Hessian is
  /// singular. The slopes have no part in that direction. Extra curvature for the first class's
  /// column therefore holds that one still, and the others take the same Newton step around it.
  static bool is_held_still(const ScaledProblem& problem, Index j) {
    return problem.z.outputs() > 1 && problem.z.output(j) == 0 && problem.penalties.l1[j] == 0 &&
           problem.penalties.l2[j] == 0;
  }

  /// Adds the ridge to the diagonal that ends in the block's last corner.
  Matrix regularized(Matrix entries, const WorkingSet& set, IndexList added) const {
    const Index count = entries.cols();
    for (Index c = 0; c < count; ++c) {
      double& entry = entries(entries.rows() - count + c, c);
      if (is_held_still(set.problem(), added[c])) entry *= 2;
      entry += lambda_ * set.problem().penalties.l2[added[c]] + least_curvature;
    }
    return entries;
  }

  /// In iterations, from counts of operations whose factors were fitted to timings. A dense product
  /// in tiles costs about a quarter of one that streams its matrix.
  static double rebuild_cost(const WorkingSet& set) {
    const Standardized& z = set.problem().z;
    const auto k = static_cast<double>(set.size());
    const auto n = static_cast<double>(z.rows());
    const double factoring = k * k * k / 12 + 20 * k * k;
    if (set.problem().gram != nullptr)
      return 1 + factoring / (k * static_cast<double>(z.cols()) + k * k + 1);
    const double entries = entries_in(z, set.columns);
    const double products = k * (entries / (z.design().is_sparse() ? 2 : 8) + 3 * n);
    return 1 + (products + factoring) / (2 * entries + 50 * n + k * k);
  }

  Cholesky factor_;
  Curvature curvature_;
  std::vector<Step> steps_;
  double lambda_ = 0;   // of the ridge term in the factor
  double stretch_ = 1;  // the inverse Hessian is this many times the factor's
  double wasted_iterations_ = 0;
  bool is_built_ = false;
  bool is_coarse_ = false;  // some entries came from the coarse design
  bool wants_exact_entries_ = false;
};

}  // namespace equilasso::detail
