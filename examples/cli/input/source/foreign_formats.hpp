#pragma once

#include <string>
#include <string_view>

namespace equilasso::cli::reading {

/// Throws InputError, saying how to convert it, if a file starts like a known format that is not a
/// text table.
void refuse_foreign_format(const std::string& name, std::string_view start);

}  // namespace equilasso::cli::reading
