#pragma once

#include "equilasso/ses/likelihood_ratio.hpp"

#include "equilasso/detail/ses/likelihood_ratio/deviance_drop.hpp"
#include "equilasso/loss/deviance.hpp"

namespace equilasso {

EQUILASSO_INLINE LikelihoodRatio::Bound::Bound(const Design& x, const Outcome& y) {
  detail::refuse_survival(y);
  for (Index i = 0; i < y.y.size(); ++i) {
    detail::require(!std::isfinite(y.y[i]) || y.y[i] == 0 || y.y[i] == 1,
                    "the outcome must be class 0 or 1, but is ", y.y[i], " at row ", i);
  }
  table_ = std::make_shared<detail::TestedTable>(x, y, Deviance{}, Vector());
}

EQUILASSO_INLINE detail::AnyConditionalTest LikelihoodRatio::Bound::given(
    const Indices& features) const {
  return detail::AnyConditionalTest::make<detail::DevianceDropTest>(table_, features);
}

}  // namespace equilasso
