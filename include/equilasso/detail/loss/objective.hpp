#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "equilasso/detail/data/rows.hpp"
#include "equilasso/detail/linalg/vectors.hpp"
#include "equilasso/loss/loss.hpp"

// Everything after the Loss policy works through the two classes here, one virtual call a vector.
// So the solver and the geometry are compiled once, whatever the number of losses.

namespace equilasso::detail {

/// The Hessian of f in eta, frozen at one point.
struct Curvature {
  Vector diagonal;
  std::function<void(const VectorView&, VectorSpan)> coupling;  ///< Empty for a sum over rows.

  /// v becomes the Hessian times v.
  void apply(VectorSpan v) const {
    if (coupling) {
      coupling(Vector(v), v);
    } else {
      v.array() *= diagonal.array();
    }
  }
};

/// A BoundLoss on vectors that have an entry for every row. It adds the offset, and hides rows of
/// weight zero from the loss.
class Objective {
 public:
  virtual ~Objective() = default;
  virtual double evaluate(const VectorView& eta, VectorSpan gradient) const = 0;
  virtual double value(const VectorView& eta) const = 0;
  virtual Curvature curvature(const VectorView& eta) const = 0;
  virtual double metric(double value) const = 0;
  virtual double score(const VectorView& eta) const = 0;
  virtual double initial_intercept() const = 0;
  virtual std::optional<Vector> curvature_bound(const VectorView& eta,
                                                const VectorView& reach) const = 0;
  virtual std::optional<double> theorem_bound(const VectorView& singular_values) const = 0;
};

/// Moves vectors between all rows and the rows that have a weight.
class RowMask {
 public:
  explicit RowMask(const Vector& weights) : rows_(positive_rows(weights)), size_(weights.size()) {}

  const Indices& rows() const { return rows_; }
  bool keeps_all() const { return std::ssize(rows_) == size_; }
  Vector narrow(const VectorView& all) const { return gather(all, rows_); }

  /// Has write(span) fill the kept rows of `all`, and zeroes the others.
  template <class Write>
  void widen(VectorSpan all, const Write& write) const {
    if (keeps_all()) return write(all);
    Vector kept(std::ssize(rows_));
    write(VectorSpan(kept));
    all.setZero();
    for (Index k = 0; k < kept.size(); ++k) all[rows_[k]] = kept[k];
  }

  template <class Write>
  Vector widened(const Write& write) const {
    Vector all(size_);
    widen(all, write);
    return all;
  }

 private:
  Indices rows_;
  Index size_;
};

template <BoundLoss Bound>
inline constexpr bool couples_rows = requires(const Bound loss, const VectorView eta) {
  loss.hessian(eta);
};

template <BoundLoss Bound>
class ObjectiveOf final : public Objective {
 public:
  ObjectiveOf(Bound loss, RowMask mask, Vector offset)
      : loss_(std::move(loss)), mask_(std::move(mask)), offset_(std::move(offset)) {}

  double evaluate(const VectorView& eta, VectorSpan gradient) const override {
    Vector scratch;
    double value = 0;
    mask_.widen(gradient,
                [&](const VectorSpan& out) { value = loss_.evaluate(seen(eta, scratch), out); });
    return value;
  }

  double value(const VectorView& eta) const override {
    if constexpr (requires { loss_.value(eta); }) {
      Vector scratch;
      return loss_.value(seen(eta, scratch));
    } else {
      Vector gradient(eta.size());
      return evaluate(eta, gradient);
    }
  }

  Curvature curvature(const VectorView& eta) const override {
    Vector scratch;
    const VectorView point = seen(eta, scratch);
    Curvature frozen;
    frozen.diagonal = mask_.widened([&](const VectorSpan& out) { loss_.curvature(point, out); });
    if constexpr (couples_rows<Bound>) {
      frozen.coupling = [this, times = loss_.hessian(point)](const VectorView& v,
                                                             const VectorSpan& all) {
        if (mask_.keeps_all()) return times(v, all);
        mask_.widen(all, [&](const VectorSpan& out) { times(mask_.narrow(v), out); });
      };
    }
    return frozen;
  }

  double metric(double value) const override { return loss_.metric(value); }

  double score(const VectorView& eta) const override {
    if constexpr (requires { loss_.score(eta); }) {
      Vector scratch;
      return loss_.score(seen(eta, scratch));
    } else {
      return std::numeric_limits<double>::quiet_NaN();
    }
  }

  double initial_intercept() const override {
    if constexpr (requires { loss_.initial_intercept(offset_); }) {
      return loss_.initial_intercept(offset_.size() > 0 ? offset_
                                                        : Vector::Zero(std::ssize(mask_.rows())));
    } else {
      return 0;
    }
  }

  std::optional<Vector> curvature_bound(const VectorView& eta,
                                        const VectorView& reach) const override {
    if constexpr (requires(VectorSpan out) { loss_.curvature_bound(eta, reach, out); }) {
      Vector scratch;
      return mask_.widened([&](const VectorSpan& out) {
        loss_.curvature_bound(seen(eta, scratch), mask_.narrow(reach), out);
      });
    } else {
      return std::nullopt;
    }
  }

  std::optional<double> theorem_bound(const VectorView& singular_values) const override {
    if constexpr (requires { loss_.theorem_bound(singular_values); }) {
      return loss_.theorem_bound(singular_values);
    } else {
      return std::nullopt;
    }
  }

 private:
  /// The linear predictor as the loss sees it.
  VectorView seen(const VectorView& eta, Vector& scratch) const {
    if (mask_.keeps_all() && offset_.size() == 0) return eta;
    scratch = mask_.narrow(eta);
    if (offset_.size() > 0) scratch += offset_;
    return scratch;
  }

  Bound loss_;
  RowMask mask_;
  Vector offset_;
};

/// Any Loss policy.
struct AnyLoss {
  template <Loss Policy>
  AnyLoss(const Policy& loss) {
    using Bound = decltype(loss.bind(Outcome{}, Vector{}));
    if constexpr (requires { Policy::traits; }) traits = Policy::traits;
    is_sum_over_rows = !couples_rows<Bound>;
    check = [=]([[maybe_unused]] const Outcome& outcome, [[maybe_unused]] const Vector& weights) {
      if constexpr (requires { loss.check(outcome, weights); }) loss.check(outcome, weights);
    };
    bind = [loss, keeps_zeros = traits.takes_zero_weights](
               const Outcome& outcome, const Vector& weights) -> std::shared_ptr<const Objective> {
      RowMask mask(keeps_zeros ? Vector(Vector::Ones(weights.size())) : weights);
      const Outcome kept = select_rows(outcome, mask.rows());
      Bound bound = loss.bind(kept, Vector(mask.narrow(weights) / weights.sum()));
      return std::make_shared<ObjectiveOf<Bound>>(std::move(bound), std::move(mask), kept.offset);
    };
  }

  LossTraits traits;
  bool is_sum_over_rows = true;
  std::function<void(const Outcome&, const Vector&)> check;
  /// Takes weights of any scale, zeros included.
  std::function<std::shared_ptr<const Objective>(const Outcome&, const Vector&)> bind;
};

}  // namespace equilasso::detail
