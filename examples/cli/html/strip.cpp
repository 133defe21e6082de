#include "html/strip.hpp"

#include "format/words.hpp"

namespace equilasso::cli {

Strip::Strip(Axis axis, double limit, const std::function<std::string(double)>& spell_tick)
    : axis_(axis) {
  for (const double tick : axis_.ticks(5)) {
    ticks_ += element("text", {{"x", place(tick)}, {"y", "100%"}, {"dy", "-5"}}, spell_tick(tick));
  }
  rules_ = element(
      "line", {{"x1", place(limit)}, {"x2", place(limit)}, {"y2", "100%"}, {"class", "limit"}});
}

std::string Strip::place(double value) const { return fixed(4 + 92 * axis_.share(value), 1) + "%"; }

Markup Strip::head(const std::string& title) const {
  return element("th", {{"class", "strip"}}, title + element("svg", {}, ticks_));
}

Markup Strip::cell(const Markup& marks) const {
  return element("td", {{"class", "strip"}},
                 element("svg", {{"aria-hidden", "true"}}, rules_ + marks));
}

Markup Strip::bar(double from, double to, const std::string& style) const {
  return element("line", {{"x1", place(from)},
                          {"x2", place(to)},
                          {"y1", "50%"},
                          {"y2", "50%"},
                          {"class", "bar " + style}});
}

Markup Strip::dot(double value, const std::string& style, double radius) const {
  return element("circle",
                 {{"cx", place(value)}, {"cy", "50%"}, {"r", radius}, {"class", "dot " + style}});
}

Markup folded_table(const char* style, const Markup& head, const std::vector<Markup>& rows) {
  const auto table = [&](std::size_t first, std::size_t last) {
    Markup body;
    for (std::size_t k = first; k < last; ++k) body += element("tr", {}, rows[k]);
    return element(
        "div", {{"class", "wide"}},
        element("table", {{"class", sentence({"plotted ", style})}},
                element("thead", {}, element("tr", {}, head)) + element("tbody", {}, body)));
  };
  constexpr std::size_t shown = 30;
  if (rows.size() <= shown + 10) return table(0, rows.size());  // a few more are not worth a click
  const Markup summary = element("summary", {}, sentence({rows.size() - shown, " more features"}));
  return table(0, shown) + element("details", {}, summary + table(shown, rows.size()));
}

}  // namespace equilasso::cli
