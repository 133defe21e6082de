#pragma once

#include <iosfwd>
#include <string>

#include "input/inspection.hpp"

namespace equilasso::cli::inspect {

/// As the JSON has it: "feature", "sample_names".
const char* role_name(Role role);

/// As --separator takes it.
std::string separator_name(char separator);

void write_json(const Inspection& inspection, std::ostream& out);

/// Unless `full`, it lists only the first few of the columns that have the same role.
void write_text(const Inspection& inspection, bool full, std::ostream& out);

}  // namespace equilasso::cli::inspect
