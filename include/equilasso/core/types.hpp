#pragma once

#include "equilasso/detail/push_options.hpp"

#include <Eigen/Core>
#include <limits>
#include <vector>

#include "equilasso/detail/runtime/link_check.hpp"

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
