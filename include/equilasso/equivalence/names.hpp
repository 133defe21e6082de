#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/equivalence/resampling.hpp"
#include "equilasso/equivalence/verdicts.hpp"

// The words for the enumerations in results, as the JSON and Python have them.

namespace equilasso {

const char* name_of(Stop stop);
const char* name_of(Role role);
const char* name_of(Verdict verdict);
const char* name_of(Resampling scheme);

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/equivalence/names.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
