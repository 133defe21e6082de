#pragma once

#include "equilasso/detail/push_options.hpp"

#include <Eigen/Core>
#include <limits>
#include <vector>

// These flags assume NaN and infinity away and reorder sums, which would give wrong fits silently.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ + 0
#error "Equilasso needs IEEE arithmetic: compile without -ffast-math and -Ofast"
#endif

namespace equilasso {

using Index = Eigen::Index;
using Indices = std::vector<Index>;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor>;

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

#include "equilasso/detail/pop_options.hpp"
