#pragma once

#include <iosfwd>

#include "commands/requests.hpp"

namespace equilasso::cli {

struct SesRequest {
  CommonRequest common{};
  Count max_k = 3;
  double alpha = 0.05;
  Count top = 20;
  bool full = false;
};

/// `equilasso ses`: the statistically equivalent signatures of a table.
void run_ses(const SesRequest& request, std::ostream& out);

}  // namespace equilasso::cli
