#include <array>

#include "html/chart.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {

void add_signals_figure(Page& page, const Signals& signals, const Names& names) {
  constexpr std::array colours{"vermilion", "blue", "green", "orange", "purple", "sky", "black"};
  constexpr Index most_named = 14;
  const auto point_of = [&](Index j) {
    return Point{static_cast<double>(j + 1), signals.inclusion[j]};
  };
  Chart chart(Axis::linear({1, static_cast<double>(signals.inclusion.size())}),
              "feature, in the order of the file", Axis::linear({0, 1}), "probability");
  std::vector<Point> others;
  for (const Index j : leading_features(signals)) {
    if (!signals.group_of(j)) others.push_back(point_of(j));
  }
  chart.dots(others, "pale", 2);

  Markup legend;
  for (Index k = 0; k < std::ssize(signals.groups); ++k) {
    const Indices& features = signals.groups[k].features;
    const bool is_second_round = k / std::ssize(colours) % 2 == 1;
    const std::string style =
        sentence({colours[k % colours.size()], is_second_round ? " hollow" : ""});
    std::vector<Point> points;
    for (const Index j : features) points.push_back(point_of(j));
    chart.dots(points, style, 3.5);
    if (k >= most_named) continue;
    legend += legend_entry(style, sentence({"#", grouped(k + 1), " ", names.list(features, 24)}));
  }
  page.add(element("h3", {}, "The probability that each feature matters"));
  page.paragraph(legend + legend_entry("pale", "in no signal"), "legend");
  page.add(chart.finish("Each feature's probability by column, coloured by signal"));
  page.paragraph(
      "The features of a signal share its probability, so each alone can be low. Features in no "
      "signal are not drawn below 1%.",
      "note");
}

}  // namespace equilasso::cli
