#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>

#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso {
namespace detail {
struct TestedTable;
}

/// The IndependenceTest for two classes, 0 and 1. The statistic is the fall in deviance when the
/// feature joins a logistic regression on the given ones, against chi-square with one degree of
/// freedom. find_ses() has the same test for the other outcomes.
struct LikelihoodRatio {
  /// See Design for how long the features must live.
  class Bound {
   public:
    Bound(const Design& x, const Outcome& y);

    /// A ConditionalTest, which may outlive this object.
    detail::AnyConditionalTest given(const Indices& features) const;

   private:
    std::shared_ptr<const detail::TestedTable> table_;
  };

  static Bound bind(const Design& x, const Outcome& y) { return {x, y}; }
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/ses/likelihood_ratio.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
