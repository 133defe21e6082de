#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "equilasso/detail/runtime/messages.hpp"
#include "equilasso/loss/loss.hpp"

// The library reaches a Loss policy through the classes here, one virtual call a vector. So the
// solver and the geometry are compiled once, whatever the number of losses, and apart from the
// caller's.

namespace equilasso::detail {

class Objective;

/// (v, out): writes the Hessian times v.
using HessianProduct = std::function<void(const VectorView&, VectorSpan)>;

/// Any BoundLoss, with a default for each optional member that it lacks.
class AnyBoundLoss {
 public:
  virtual ~AnyBoundLoss() = default;
  virtual double evaluate(const VectorView& eta, VectorSpan gradient) const = 0;
  virtual double value(const VectorView& eta) const = 0;
  virtual void curvature(const VectorView& eta, VectorSpan diagonal) const = 0;
  /// Empty for a sum over rows.
  virtual HessianProduct hessian(const VectorView& eta) const = 0;
  virtual double metric(double value) const = 0;
  virtual double score(const VectorView& eta) const = 0;
  virtual double initial_intercept(const Vector& offset) const = 0;
  /// Returns whether the loss has such a bound.
  virtual bool curvature_bound(const VectorView& eta, const VectorView& reach,
                               VectorSpan diagonal) const = 0;
  virtual std::optional<double> theorem_bound(const VectorView& singular_values) const = 0;
};

template <BoundLoss Bound>
inline constexpr bool couples_rows = requires(const Bound loss, const VectorView eta) {
  loss.hessian(eta);
};

template <class Policy>
inline constexpr bool has_classes = requires(const Policy loss, const Outcome outcome) {
  loss.classes(outcome);
};

template <BoundLoss Bound>
class BoundLossOf final : public AnyBoundLoss {
 public:
  explicit BoundLossOf(Bound loss) : loss_(std::move(loss)) {}

  double evaluate(const VectorView& eta, VectorSpan gradient) const override {
    return loss_.evaluate(eta, gradient);
  }

  double value(const VectorView& eta) const override {
    if constexpr (requires { loss_.value(eta); }) {
      return loss_.value(eta);
    } else {
      Vector gradient(eta.size());
      return evaluate(eta, gradient);
    }
  }

  void curvature(const VectorView& eta, VectorSpan diagonal) const override {
    loss_.curvature(eta, diagonal);
  }

  HessianProduct hessian([[maybe_unused]] const VectorView& eta) const override {
    if constexpr (couples_rows<Bound>) {
      return loss_.hessian(eta);
    } else {
      return {};
    }
  }

  double metric(double value) const override { return loss_.metric(value); }

  double score(const VectorView& eta) const override {
    if constexpr (requires { loss_.score(eta); }) {
      return loss_.score(eta);
    } else {
      return std::numeric_limits<double>::quiet_NaN();
    }
  }

  double initial_intercept(const Vector& offset) const override {
    if constexpr (requires { loss_.initial_intercept(offset); }) {
      return loss_.initial_intercept(offset);
    } else {
      return 0;
    }
  }

  bool curvature_bound(const VectorView& eta, const VectorView& reach,
                       VectorSpan diagonal) const override {
    if constexpr (requires { loss_.curvature_bound(eta, reach, diagonal); }) {
      loss_.curvature_bound(eta, reach, diagonal);
      return true;
    } else {
      return false;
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
  Bound loss_;
};

/// A copy of any Loss policy.
class AnyLoss {
 public:
  template <Loss Policy>
  AnyLoss(const Policy& loss)
      : is_sum_over_rows(has_classes<Policy> || !couples_rows<BoundBy<Policy>>),
        policy_(std::make_shared<PolicyOf<Policy>>(loss)) {
    if constexpr (requires { Policy::traits; }) traits = Policy::traits;
  }

  void check(const Outcome& outcome, const Vector& weights) const {
    policy_->check(outcome, weights);
  }

  /// Call before bind(). A copy that is then used on some of the rows must find the same classes.
  void find_classes(const Outcome& outcome) {
    std::vector<std::string> found = policy_->classes(outcome);
    if (found.size() < classes.size()) reject({"the class '", classes.back(), "' has no rows"});
    classes = std::move(found);
  }

  /// How many linear predictors a row has.
  Index outputs() const { return std::max<Index>(std::ssize(classes), 1); }

  /// Takes weights of any scale, zeros included. It is defined with Objective.
  inline std::shared_ptr<const Objective> bind(const Outcome& outcome, const Vector& weights) const;

  LossTraits traits;
  bool is_sum_over_rows;
  std::vector<std::string> classes;  ///< Their names, if each has a linear predictor.

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual void check(const Outcome& outcome, const Vector& weights) const = 0;
    virtual std::vector<std::string> classes(const Outcome& outcome) const = 0;
    virtual std::unique_ptr<AnyBoundLoss> bind(const Outcome& outcome,
                                               const Vector& weights) const = 0;
  };

  template <class Policy>
  struct PolicyOf final : Interface {
    explicit PolicyOf(Policy policy) : loss(std::move(policy)) {}

    void check(const Outcome& outcome, const Vector& weights) const override {
      if constexpr (requires { loss.check(outcome, weights); }) loss.check(outcome, weights);
    }

    std::vector<std::string> classes([[maybe_unused]] const Outcome& outcome) const override {
      if constexpr (has_classes<Policy>) {
        return loss.classes(outcome);
      } else {
        return {};
      }
    }

    std::unique_ptr<AnyBoundLoss> bind(const Outcome& outcome,
                                       const Vector& weights) const override {
      return std::make_unique<BoundLossOf<BoundBy<Policy>>>(loss.bind(outcome, weights));
    }

    Policy loss;
  };

  std::shared_ptr<const Interface> policy_;
};

}  // namespace equilasso::detail
