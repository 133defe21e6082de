#pragma once

#include <string>

#include "bindings/bindings.hpp"
#include "equilasso/detail/runtime/messages.hpp"
#include "input/message.hpp"

namespace equilasso::cli {

inline void check_names(const TableNames& names, const Design& x) {
  detail::require(names.features.empty() || std::ssize(names.features) == x.cols(),
                  "the features have ", x.cols(), " columns, but there are ", names.features.size(),
                  " names");
}

inline std::string feature_name(const TableNames& names, Index column) {
  if (!names.features.empty()) return names.features[column];
  return reading::sentence({"x", static_cast<std::uint64_t>(column)});
}

}  // namespace equilasso::cli
