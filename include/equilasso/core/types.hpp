#pragma once

#include <Eigen/Core>
#include <limits>
#include <vector>

// These flags assume NaN and infinity away and reorder sums, which would give wrong fits silently.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ + 0
#error "Equilasso needs IEEE arithmetic: compile without -ffast-math and -Ofast"
#endif

// Indices are signed, as Eigen's are, and also serve standard containers. Clang's -Wconversion
// warns of each such use, so the headers that have them lie between these two.
#ifdef __clang__
#define EQUILASSO_BEGIN_SIGNED_INDICES \
  _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wsign-conversion\"")
#define EQUILASSO_END_SIGNED_INDICES _Pragma("clang diagnostic pop")
#else
#define EQUILASSO_BEGIN_SIGNED_INDICES
#define EQUILASSO_END_SIGNED_INDICES
#endif

namespace equilasso {

using Index = Eigen::Index;
using Indices = std::vector<Index>;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

/// Read-only arguments. They bind to blocks and maps without a copy.
using VectorView = Eigen::Ref<const Vector>;
using MatrixView = Eigen::Ref<const Matrix>;

/// Arguments that a function writes into.
using VectorSpan = Eigen::Ref<Vector>;
using MatrixSpan = Eigen::Ref<Matrix>;

namespace detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

}  // namespace detail
}  // namespace equilasso
