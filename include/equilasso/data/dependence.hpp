#pragma once

#include "equilasso/detail/push_options.hpp"

#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/data/outcome.hpp"

namespace equilasso {

/// Whether one of the outcome's subjects has several outcomes, which signals and SES take to be
/// independent. The periods of one survival time are one outcome. Rows of weight 0 do not count.
/// If the outcome names no subjects, more than 20 different fold labels are taken to name them.
std::vector<Notice> review_dependence(const Outcome& outcome, const Vector& weights = {},
                                      const Indices& fold_labels = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/data/dependence.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
