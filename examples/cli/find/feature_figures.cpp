#include <algorithm>
#include <cmath>

#include "commands/spread.hpp"
#include "find/figures.hpp"
#include "find/sections.hpp"
#include "html/chart.hpp"
#include "html/strip.hpp"

namespace equilasso::cli {
namespace {

void note_rows_left_out(Page& page, std::size_t count) {
  if (count <= most_report_rows) return;
  page.paragraph(sentence({"The first ", most_report_rows, " of ", count,
                           " features are shown; --json has them all."}),
                 "note");
}

/// It holds the tolerance and the prices, down to a hundredth of the tolerance.
Axis price_axis(const Findings& findings) {
  const double tolerance = findings.result.tolerance;
  double low = tolerance > 0 ? tolerance / 10 : 1e-3;
  double high = tolerance > 0 ? 2 * tolerance : 1e-2;
  for (const Feature* feature : findings.ranked()) {
    const double price = own_price(*feature);
    if (!std::isfinite(price) || price <= 0) continue;
    high = std::max(high, price);
    low = std::min(low, std::max(price, tolerance > 0 ? tolerance / 100 : 1e-6));
  }
  return Axis::logarithmic({low, high});
}

void add_verdict_legend(Page& page, const Findings& findings) {
  Markup entries;
  for (const Verdict verdict : {Verdict::irreplaceable, Verdict::replaceable, Verdict::droppable,
                                Verdict::forced, Verdict::undecided}) {
    if (findings.with_verdict(verdict).empty()) continue;
    const char* name = name_of(verdict);
    entries += element(
        "div", {}, legend_entry(name, sentence({name, ": ", describe_verdict(findings, verdict)})));
  }
  page.add(element("div", {{"class", "legend"}}, entries));
}

}  // namespace

void add_price_figure(Page& page, const Findings& findings, const Names& names) {
  const double tolerance = findings.result.tolerance;
  const Strip strip(price_axis(findings), tolerance, [](double tick) { return percent(tick); });
  std::vector<Markup> rows;
  bool drops_above_the_line = false;
  for (const Feature* feature : findings.ranked()) {
    if (rows.size() == most_report_rows) break;
    const char* verdict = name_of(feature->verdict);
    const double price = own_price(*feature);
    const bool has_price = !std::isnan(price);
    const bool can_drop = feature->verdict == Verdict::droppable;
    drops_above_the_line = drops_above_the_line || (can_drop && price > tolerance);
    rows.push_back(table_cell("td", names(feature->column)) +
                   table_cell("td", legend_entry(verdict, verdict)) +
                   strip.cell(has_price
                                  ? strip.bar(tolerance, price, verdict) + strip.dot(price, verdict)
                                  : Markup()) +
                   table_cell("td", has_price ? rise(price, tolerance) : "", true) +
                   table_cell("td", describe_stand_ins(*feature, names, tolerance, 34)));
  }
  page.heading("What can be done without each feature");
  page.paragraph(describe_scope(findings));
  add_verdict_legend(page, findings);
  page.add(folded_table("prices",
                        table_cell("th", "feature") + table_cell("th", "verdict") +
                            strip.head("dashed: the tolerance, " + percent(tolerance, 6)) +
                            table_cell("th", "price", true) + table_cell("th", "best substitutes"),
                        rows));
  note_rows_left_out(page, findings.ranked().size());
  if (!drops_above_the_line) return;
  page.paragraph(
      "A feature can be droppable at a price above the tolerance: some signature lacks it, but has "
      "larger coefficients in all than the fit, which a price does not allow.",
      "note");
}

void add_range_figure(Page& page, const Findings& findings, const Names& names) {
  const Dataset& data = findings.session.data();
  std::map<Index, const Feature*> features;
  for (const Feature* feature : findings.ranked()) features[feature->column] = feature;
  Indices order = by_weight(data, findings.result.reference);
  order.resize(std::min(order.size(), most_report_rows));
  std::vector<double> ends{0};
  for (const Index j : order) {
    const double spread = spread_of(data, j);
    ends.insert(ends.end(), {spread * features.at(j)->lower, spread * features.at(j)->upper});
  }
  const Strip strip(Axis::linear(ends), 0, [](double tick) { return rounded(tick); });
  std::vector<Markup> rows;
  for (const Index j : order) {
    const Feature& feature = *features.at(j);
    const double spread = spread_of(data, j);
    const char* style = feature.role == Role::dispensable ? "blue hollow" : "blue";
    Markup row = table_cell("td", names(j)) +
                 strip.cell(strip.bar(spread * feature.lower, spread * feature.upper, style) +
                            strip.dot(spread * feature.coefficient, style, 2.5));
    for (const double value : {feature.coefficient, feature.lower, feature.upper}) {
      row += table_cell("td", rounded(value), true);
    }
    rows.push_back(row + table_cell("td", name_of(feature.role)));
  }
  page.heading("Coefficient ranges");
  page.paragraph(
      "The dot is the fit's coefficient, and the bar its range over the solutions that the search "
      "covers, both times the feature's standard deviation (SD). The numbers are in the data's "
      "units. A feature whose range holds 0 is dispensable. Indispensable claims less than "
      "irreplaceable, since the search never leaves the selected features.");
  page.add(folded_table("ranges",
                        table_cell("th", "feature") + strip.head("coefficient per SD") +
                            table_cell("th", "coefficient", true) +
                            table_cell("th", "lower", true) + table_cell("th", "upper", true) +
                            table_cell("th", "role"),
                        rows));
  note_rows_left_out(page, features.size());
}

void add_stability_figure(Page& page, const Stability& stability, const Names& names) {
  const Strip strip(Axis::linear({0, 1}), stability.threshold, frequency);
  std::vector<Markup> rows;
  for (const FeatureFrequency* feature : by_frequency(stability)) {
    if (rows.size() == most_report_rows) break;
    const double either = feature->with_substitutes;
    rows.push_back(table_cell("td", names(feature->column)) +
                   strip.cell(strip.bar(0, either, "blue") + strip.dot(either, "blue hollow") +
                              strip.dot(feature->selected, "blue")) +
                   table_cell("td", frequency(feature->selected), true) +
                   table_cell("td", frequency(either), true) +
                   table_cell("td", names.list(feature->substitutes, 30)));
  }
  Section words = stability_section(stability, names, 0);
  words.footnote.clear();
  page.section(words);
  if (rows.empty()) return;
  page.paragraph(legend_entry("blue", "the feature is selected") +
                     legend_entry("blue hollow", "it or a correlated substitute is"),
                 "legend");
  page.add(folded_table("frequencies",
                        table_cell("th", "feature") + strip.head("share of resamples") +
                            table_cell("th", "selected", true) +
                            table_cell("th", "it or a substitute", true) +
                            table_cell("th", "substitutes"),
                        rows));
  note_rows_left_out(page, stability.features.size());
}

}  // namespace equilasso::cli
