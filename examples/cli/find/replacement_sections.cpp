#include <algorithm>

#include "commands/spread.hpp"
#include "commands/whole_features.hpp"
#include "find/sections.hpp"

namespace equilasso::cli {
namespace {

/// All the indicators of a factor, with any that is forced and so is a feature by itself.
Indices levels_of(const Findings& findings, Index column) {
  for (const FactorColumns& factor : findings.session.data().factors) {
    const Indices& columns = factor.columns;
    if (std::find(columns.begin(), columns.end(), column) != columns.end()) return columns;
  }
  return findings.result.owners.columns(column);
}

}  // namespace

std::string describe_stand_in(const StandIn& stand_in, const Names& names) {
  return sentence({names(stand_in.column), " ", fixed(100 * stand_in.share, 0), "% (r ",
                   correlation(stand_in.correlation), ")"});
}

std::string describe_verdict(const Findings& findings, Verdict verdict) {
  switch (verdict) {
    case Verdict::irreplaceable:
      return "no equally good model does without it";
    case Verdict::replaceable:
      return "an equally good model does without it, by taking in other features";
    case Verdict::droppable:
      return "the other selected features are enough without it, if it alone goes";
    case Verdict::forced:
      return "it has no penalty, and so is in every model";
    default:
      return findings.request.no_replacements ? "its replacement was not sought, because of " +
                                                    findings.session.spelled("--no-replacements")
                                              : "its price is not known well enough to tell";
  }
}

std::string describe_prices() {
  return "A feature's price is the rise in loss of the best model without it. Its stand-ins each "
         "take over a tenth or more of its work. Each is shown with that share, which can pass "
         "100% if other features shrink, and its correlation (r) with the feature.";
}

std::string describe_stand_ins(const Feature& feature, const Names& names, double tolerance,
                               std::size_t room) {
  if (!feature.copies.empty()) {
    const bool one = feature.copies.size() == 1;
    std::string text = (one ? "its copy " : "its copies ") + names.list(feature.copies, room / 2);
    if (!feature.replacement) return text;
    return sentence({text, " (", rise(feature.replacement->price, tolerance),
                     one ? " without both)" : " without all)"});
  }
  if (!feature.replacement) return "";
  std::vector<std::string> items;
  items.reserve(feature.stand_ins.size());
  for (const StandIn& stand_in : feature.stand_ins)
    items.push_back(describe_stand_in(stand_in, names));
  if (!items.empty()) return names.join(items, room);
  if (feature.replacement->spread_thin) return "none: its work is spread thin";
  return feature.replaceable ? "none is needed" : "none";
}

std::string describe_dropping_all(const Findings& findings) {
  const SearchResult& result = findings.result;
  const std::vector<const Feature*> droppable = findings.with_verdict(Verdict::droppable);
  std::string text;
  if (result.without_droppable) {
    const bool can_go = is_within_tolerance(result, *result.without_droppable);
    text = sentence({can_go ? "With other features let in, all " : "Not all ",
                     grouped(std::ssize(droppable)), " droppable features can go at once",
                     can_go ? ", at a price of " : ": that has a price of ",
                     rise(result.without_droppable->price, result.tolerance), "."});
  }
  if (std::any_of(droppable.begin(), droppable.end(),
                  [&](const Feature* feature) { return own_price(*feature) > result.tolerance; })) {
    text +=
        sentence({text.empty() ? "" : " ", "One with a price above ", percent(result.tolerance, 6),
                  " can be dropped only by a model with more total penalty than the fit."});
  }
  return text;
}

Section cover_section(const Findings& findings, const Names& names, Index most, std::size_t room) {
  const std::vector<CoverGroup>& groups = findings.result.cover_groups;
  if (groups.empty()) return {};
  Section section{
      .title = "Features that cover for each other",
      .paragraphs = {sentence({"One member may be cheap to lose only because the others remain. If "
                               "losing all has a price above ",
                               percent(findings.result.tolerance, 6),
                               ", an equally good model needs at least one. Members correlate with "
                               "the first by r or more, and need not be selected."})},
      .headings = {numeric("price of all"), numeric("r"), {"features"}}};
  for (Index k = 0; k < std::min(most, std::ssize(groups)); ++k) {
    section.rows.push_back({rise(groups[k].without.price, findings.result.tolerance),
                            correlation(groups[k].least_correlation),
                            names.list(groups[k].features, room)});
  }
  if (std::ssize(groups) > most) {
    section.footnote =
        sentence({"And ", count_of(std::ssize(groups) - most, "more group"), " at lower prices; ",
                  findings.session.spelled("--json"), " has them all."});
  }
  return section;
}

Section factor_section(const Findings& findings, const Names& names, Index most, std::size_t room) {
  const SearchResult& result = findings.result;
  const Names columns(findings.session.names(), room);
  Section section{
      .title = "Factors",
      .paragraphs = {"A column of words is one feature, with a coefficient for each level. Only "
                     "the differences between levels mean anything, and those not shown have 0."},
      .headings = {{"factor"}, {"coefficients"}}};
  Index count = 0;
  for (const Feature* feature : findings.ranked()) {
    if (!result.owners.is_shared(feature->column) || ++count > most) continue;
    std::vector<std::string> levels;
    for (const Index j : levels_of(findings, feature->column)) {
      const double value = result.reference.coefficient(j);
      if (value != 0) levels.push_back(sentence({columns(j), " ", rounded(value)}));
    }
    section.rows.push_back({names(feature->column), names.join(levels, room)});
  }
  if (count > most) section.footnote = "And " + count_of(count - most, "more factor") + ".";
  // With several classes a level has no one coefficient.
  return count > 0 && result.reference.classes() == 0 ? section : Section{};
}

Section smallest_section(const Findings& findings, const Names& names, std::size_t room) {
  const SearchResult& result = findings.result;
  if (!result.smallest || result.smallest->features.empty()) return {};
  const Smallest& model = *result.smallest;
  const Indices features = findings.features_of(model);
  if (features == findings.features_of(result.reference)) return {};
  const Indices added = lacking(features, findings.features_of(result.reference));
  std::string remark = sentence({"Its loss differs from the fit's by ",
                                 rise(price_of(result, model.loss), result.tolerance),
                                 ". Other sets of as many features may do as well."});
  if (!added.empty()) remark += " Not in the fit: " + names.list(added, room / 3) + ".";
  return {
      .title = sentence({"Smallest equally good model: ", count_of(std::ssize(features), "feature"),
                         model.proven ? " (proven smallest)" : " (best found, not proven)"}),
      .paragraphs = {names.list(in_order(result.owners, by_weight(findings.session, model)), room),
                     remark}};
}

}  // namespace equilasso::cli
