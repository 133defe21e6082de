#pragma once

#include "equilasso/detail/runtime/link_check.hpp"

namespace equilasso::detail {

EQUILASSO_INLINE bool library_compiled_with_the_same_eigen_flags(ThisLayout /*layout*/) {
  return true;
}

}  // namespace equilasso::detail
