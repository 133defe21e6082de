#pragma once

#include <string>
#include <string_view>

namespace equilasso::cli::reading {

/// Throws InputError, saying how to convert it, if a file's first bytes or its name show a known
/// format that is not read.
void refuse_foreign_format(const std::string& name, std::string_view start);

}  // namespace equilasso::cli::reading
