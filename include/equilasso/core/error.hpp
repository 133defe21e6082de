#pragma once

#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

namespace equilasso {

/// The caller's mistake. The message names the cause and the place; rows and columns count from 0.
class InvalidInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Thrown to the caller after its progress callback returned false.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

namespace detail {

template <class... Parts>
std::string concatenate(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

/// Throws InvalidInput, with the parts as its message, unless the condition holds.
template <class... Parts>
void require(bool condition, const Parts&... parts) {
  if (!condition) [[unlikely]] {
    throw InvalidInput(concatenate(parts...));
  }
}

}  // namespace detail
}  // namespace equilasso
