#pragma once

#include "equilasso/detail/runtime/link_check.hpp"

namespace equilasso::detail {

#ifdef EQUILASSO_SEPARATE_COMPILATION
bool library_compiled_with_the_same_eigen_flags(ThisLayout /*layout*/) { return true; }
#endif

}  // namespace equilasso::detail
