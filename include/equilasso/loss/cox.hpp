#pragma once

#include "equilasso/detail/push_options.hpp"

#include <functional>
#include <memory>

#include "equilasso/loss/loss.hpp"

namespace equilasso {

namespace detail {
class RiskSets;
}

/// Survival times, given as Outcome::survival(time, event): proportional hazards, with the
/// outcome's starts, strata and rule for ties. f and D are (saturated log-likelihood - partial
/// log-likelihood) / n. Under Efron's rule, tied events each count with their mean weight, as in
/// R's coxph, so a weight of 2 is not the same as two tied rows.
struct Cox {
  static constexpr LossTraits traits{.name = "cox",
                                     .shift_invariant = true,
                                     .strata = Strata::events,
                                     .score_name = "concordance",
                                     .takes_zero_weights = true};

  class Bound {
   public:
    Bound(const Outcome& outcome, const Vector& weights);

    double value(const VectorView& eta) const;
    double evaluate(const VectorView& eta, VectorSpan gradient) const;
    void curvature(const VectorView& eta, const VectorSpan& diagonal) const;
    std::function<void(const VectorView&, VectorSpan)> hessian(const VectorView& eta) const;
    static double metric(double value) { return value; }
    /// Harrell's concordance, among the rows of a stratum that are at risk together.
    double score(const VectorView& eta) const;
    void curvature_bound(const VectorView& eta, const VectorView& reach,
                         const VectorSpan& diagonal) const;

   private:
    std::shared_ptr<const detail::RiskSets> sets_;
  };

  static Bound bind(const Outcome& outcome, const Vector& weights) { return {outcome, weights}; }

  /// Each time must be after its start or, without starts, not negative. Every event must be 0 or
  /// 1, and one must be 1.
  static void check(const Outcome& outcome, const Vector& weights);
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/loss/cox.ipp"
#endif
#include "equilasso/detail/pop_options.hpp"
