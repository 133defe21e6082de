#pragma once

#include <initializer_list>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

#include "equilasso/core/error.hpp"

namespace equilasso::detail {

/// A word or a number of a message. With one type for all, messages share their code.
class MessagePart {
 public:
  template <class Value>
  MessagePart(const Value& value) {
    if constexpr (std::is_floating_point_v<Value>) {
      kind_ = Kind::real;
      real_ = static_cast<double>(value);
    } else if constexpr (std::is_integral_v<Value>) {
      kind_ = std::is_signed_v<Value> ? Kind::integer : Kind::natural;
      integer_ = static_cast<long long>(value);
    } else {
      text_ = value;
    }
  }

  void write(std::ostream& out) const {
    if (kind_ == Kind::text) out << text_;
    if (kind_ == Kind::real) out << real_;
    if (kind_ == Kind::integer) out << integer_;
    if (kind_ == Kind::natural) out << static_cast<unsigned long long>(integer_);
  }

 private:
  enum class Kind { text, real, integer, natural } kind_ = Kind::text;
  std::string_view text_;
  double real_ = 0;
  long long integer_ = 0;
};

EQUILASSO_NOINLINE inline std::string join(std::initializer_list<MessagePart> parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  for (const MessagePart& part : parts) part.write(text);
  return text.str();
}

template <class... Parts>
std::string concatenate(const Parts&... parts) {
  return join({parts...});
}

[[noreturn]] EQUILASSO_COLD inline void reject(std::initializer_list<MessagePart> parts) {
  throw InvalidInput(join(parts));
}

/// Throws InvalidInput, with the parts as its message, unless the condition holds.
template <class... Parts>
void require(bool condition, const Parts&... parts) {
  if (!condition) [[unlikely]] {
    reject({parts...});
  }
}

}  // namespace equilasso::detail
