#pragma once

#include <algorithm>
#include <cmath>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/cholesky.hpp"
#include "equilasso/detail/solver/working_set/working_set.hpp"
#include "equilasso/solver/solver.hpp"

namespace equilasso::detail {

/// The number of stored entries in these columns.
inline double entries_in(const Standardized& z, IndexList columns) {
  if (!z.design().is_sparse()) return static_cast<double>(z.rows() * std::ssize(columns));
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
    return set.setup().inputs.loss.traits.least_squares &&
           (set.setup().inputs.options.l1_ratio == 1 || lambda == lambda_);
  }
  bool was_singular() const { return factor_.was_singular(); }
  void invalidate() { is_built_ = false; }

  void rebuild(const WorkingSet& set, double lambda, const Poll& poll) {
    if (!set.setup().caches.gram) curvature_ = set.evaluator().curvature();
    lambda_ = lambda;
    stretch_ = 1;
    forget_steps();
    const Standardized& z = *set.setup().z;
    const bool is_plain =
        !set.setup().caches.gram && !curvature_.coupling && !z.design().is_sparse();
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
  }

  /// Admits the first of the entrants to the set and to the factor. One that depends on the others
  /// waits its turn, or copies would enter together; `force_first` lets the first in regardless,
  /// which makes the next step a swap.
  void admit(WorkingSet& set, const std::vector<Entrant>& entrants, bool force_first) {
    const Index most = std::min(std::ssize(entrants), 8 + set.size() / 4);
    for (Index first = 0; first < most; first += panel) {
      const Index count = std::min(panel, most - first);
      Indices columns = set.columns;
      for (Index c = 0; c < count; ++c) columns.push_back(entrants[first + c].column);
      std::vector<Entrant> accepted;
      factor_.append(block(set, columns, count), [&](Index c, double independence) {
        if (independence < 1e-8 && !(force_first && first + c == 0)) return false;
        accepted.push_back(entrants[first + c]);
        return true;
      });
      set.admit(accepted);
      if (!accepted.empty()) forget_steps();
    }
  }

  void remove(Index position, double* half_solved = nullptr) {
    factor_.remove(position, half_solved);
    forget_steps();
  }

  /// The two halves of solve(), for when there are no steps. See Cholesky.
  void start_solve(Vector& x) const { factor_.solve_lower(x); }
  Vector finish_solve(const VectorView& tail) const {
    Vector x = stretch_ * tail;
    factor_.solve_upper(x);
    return x;
  }

  /// x becomes H^-1 x, by the two-loop recursion.
  void solve(Vector& x) const {
    double weights[memory];
    for (Index k = std::ssize(steps_) - 1; k >= 0; --k) {
      weights[k] = steps_[k].move.dot(x) / steps_[k].curvature;
      x -= weights[k] * steps_[k].change;
    }
    factor_.solve(x);
    x *= stretch_;
    for (Index k = 0; k < std::ssize(steps_); ++k) {
      x += (weights[k] - steps_[k].change.dot(x) / steps_[k].curvature) * steps_[k].move;
    }
  }

  bool has_steps() const { return !steps_.empty(); }
  void forget_steps() { steps_.clear(); }

  /// Learns from a straight step to the model's minimum, given the slopes at its two ends.
  void learn(const WorkingSet& set, double lambda, Vector move, const Vector& before,
             const Vector& after) {
    double squares[2] = {};
    for (Index k = 0; k < move.size(); ++k) {
      if (move[k] == 0) continue;  // an entrant that stayed out
      squares[0] += before[k] * before[k];
      squares[1] += after[k] * after[k];
    }
    const double contraction = std::sqrt(squares[1] / squares[0]);
    if (!(contraction > 1e-6)) return;
    Vector change = after - before;
    const double curvature = move.dot(change);
    const bool is_informative =
        curvature > 1e-10 * move.norm() * change.norm() && !parts_copies(set, move, curvature);
    if (!is_exact(set, lambda)) {
      judge(set, contraction);
      // As a fit sharpens, all its curvature fades at much the same rate.
      if (is_informative && steps_.empty()) {
        stretch_ *= std::clamp(-move.dot(before) / curvature, 0.8, 1.25);
      }
    }
    if (!is_informative || move.size() != factor_.size()) return;
    if (std::ssize(steps_) == memory) steps_.erase(steps_.begin());
    steps_.push_back({std::move(move), std::move(change), curvature});
  }

 private:
  /// Whether a step mostly pulled apart unpenalised columns that are copies to within 1e-10. Later
  /// steps would leap that way, to huge opposite coefficients that fit only their last digits.
  bool parts_copies(const WorkingSet& set, const Vector& move, double curvature) const {
    if (!was_singular()) return false;
    Index longest = 0;
    const double length = move.cwiseAbs().maxCoeff(&longest);
    return set.signs[longest] == 0 &&
           curvature <= copy_distance * set.setup().null_model.gradient_norm * length;
  }

  /// Counts an iteration that multiplied the residual by `contraction`, where a fresh Hessian would
  /// have given about 0.01.
  void judge(const WorkingSet& set, double contraction) {
    const double cost = rebuild_cost(set);
    wasted_iterations_ += contraction < 1
                              ? std::max(0.0, 1 - std::log(contraction) / std::log(0.01))
                              : std::max(1.0, cost / 4);
    if (wasted_iterations_ >= cost) invalidate();
  }

  static constexpr Index panel = 32;
  static constexpr Index memory = 12;

  struct Step {
    Vector move;
    Vector change;
    double curvature;
  };

  /// The Hessian between these columns and the last `count` of them.
  Matrix block(const WorkingSet& set, IndexList columns, Index count) const {
    const IndexList added = columns.last(count);
    return regularized(set.evaluator().hessian(curvature_, columns, added), set, added);
  }

  /// Adds the ridge to the diagonal that ends in the block's last corner.
  Matrix regularized(Matrix entries, const WorkingSet& set, IndexList added) const {
    const Index count = entries.cols();
    // The floor keeps steps finite for a loss that is flat in places, such as Huber's.
    for (Index c = 0; c < count; ++c) {
      entries(entries.rows() - count + c, c) +=
          lambda_ * set.setup().penalties.l2[added[c]] + 1e-13;
    }
    return entries;
  }

  /// In iterations. A dense product in tiles costs about a quarter of one that streams its matrix.
  static double rebuild_cost(const WorkingSet& set) {
    const Standardized& z = *set.setup().z;
    const auto k = static_cast<double>(set.size());
    const auto n = static_cast<double>(z.rows());
    const double factoring = k * k * k / 12 + 20 * k * k;
    if (set.setup().caches.gram)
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
};

}  // namespace equilasso::detail
