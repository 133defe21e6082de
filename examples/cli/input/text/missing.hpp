#pragma once

#include <string_view>

// How people write that a value is missing.
namespace equilasso::cli::reading {

/// Empty, NA, NaN, ?, #N/A, [Not Available] and the like.
bool is_missing_word(std::string_view text);

/// "none", "-" and the like: missing among numbers, but a level of its own among words.
bool is_missing_among_numbers(std::string_view text);

}  // namespace equilasso::cli::reading
