#pragma once

#include "equilasso/ses/fisher_z.hpp"

#include <memory>

#include "equilasso/detail/ses/fisher_z/partial_correlation.hpp"

namespace equilasso {

EQUILASSO_INLINE FisherZ::Bound::Bound(const Design& x, const Outcome& y) {
  detail::refuse_survival(y);
  correlations_.reset(new detail::Correlations(x, y));
}

EQUILASSO_INLINE void FisherZ::Bound::select(Index feature, const Indices& in_play) {
  // Copy on write: a copy of this object, or a test that it gave, may be reading the correlations.
  if (correlations_.use_count() > 1) correlations_.reset(new detail::Correlations(*correlations_));
  correlations_->select(feature, in_play);
}

EQUILASSO_INLINE detail::AnyConditionalTest FisherZ::Bound::given(const Indices& features) const {
  return detail::AnyConditionalTest::make<detail::PartialCorrelationTest>(correlations_, features);
}

}  // namespace equilasso
