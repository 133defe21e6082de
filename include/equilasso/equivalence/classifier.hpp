#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/equivalence/enumeration.hpp"
#include "equilasso/equivalence/feature_range.hpp"

namespace equilasso {

/// The reference's features and their copies, in column order, over the polytope of one dimension.
/// Whether that polytope is within any tolerance is the caller's matter.
std::vector<FeatureRange> classify_features(const Polytopes& polytopes, Index dimension,
                                            const Execution& execution = {});

/// The same over an enumeration's certified polytope and the solutions that it kept from beyond, so
/// that none of its signatures lacks an indispensable feature.
std::vector<FeatureRange> classify_features(const Polytopes& polytopes,
                                            const Enumeration& enumeration);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/signatures/classifier.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
