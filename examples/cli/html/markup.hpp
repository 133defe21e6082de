#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace equilasso::cli {

/// HTML or SVG. Plain text converts to it by being escaped, so a name can never become markup.
class Markup {
 public:
  Markup() = default;
  Markup(std::string_view text);
  Markup(const std::string& text) : Markup(std::string_view(text)) {}
  Markup(const char* text) : Markup(std::string_view(text)) {}

  /// For the program's own markup, never for anything read from a file.
  static Markup verbatim(std::string source);

  Markup& operator+=(const Markup& more) {
    source_ += more.source_;
    return *this;
  }
  friend Markup operator+(Markup first, const Markup& second) {
    first += second;
    return first;
  }

  [[nodiscard]] const std::string& source() const { return source_; }

 private:
  std::string source_;
};

struct Attribute {
  Attribute(const char* key, Markup text) : name(key), value(std::move(text)) {}
  /// A coordinate, to a tenth of a pixel.
  Attribute(const char* key, double number);

  const char* name;
  Markup value;
};

/// <tag attributes>content</tag>
Markup element(std::string_view tag, std::initializer_list<Attribute> attributes = {},
               const Markup& content = {});

/// A drawing that scales with the page, and what it shows for those who cannot see it.
Markup drawing(double width, double height, const std::string& description, const Markup& content);

/// Text in a drawing. `anchor` is start, middle or end.
Markup label(double x, double y, const char* anchor, const Markup& text, const char* style = "");

}  // namespace equilasso::cli
