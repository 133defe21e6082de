#pragma once

#include <iosfwd>

#include "find/findings.hpp"

namespace equilasso::cli {

void write_find_report(std::ostream& out, const Findings& findings);

}  // namespace equilasso::cli
