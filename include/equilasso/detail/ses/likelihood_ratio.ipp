#pragma once

#include "equilasso/ses/likelihood_ratio.hpp"

#include "equilasso/detail/ses/likelihood_ratio/deviance_drop.hpp"

namespace equilasso {

EQUILASSO_INLINE LikelihoodRatio::Bound::Bound(const Design& x, const Outcome& y)
    : data_(new detail::TwoClassData(x, y)) {}

EQUILASSO_INLINE detail::AnyConditionalTest LikelihoodRatio::Bound::given(
    const Indices& features) const {
  return detail::AnyConditionalTest::make<detail::DevianceDropTest>(data_, features);
}

}  // namespace equilasso
