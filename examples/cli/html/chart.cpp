#include "html/chart.hpp"

#include "format/words.hpp"

namespace equilasso::cli {
namespace {

struct Frame {
  double width = 880;
  double height = 290;
  double left = 76;
  double right = 864;
  double top = 32;
  double bottom = 246;
};

constexpr Frame frame;

Markup segment(Point from, Point to, const char* style) {
  return element("line",
                 {{"x1", from.x}, {"y1", from.y}, {"x2", to.x}, {"y2", to.y}, {"class", style}});
}

}  // namespace

Chart::Chart(Axis x, const std::string& x_title, Axis y, const std::string& y_title,
             int most_x_ticks)
    : x_(x), y_(y) {
  for (const double tick : y_.ticks(6)) {
    const double top = top_of(tick);
    content_ += segment({frame.left, top}, {frame.right, top}, "rule");
    content_ += label(frame.left - 8, top + 4, "end", rounded(tick, 6));
  }
  for (const double tick : x_.ticks(most_x_ticks)) {
    const double left = left_of(tick);
    content_ += segment({left, frame.bottom}, {left, frame.bottom + 4}, "axis");
    content_ += label(left, frame.bottom + 18, "middle", rounded(tick, 6));
  }
  content_ += segment({frame.left, frame.bottom}, {frame.right, frame.bottom}, "axis");
  content_ += label((frame.left + frame.right) / 2, frame.height - 6, "middle", x_title, "strong");
  content_ += element("g", {{"transform", "rotate(-90)"}},
                      label(-(frame.top + frame.bottom) / 2, 13, "middle", y_title, "strong"));
}

double Chart::left_of(double x) const {
  return frame.left + x_.share(x) * (frame.right - frame.left);
}

double Chart::top_of(double y) const {
  return frame.bottom - y_.share(y) * (frame.bottom - frame.top);
}

std::string Chart::coordinates(const std::vector<Point>& points) const {
  std::string text;
  for (const auto& [x, y] : points) {
    if (!x_.can_place(x) || !y_.can_place(y)) continue;
    text += sentence({fixed(left_of(x), 1), ",", fixed(top_of(y), 1), " "});
  }
  return text;
}

void Chart::line(const std::vector<Point>& points, const std::string& style) {
  content_ += element("polyline", {{"points", coordinates(points)}, {"class", "line " + style}});
  if (points.size() == 1) dots(points, style);
}

void Chart::band(std::vector<Point> upper, const std::vector<Point>& lower,
                 const std::string& style) {
  upper.insert(upper.end(), lower.rbegin(), lower.rend());
  content_ += element("polygon", {{"points", coordinates(upper)}, {"class", "band " + style}});
}

void Chart::dots(const std::vector<Point>& points, const std::string& style, double radius) {
  Markup circles;
  for (const auto& [x, y] : points) {
    if (!x_.can_place(x) || !y_.can_place(y)) continue;
    circles += element("circle", {{"cx", left_of(x)}, {"cy", top_of(y)}, {"r", radius}});
  }
  content_ += element("g", {{"class", "dot " + style}}, circles);
}

void Chart::marker(double x, const std::string& text, int row) {
  if (!x_.can_place(x)) return;
  const double left = left_of(x);
  const double top = row == 0 ? 2 : 17;
  const bool is_on_the_right = x_.share(x) > 0.7;
  content_ += segment({left, top}, {left, frame.bottom}, "limit");
  content_ += label(left + (is_on_the_right ? -5 : 5), top + 10, is_on_the_right ? "end" : "start",
                    text, "strong halo");
}

Markup Chart::finish(const std::string& description) const {
  return drawing(frame.width, frame.height, description, content_);
}

Markup legend_entry(const std::string& style, const std::string& text) {
  return element("span", {{"class", "entry"}}, element("i", {{"class", "key " + style}}) + text);
}

}  // namespace equilasso::cli
