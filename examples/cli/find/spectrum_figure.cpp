#include <algorithm>
#include <array>

#include "find/figures.hpp"
#include "find/sections.hpp"
#include "html/chart.hpp"

namespace equilasso::cli {

void add_spectrum_figure(Page& page, const Findings& findings) {
  const SearchSummary& search = findings.result.search;
  const Index count = search.singular_values.size();
  page.heading("How far the search went");
  page.paragraph(describe_stop(findings));
  if (count < 2) return;

  // A zero has no place on a logarithmic axis, and is drawn a decade below the others.
  std::vector<double> rising(search.singular_values.data(), search.singular_values.data() + count);
  std::reverse(rising.begin(), rising.end());
  std::fill_n(rising.begin(), search.nullity, rising[std::min(search.nullity, count - 1)] / 10);
  const Index reached = std::max(search.certified_dimension,
                                 search.levels.empty() ? 0 : search.levels.back().dimension);
  std::array<std::vector<Point>, 3> groups;
  for (const Index k : evenly_spread(count, 1000)) {
    const std::size_t group = k < search.certified_dimension ? 0 : k < reached ? 1 : 2;
    groups[group].push_back({static_cast<double>(k + 1), rising[k]});
  }

  Chart chart(Axis::linear({1, static_cast<double>(count)}),
              "direction, in the order of the search", Axis::logarithmic(rising), "singular value",
              static_cast<int>(std::min<Index>(count * 2 / 3, 9)));
  constexpr std::array styles{"blue", "vermilion", "grey hollow"};
  constexpr std::array meanings{"wholly within tolerance", "explored, and kept in part",
                                "not explored"};
  Markup legend;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (groups[group].empty()) continue;
    chart.dots(groups[group], styles[group], count > 80 ? 1.5 : 3);
    legend += legend_entry(styles[group], meanings[group]);
  }
  chart.marker(static_cast<double>(reached) + 0.5, "reached: " + count_of(reached, "direction"));
  page.paragraph(
      "The directions are the singular vectors of the selected features. The smaller its singular "
      "value, the less a direction changes the predictions.");
  page.paragraph(legend, "legend");
  page.add(chart.finish("The singular values, and the level that the search reached"));
  if (search.nullity > 0) {
    page.paragraph(sentence({"The value is 0 for the first ", count_of(search.nullity, "direction"),
                             ", drawn at the bottom: the predictions do not change at all."}),
                   "note");
  }
}

}  // namespace equilasso::cli
