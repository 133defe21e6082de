#pragma once

#include <cmath>

#include "equilasso/solver/evaluator.hpp"

namespace equilasso::detail {

/// Watches the columns that are far from entering the model, and proves that they still are without
/// reading most of them. Both of its tests are bounds, so a KKT check through it is a full one.
///
/// 1. Drift. With u = (gradient in eta) / lambda, z_j . u moves no further than u does. A column
///    that had some slack needs no look until u has travelled that far.
/// 2. The sketch bounds z_j . u from an eighth of the bytes.
class Screen {
 public:
  /// A column is near when its gradient reaches this share of its penalty.
  static constexpr double near_share = 0.9;

  explicit Screen(const Setup& setup) : setup_(&setup), due_(setup.z->cols()) {
    for (Index j = 0; j < due_.size(); ++j) due_[j] = setup.is_penalized(j) ? -1 : infinity;
  }

  void ignore(Index j) {
    if (j < due_.size()) due_[j] = infinity;
  }

  /// Takes a column back, to be looked at in the next pass.
  void watch(Index j) { due_[j] = -1; }

  /// Whether a column with this gradient at the point of the last pass is near. If it is, it
  /// becomes the caller's to follow; if not, it is watched.
  bool sort_out(Index j, double gradient, double lambda) {
    const bool near = !watch_if_far(j, std::abs(gradient), lambda);
    if (near) ignore(j);
    return near;
  }

  /// One pass: the watched columns that no bound could prove far.
  Indices suspects(const Evaluator& evaluator, double lambda) {
    const bool has_bounds = !setup_->gram && lambda > 0;
    const bool can_skip = has_bounds && dual_.size() > 0;
    if (has_bounds) {
      follow(evaluator.row_gradient(), lambda);
    } else {
      dual_.resize(0);
    }
    Indices found = due_by(can_skip ? travelled_ : std::numeric_limits<double>::max());
    if (!has_bounds || !setup_->sketch || found.empty()) return found;

    const Standardized& z = *setup_->z;
    setup_->sketch->prepare(evaluator.row_gradient(), probe_);
    Index kept = 0;
    for (const Index j : found) {
      const double bound = setup_->sketch->bound(j, z.center(j), probe_) * z.inverse_scale(j);
      if (!watch_if_far(j, bound, lambda)) found[kept++] = j;
    }
    found.resize(kept);
    return found;
  }

 private:
  bool watch_if_far(Index j, double bound, double lambda) {
    const double slack = near_share * setup_->l1[j] - bound * (1 / lambda);
    if (slack > 0) due_[j] = travelled_ + slack;
    return slack > 0;
  }

  void follow(const Vector& row_gradient, double lambda) {
    Vector dual = row_gradient / lambda;
    if (dual_.size() > 0) {
      dual_ -= dual;
      travelled_ += setup_->dual_norm(dual_) * (1 + 1e-9);
    }
    dual_.swap(dual);
  }

  Indices due_by(double now) const {
    Indices found(due_.size());
    Index count = 0;
    for (Index j = 0; j < due_.size();
         ++j) {  // without a branch, which would often be mispredicted
      found[count] = j;
      count += due_[j] <= now ? 1 : 0;
    }
    found.resize(count);
    return found;
  }

  const Setup* setup_;
  Vector due_;  // the distance travelled at which each column needs its next look
  Vector dual_;
  double travelled_ = 0;
  Sketch::Probe probe_;
};

}  // namespace equilasso::detail
