#pragma once

#include <cmath>
#include <stdexcept>

#include "equilasso/core/types.hpp"

// Fast-math flags reorder sums and assume NaN and infinity away, which would give wrong fits
// silently. The library's bodies refuse them. A caller of the compiled library never sees this
// file.

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    __FINITE_MATH_ONLY__ + 0
#error "Equilasso needs IEEE arithmetic: compile without fast-math, or link equilasso::compiled"
#endif

// Clang has no macro for most of these flags, but under any of them it rejects this pragma.
#if defined(__clang__) && defined(__x86_64__)
#pragma float_control(except, on, push)  // Equilasso needs IEEE arithmetic: no fast-math flags
#pragma float_control(pop)
#endif

namespace equilasso::detail {

/// Tries out what the macros above cannot show, such as Clang's -fno-honor-nans, or reordered sums
/// on a target that ignores the pragma.
EQUILASSO_NOINLINE inline void check_arithmetic() {
  // Volatile numbers are unknown to the compiler, as a caller's data are.
  const volatile double three_quarters = 0.75;
  const volatile double not_a_number = std::numeric_limits<double>::quiet_NaN();
  const volatile double unbounded = infinity;
  constexpr double rounder = 0x1.8p52;  // adding it rounds to an integer, as the kernels do
  const double rounded = (three_quarters + rounder) - rounder;
  if (rounded == 1 && std::isnan(not_a_number) && std::isinf(unbounded)) return;
  throw std::logic_error(
      "Equilasso needs IEEE arithmetic: compile without fast-math flags, or link "
      "equilasso::compiled");
}

}  // namespace equilasso::detail
