#include <algorithm>
#include <cmath>

#include "commands/fit_summary.hpp"
#include "evaluate/evaluation.hpp"

namespace equilasso::cli {
namespace {

std::string price_words(double price, double tolerance) {
  return std::isnan(price) ? "-" : rise(price, tolerance);
}

Indices stand_ins_of(const Split& split, Index column) {
  Indices columns;
  for (const Feature* feature : split.search.whole_features()) {
    if (feature->column != column) continue;
    for (const StandIn& stand_in : feature->stand_ins) columns.push_back(stand_in.column);
  }
  return columns;
}

}  // namespace

Section replacement_summary_section(const Evaluation& evaluation) {
  const double tolerance = evaluation.request.find.tolerance;
  Section section{
      .title = "Replacements on the other half",
      .paragraphs = {sentence({"Each feature of the Lasso's own fit, the reference, is left out, "
                               "and the best model without it "
                               "is scored as it is. A price is the rise in ",
                               loss_words(evaluation.session.loss()), " over the reference."})},
      .headings = {numeric("split"),
                   {"verdict"},
                   numeric("features"),
                   numeric("training price"),
                   numeric("test price"),
                   numeric("worst"),
                   numeric("within " + percent(tolerance)),
                   numeric("change")},
      .footnote = sentence({"Prices are means; the worst and the count within tolerance are on the "
                            "test rows. The change is in ",
                            evaluation.measure(), ", from the reference's"})};
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    if (entry.ses != nullptr || !entry.split.replacements) continue;
    const ReplacementScores& scores = *entry.split.replacements;
    const auto add = [&](const char* verdict, const ReplacementSummary& summary) {
      if (summary.count == 0) return;
      section.rows.push_back({grouped(entry.number), verdict, grouped(summary.count),
                              price_words(summary.mean_training_price, tolerance),
                              price_words(summary.mean_test_price, tolerance),
                              price_words(summary.worst_test_price, tolerance),
                              grouped(summary.within_tolerance),
                              with_sign(summary.mean_performance_change, 4)});
    };
    add("replaceable", scores.replaceable);
    add("irreplaceable", scores.irreplaceable);
    section.footnote +=
        sentence({entry.number > 1 ? " and " : " ", fixed(scores.reference_performance, 4)});
  }
  section.footnote += ".";
  return section;
}

Section costliest_replacements_section(const Evaluation& evaluation, const Names& names,
                                       Index most) {
  const double tolerance = evaluation.request.find.tolerance;
  std::vector<std::pair<Index, const ReplacementScore*>> costly;
  for (const Evaluation::Entry& entry : evaluation.entries()) {
    if (entry.ses != nullptr || !entry.split.replacements) continue;
    for (const ReplacementScore& score : entry.split.replacements->features) {
      if (score.replaceable && score.test_price > tolerance)
        costly.emplace_back(entry.number, &score);
    }
  }
  std::stable_sort(costly.begin(), costly.end(), [](const auto& a, const auto& b) {
    return a.second->test_price > b.second->test_price;
  });
  Section section{.title = "Called replaceable, but out of tolerance on the other half",
                  .headings = {numeric("split"),
                               {"feature"},
                               numeric("training price"),
                               numeric("test price"),
                               {"stand-ins"}}};
  section.footnote = "A stand-in takes over a tenth or more of the feature's work.";
  if (std::ssize(costly) > most) {
    section.footnote += sentence(
        {" And ", grouped(std::ssize(costly) - most), " more; --full or --json gives them all."});
    costly.resize(most);
  }
  for (const auto& [number, score] : costly) {
    section.rows.push_back(
        {grouped(number), names(score->column), rise(score->training_price, tolerance),
         rise(score->test_price, tolerance),
         names.list(stand_ins_of(evaluation.comparison.splits[number - 1], score->column), 36)});
  }
  return section;
}

}  // namespace equilasso::cli
