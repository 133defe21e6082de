#pragma once

#include <windows.h>

#include <optional>
#include <string>
#include <string_view>

// Conversions to and from the UTF-16 that Windows works in.
namespace equilasso::cli::platform {

/// Nothing if the bytes are not valid in the code page.
inline std::optional<std::wstring> widen(std::string_view bytes, UINT code_page = CP_UTF8) {
  if (bytes.empty()) return L"";
  const int size = static_cast<int>(bytes.size());
  std::wstring wide(bytes.size(), L'\0');  // no code page gives more units than bytes
  const int units =
      MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size);
  if (units == 0) return std::nullopt;
  wide.resize(units);
  return wide;
}

/// As UTF-8.
inline std::string narrow(std::wstring_view wide) {
  constexpr std::size_t most_bytes_of_a_unit = 3;
  std::string bytes(most_bytes_of_a_unit * wide.size(), '\0');
  const int size = WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()),
                                       bytes.data(), static_cast<int>(bytes.size()), {}, {});
  bytes.resize(size);
  return bytes;
}

}  // namespace equilasso::cli::platform
