#pragma once

#include <iosfwd>

#include "commands/requests.hpp"

namespace equilasso::cli {

/// `equilasso path`: the Lasso path of a table, and its cross-validation.
void run_path(const PathRequest& request, std::ostream& out);

}  // namespace equilasso::cli
