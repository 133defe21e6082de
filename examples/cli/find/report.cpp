#include "find/report.hpp"

#include "commands/class_section.hpp"
#include "commands/validation_figure.hpp"
#include "find/figures.hpp"
#include "find/sections.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

Markup verdict_tiles(const Findings& findings) {
  const SearchResult& result = findings.result;
  Markup tiles = tile(grouped(findings.size_of(result.reference)), "selected", "black");
  const auto add = [&](Verdict verdict, const char* meaning, bool even_if_none) {
    const Index count = std::ssize(findings.with_verdict(verdict));
    if (count > 0 || even_if_none) tiles += tile(grouped(count), meaning, name_of(verdict));
  };
  add(Verdict::irreplaceable, "irreplaceable", !findings.request.no_replacements);
  add(Verdict::replaceable, "replaceable", !findings.request.no_replacements);
  add(Verdict::droppable, "droppable singly", true);
  add(Verdict::forced, "forced", false);
  add(Verdict::undecided, "undecided", false);
  if (result.smallest) {
    tiles += tile(grouped(findings.size_of(*result.smallest)), "are enough", "green");
  }
  return element("div", {{"class", "tiles"}}, tiles);
}

void add_opening(Page& page, const Findings& findings, const Names& names) {
  const bool has_features = !findings.result.features.empty();
  page.paragraph(describe_reference(findings), has_features ? "" : "lead");
  const std::string evidence = describe_evidence(findings, names);
  if (!evidence.empty()) page.paragraph(evidence, "lead");
  if (!has_features) return;
  page.paragraph(describe_answer(findings, names), evidence.empty() ? "lead" : "");
  page.add(verdict_tiles(findings));
  page.paragraph(describe_scope(findings), "note");
}

void add_replacements(Page& page, const Findings& findings, const Names& names) {
  add_price_figure(page, findings, names);
  page.section(factor_section(findings, names, 30, 400));
  page.section(cover_section(findings, names, 30, 240));
  page.section(smallest_section(findings, names, 1500));
}

void add_details(Page& page, const Findings& findings, const Names& names) {
  const SearchResult& result = findings.result;
  page.heading("The fit");
  page.paragraph(describe_fitting(findings));
  if (result.cross_validation) {
    add_validation_figure(page, *result.cross_validation, findings.session.loss());
  }
  if (result.features.empty()) return;
  add_signature_grid(page, findings, names);
  const Index listed = std::min<Index>(findings.request.top, 100);
  if (listed > 0) page.section(signature_section(findings, names, listed), "h3");
  add_spectrum_figure(page, findings);
  if (!result.search.levels.empty()) page.section(level_section(findings), "h3");
  add_range_figure(page, findings, Names(findings.session.names(), 60));
}

}  // namespace

void write_find_report(std::ostream& out, const Findings& findings) {
  const Run& session = findings.session;
  const SearchResult& result = findings.result;
  const Names names(findings.names(), 60);
  Page page(out, session, "Which features predict " + shortened(session.data().outcome_name, 60));
  add_opening(page, findings, names);
  if (result.signals) {
    page.section(signal_table(findings, names, 50));
    add_signals_figure(page, *result.signals, names);
  }
  if (!result.features.empty()) add_replacements(page, findings, names);
  for (const Section& section : answer_sections(findings, names, 50)) page.section(section);
  if (result.stability) add_stability_figure(page, *result.stability, names);
  page.section(class_section(session, result.reference, Names(session.names(), 60), 50));
  add_details(page, findings, names);
  page.finish();
}

}  // namespace equilasso::cli
