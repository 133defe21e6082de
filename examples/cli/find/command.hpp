#pragma once

#include <iosfwd>

#include "commands/requests.hpp"

namespace equilasso::cli {

/// `equilasso find`: the equivalent signatures of a table, and a verdict on each feature.
void run_find(const FindRequest& request, std::ostream& out);

}  // namespace equilasso::cli
