#pragma once

#include "equilasso/detail/push_options.hpp"

#include <memory>

#include "equilasso/detail/ses/any_test.hpp"
#include "equilasso/ses/independence_test.hpp"

namespace equilasso {
namespace detail {
class Correlations;
}

/// The IndependenceTest for a continuous outcome. With k given features the statistic is
/// sqrt(n - k - 3) times |atanh(partial correlation)|, against a two-sided Student t with n - k - 3
/// degrees of freedom.
struct FisherZ {
  /// See Design for how long the features must live.
  class Bound {
   public:
    Bound(const Design& x, const Outcome& y);

    /// Computes the feature's correlations with those in play, so that later tests given it need
    /// not read the rows. `in_play` may only shrink from one call to the next.
    void select(Index feature, const Indices& in_play);

    /// A ConditionalTest, which may outlive this object.
    detail::AnyConditionalTest given(const Indices& features) const;

   private:
    std::shared_ptr<detail::Correlations> correlations_;
  };

  static Bound bind(const Design& x, const Outcome& y) { return {x, y}; }
};

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/ses/fisher_z.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
