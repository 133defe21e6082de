#pragma once

#include <string>
#include <vector>

#include "html/axis.hpp"
#include "html/markup.hpp"

namespace equilasso::cli {

struct Point {
  double x;
  double y;
};

/// A plot on two axes. A style is a colour's class in style.hpp. Points that an axis cannot place
/// are left out.
class Chart {
 public:
  Chart(Axis x, const std::string& x_title, Axis y, const std::string& y_title,
        int most_x_ticks = 9);

  void line(const std::vector<Point>& points, const std::string& style);
  /// The area between two lines.
  void band(std::vector<Point> upper, const std::vector<Point>& lower, const std::string& style);
  void dots(const std::vector<Point>& points, const std::string& style, double radius = 3);
  /// A dashed vertical line. Its text is at the top, on the first or the second `row`.
  void marker(double x, const std::string& text, int row = 0);

  [[nodiscard]] Markup finish(const std::string& description) const;

 private:
  [[nodiscard]] double left_of(double x) const;
  [[nodiscard]] double top_of(double y) const;
  [[nodiscard]] std::string coordinates(const std::vector<Point>& points) const;

  Axis x_;
  Axis y_;
  Markup content_;
};

/// One entry of a legend: a dot in that style, and what it means.
Markup legend_entry(const std::string& style, const std::string& text);

}  // namespace equilasso::cli
