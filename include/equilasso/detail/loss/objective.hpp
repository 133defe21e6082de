#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/detail/loss/any_loss.hpp"

namespace equilasso::detail {

/// The Hessian of f in eta, frozen at one point.
struct Curvature {
  Vector diagonal;
  HessianProduct coupling;  ///< Empty for a sum over rows.

  /// v becomes the Hessian times v.
  void apply(VectorSpan v) const {
    if (coupling) {
      coupling(copy_of(v), v);
    } else {
      v.array() *= diagonal.array();
    }
  }
};

/// A loss on vectors that have an entry for every row. It adds the offset, and hides from the loss
/// the rows that it was not bound to.
class Objective {
 public:
  /// The loss and the offset have the `kept` ones of `rows` rows.
  Objective(std::unique_ptr<AnyBoundLoss> loss, Indices kept, Index rows, Vector offset)
      : loss_(std::move(loss)), kept_(std::move(kept)), rows_(rows), offset_(std::move(offset)) {}

  EQUILASSO_NOINLINE double evaluate(const VectorView& eta, const VectorSpan& gradient) const {
    Vector scratch;
    if (keeps_all()) return loss_->evaluate(seen(eta, scratch), gradient);
    Vector kept_gradient(std::ssize(kept_));
    const double result = loss_->evaluate(seen(eta, scratch), kept_gradient);
    scatter(kept_gradient, gradient);
    return result;
  }

  EQUILASSO_NOINLINE double value(const VectorView& eta) const {
    Vector scratch;
    return loss_->value(seen(eta, scratch));
  }

  EQUILASSO_NOINLINE Curvature curvature(const VectorView& eta) const {
    Vector scratch;
    const VectorView point = seen(eta, scratch);
    Vector diagonal(std::ssize(kept_));
    loss_->curvature(point, diagonal);
    Curvature frozen{on_all_rows(std::move(diagonal)), loss_->hessian(point)};
    if (frozen.coupling && !keeps_all()) {
      frozen.coupling = [this, multiply = frozen.coupling](const VectorView& v,
                                                           const VectorSpan& out) {
        Vector kept_product(std::ssize(kept_));
        multiply(gather(v, kept_), kept_product);
        scatter(kept_product, out);
      };
    }
    return frozen;
  }

  double metric(double value) const { return loss_->metric(value); }

  EQUILASSO_NOINLINE double score(const VectorView& eta) const {
    Vector scratch;
    return loss_->score(seen(eta, scratch));
  }

  double initial_intercept() const {
    return loss_->initial_intercept(offset_.size() > 0 ? offset_ : zeros(std::ssize(kept_)));
  }

  EQUILASSO_NOINLINE std::optional<Vector> curvature_bound(const VectorView& eta,
                                                           const VectorView& reach) const {
    Vector scratch;
    Vector bound(std::ssize(kept_));
    if (!loss_->curvature_bound(seen(eta, scratch), gather(reach, kept_), bound))
      return std::nullopt;
    return on_all_rows(std::move(bound));
  }

  std::optional<double> theorem_bound(const VectorView& singular_values) const {
    return loss_->theorem_bound(singular_values);
  }

 private:
  bool keeps_all() const { return std::ssize(kept_) == rows_; }

  /// The linear predictor as the loss sees it.
  EQUILASSO_NOINLINE VectorView seen(const VectorView& eta, Vector& scratch) const {
    if (keeps_all() && offset_.size() == 0) return eta;
    scratch = gather(eta, kept_);
    add_scaled(offset_, 1, scratch.data());
    return scratch;
  }

  /// Writes the values of the kept rows in their places, and zero in the others.
  EQUILASSO_NOINLINE void scatter(const Vector& values, VectorSpan out) const {
    std::fill_n(out.data(), rows_, 0.0);
    for (Index k = 0; k < values.size(); ++k) out[kept_[k]] = values[k];
  }

  Vector on_all_rows(Vector values) const {
    if (keeps_all()) return values;
    Vector all(rows_);
    scatter(values, all);
    return all;
  }

  std::unique_ptr<AnyBoundLoss> loss_;
  Indices kept_;
  Index rows_;
  Vector offset_;
};

inline std::shared_ptr<const Objective> AnyLoss::bind(const Outcome& outcome,
                                                      const Vector& weights) const {
  Indices rows = traits.takes_zero_weights ? indices_below(weights.size()) : positive_rows(weights);
  const Outcome kept = select_rows(outcome, rows);
  auto bound = policy_->bind(kept, divided(gather(weights, rows), sum(weights)));
  const Index count = std::ssize(rows);
  for (Index k = count; k < outputs() * count; ++k)
    rows.push_back(rows[k - count] + weights.size());
  return std::make_shared<Objective>(std::move(bound), std::move(rows), outputs() * weights.size(),
                                     repeated(kept.offset, outputs()));
}

}  // namespace equilasso::detail
