#include "html/markup.hpp"

#include <utility>

#include "format/words.hpp"

namespace equilasso::cli {

Markup::Markup(std::string_view text) {
  for (const char c : printable(text)) {
    const char* entity = c == '&'   ? "&amp;"
                         : c == '<' ? "&lt;"
                         : c == '>' ? "&gt;"
                         : c == '"' ? "&quot;"
                                    : nullptr;
    entity != nullptr ? source_ += entity : source_ += c;
  }
}

Markup Markup::verbatim(std::string source) {
  Markup markup;
  markup.source_ = std::move(source);
  return markup;
}

Attribute::Attribute(const char* key, double number) : name(key), value(fixed(number, 1)) {}

Markup element(std::string_view tag, std::initializer_list<Attribute> attributes,
               const Markup& content) {
  std::string source = sentence({"<", tag});
  for (const auto& [name, value] : attributes) {
    if (!value.source().empty()) source += sentence({" ", name, "=\"", value.source(), "\""});
  }
  source.append(">").append(content.source()).append("</").append(tag).append(">");
  return Markup::verbatim(std::move(source));
}

Markup drawing(double width, double height, const std::string& description, const Markup& content) {
  return element("svg",
                 {{"class", "drawing"},
                  {"viewBox", sentence({"0 0 ", fixed(width, 0), " ", fixed(height, 0)})},
                  {"role", "img"},
                  {"aria-label", description}},
                 content);
}

Markup label(double x, double y, const char* anchor, const Markup& text, const char* style) {
  return element("text", {{"x", x}, {"y", y}, {"text-anchor", anchor}, {"class", style}}, text);
}

}  // namespace equilasso::cli
