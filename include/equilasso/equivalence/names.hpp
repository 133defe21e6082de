#pragma once

#include "equilasso/detail/push_options.hpp"

#include <array>

#include "equilasso/equivalence/resampling.hpp"
#include "equilasso/equivalence/verdicts.hpp"

// The words for the enumerations in results, as the JSON and Python have them.

namespace equilasso {

inline const char* name_of(Stop stop) {
  constexpr std::array names{"tolerance", "max_dimension", "max_vertices", "exhausted"};
  return names[static_cast<std::size_t>(stop)];
}

inline const char* name_of(Role role) {
  return role == Role::dispensable ? "dispensable" : "indispensable";
}

inline const char* name_of(Verdict verdict) {
  constexpr std::array names{"irreplaceable", "replaceable", "droppable", "forced", "undecided"};
  return names[static_cast<std::size_t>(verdict)];
}

inline const char* name_of(Resampling scheme) {
  return scheme == Resampling::halves ? "halves" : "bootstrap";
}

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
