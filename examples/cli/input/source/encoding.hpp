#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "platform/unicode.hpp"

namespace equilasso::cli::reading {

/// The name of the UTF-16 or UTF-32 encoding that a file starts in, or "" if it is neither.
std::string wide_encoding(std::string_view start);

/// Throws InputError if the encoding is not known.
std::unique_ptr<platform::Decoder> decoder_for(const std::string& encoding);

/// Makes UTF-8 of a line that is not. If most of its characters past ASCII are valid, only the
/// stray bytes go through `fallback`. Returns false if they are not valid there either.
bool repair_line(std::string_view line, platform::Decoder& fallback, std::string& repaired);

}  // namespace equilasso::cli::reading
