#pragma once

#include <iosfwd>

#include "input/options.hpp"

namespace equilasso::cli {

struct InspectRequest {
  InputOptions input{};
  bool json = false;
  bool full = false;
};

/// `equilasso inspect`: how a file is read, and what becomes of each column.
void run_inspect(const InspectRequest& request, std::ostream& out);

}  // namespace equilasso::cli
