#include <algorithm>
#include <cmath>

#include "commands/class_section.hpp"
#include "commands/spread.hpp"
#include "find/figures.hpp"
#include "find/sections.hpp"
#include "html/chart.hpp"
#include "html/strip.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

void note_rows_left_out(Page& page, std::size_t count) {
  if (count <= most_report_rows) return;
  page.paragraph(sentence({"The first ", most_report_rows, " of ", count, " features are shown; ",
                           page.session().spelled("--json"), " has them all."}),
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

/// The first two stand-ins, one a line.
Markup stand_in_lines(const Feature& feature, const Names& names, double tolerance) {
  const Index count = std::ssize(feature.stand_ins);
  if (count < 2 || !feature.copies.empty())
    return describe_stand_ins(feature, names, tolerance, 68);
  const std::string more = count > 2 ? sentence({" and ", grouped(count - 2), " more"}) : "";
  return element("div", {}, describe_stand_in(feature.stand_ins[0], names)) +
         element("div", {}, describe_stand_in(feature.stand_ins[1], names) + more);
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
  const std::optional<Signals>& signals = findings.result.signals;
  std::vector<Markup> rows;
  for (const Feature* feature : findings.ranked()) {
    if (rows.size() == most_report_rows) break;
    const char* verdict = name_of(feature->verdict);
    const double price = own_price(*feature);
    const bool has_price = !std::isnan(price);
    const Markup signal =
        signals ? table_cell("td", signal_label(*signals, feature->column), true) : Markup();
    rows.push_back(table_cell("td", names(feature->column)) +
                   table_cell("td", legend_entry(verdict, verdict)) +
                   strip.cell(has_price
                                  ? strip.bar(tolerance, price, verdict) + strip.dot(price, verdict)
                                  : Markup()) +
                   table_cell("td", has_price ? rise(price, tolerance) : "", true) + signal +
                   table_cell("td", stand_in_lines(*feature, names, tolerance)));
  }
  page.heading("What can replace what");
  if (!findings.request.no_replacements) page.paragraph(describe_prices());
  add_verdict_legend(page, findings);
  page.add(folded_table(
      "prices",
      table_cell("th", "feature") + table_cell("th", "verdict") +
          strip.head("dashed: " + percent(tolerance, 6)) + table_cell("th", "price", true) +
          (signals ? table_cell("th", "signal", true) : Markup()) + table_cell("th", "stand-ins"),
      rows));
  note_rows_left_out(page, findings.ranked().size());
  const std::string caution = describe_dropping_all(findings);
  if (!caution.empty()) page.paragraph(caution);
}

void add_range_figure(Page& page, const Findings& findings, const Names& names) {
  std::map<Index, const Feature*> features;
  for (const Feature& feature : findings.result.features) {
    if (feature.coefficient != 0) features[feature.column] = &feature;
  }
  Indices order = by_weight(findings.session, findings.result.reference);
  order.resize(std::min(order.size(), most_report_rows));
  std::vector<double> ends{0};
  for (const Index j : order) {
    const double spread = spread_of(findings.session, j);
    ends.insert(ends.end(), {spread * features.at(j)->lower, spread * features.at(j)->upper});
  }
  const Strip strip(Axis::linear(ends), 0, [](double tick) { return rounded(tick); });
  std::vector<Markup> rows;
  for (const Index j : order) {
    const Feature& feature = *features.at(j);
    const double spread = spread_of(findings.session, j);
    const char* style = "blue";
    Markup row = table_cell("td", names(j)) +
                 strip.cell(strip.bar(spread * feature.lower, spread * feature.upper, style) +
                            strip.dot(spread * feature.coefficient, style, 2.5));
    for (const double value : {feature.coefficient, feature.lower, feature.upper}) {
      row += table_cell("td", rounded(value), true);
    }
    rows.push_back(row + table_cell("td", name_of(feature.verdict)));
  }
  const std::string word = coefficient_word(findings.session);
  page.heading("Coefficient ranges");
  page.paragraph(
      describe_ranges(findings) + " The dot is the fit's " + word +
      " and the bar its range, both times the feature's standard "
      "deviation (SD). The numbers are in the data's units. A full refit can often drop a feature "
      "whose range does not reach 0: the verdict says whether.");
  page.add(folded_table("ranges",
                        table_cell("th", "feature") + strip.head(word + " per SD") +
                            table_cell("th", word, true) + table_cell("th", "lower", true) +
                            table_cell("th", "upper", true) + table_cell("th", "verdict"),
                        rows));
  note_rows_left_out(page, features.size());
}

void add_stability_figure(Page& page, const Stability& stability, const Names& names) {
  const Strip strip(Axis::linear({0, 1}), stability.threshold, frequency);
  std::vector<Markup> rows;
  for (const FeatureFrequency* feature : by_frequency(stability)) {
    if (rows.size() == most_report_rows) break;
    const double either = feature->with_stand_ins;
    rows.push_back(table_cell("td", names(feature->column)) +
                   strip.cell(strip.bar(0, either, "blue") + strip.dot(either, "blue hollow") +
                              strip.dot(feature->selected, "blue")) +
                   table_cell("td", frequency(feature->selected), true) +
                   table_cell("td", frequency(either), true) +
                   table_cell("td", names.list(feature->stand_ins, 30)));
  }
  Section words = stability_section(stability, names, 0);
  words.footnote.clear();
  page.section(words);
  if (rows.empty()) return;
  page.paragraph(legend_entry("blue", "the feature is selected") +
                     legend_entry("blue hollow", "it or a stand-in is"),
                 "legend");
  page.add(folded_table("frequencies",
                        table_cell("th", "feature") + strip.head("share of resamples") +
                            table_cell("th", "selected", true) +
                            table_cell("th", "it or a stand-in", true) +
                            table_cell("th", "stand-ins"),
                        rows));
  note_rows_left_out(page, stability.features.size());
}

}  // namespace equilasso::cli
