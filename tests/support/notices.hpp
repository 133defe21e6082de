#pragma once

#include <string>
#include <vector>

#include "equilasso/core/notice.hpp"

namespace support {

using Kinds = std::vector<std::string>;

inline Kinds kinds_of(const std::vector<equilasso::Notice>& notices) {
  Kinds kinds;
  for (const equilasso::Notice& notice : notices) kinds.emplace_back(name_of(notice.kind));
  return kinds;
}

}  // namespace support
