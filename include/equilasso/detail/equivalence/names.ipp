#pragma once

#include "equilasso/equivalence/names.hpp"

#include <array>

namespace equilasso {

EQUILASSO_INLINE const char* name_of(Stop stop) {
  constexpr std::array names{"tolerance", "max_dimension", "max_vertices", "exhausted"};
  return names[static_cast<std::size_t>(stop)];
}

EQUILASSO_INLINE const char* name_of(Role role) {
  return role == Role::dispensable ? "dispensable" : "indispensable";
}

EQUILASSO_INLINE const char* name_of(Verdict verdict) {
  constexpr std::array names{"irreplaceable", "replaceable", "droppable", "forced", "undecided"};
  return names[static_cast<std::size_t>(verdict)];
}

EQUILASSO_INLINE const char* name_of(Resampling scheme) {
  return scheme == Resampling::halves ? "halves" : "bootstrap";
}

}  // namespace equilasso
