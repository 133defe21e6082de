#include "commands/validation_figure.hpp"
#include "find/figures.hpp"
#include "find/outputs.hpp"
#include "find/sections.hpp"

namespace equilasso::cli {
namespace {

/// The sentence that a reader should take away.
std::string headline(const Findings& findings, const Names& names) {
  const Index size = std::ssize(findings.result.reference.features);
  if (size == 0) return "No feature was selected.";
  const std::string selected = count_of(size, "selected feature");
  if (findings.request.no_replacements) {
    return sentence({"Of the ", selected, ", ",
                     grouped(std::ssize(findings.with_verdict(Verdict::droppable))),
                     " can simply be dropped. Replacements were not sought."});
  }
  const Indices needed = columns_of(findings.with_verdict(Verdict::irreplaceable));
  const std::string within =
      sentence({" within ", percent(findings.result.tolerance, 6), " of the training loss"});
  if (!needed.empty()) {
    return sentence({"Of the ", selected, ", ", grouped(std::ssize(needed)), " cannot be replaced",
                     within, ": ", names.list(needed, 150), "."});
  }
  if (!findings.with_verdict(Verdict::undecided).empty()) {
    return sentence({"Of the ", selected, ", none was proved irreplaceable."});
  }
  return sentence({"Of the ", selected,
                   ", none is irreplaceable: any penalised one can be left out", within, "."});
}

Markup verdict_tiles(const Findings& findings) {
  const Index signatures = findings.result.signatures.size();
  Markup tiles =
      tile(grouped(signatures), signatures == 1 ? "signature" : "equivalent signatures", "black");
  const auto add = [&](Verdict verdict, const char* meaning, bool even_if_none) {
    const Index count = std::ssize(findings.with_verdict(verdict));
    if (count > 0 || even_if_none) tiles += tile(grouped(count), meaning, name_of(verdict));
  };
  add(Verdict::irreplaceable, "irreplaceable", !findings.request.no_replacements);
  add(Verdict::replaceable, "replaceable", !findings.request.no_replacements);
  add(Verdict::droppable, "can simply be dropped", true);
  add(Verdict::forced, "forced", false);
  add(Verdict::undecided, "undecided", false);
  return element("div", {{"class", "tiles"}}, tiles);
}

}  // namespace

void write_find_report(std::ostream& out, const Findings& findings) {
  const Session& session = findings.session;
  const SearchResult& result = findings.result;
  const Names names(session.names(), 60);
  const bool has_features = !result.features.empty();
  Page page(out, session,
            "Equivalent signatures for " + shortened(session.data().outcome_name, 60));
  page.paragraph(headline(findings, names), "lead");
  if (has_features) page.add(verdict_tiles(findings));
  std::string summary;
  for (const std::string& line : describe_reference(findings)) (summary += line) += ' ';
  page.paragraph(summary + describe_count(findings));
  if (result.search.stop == Stop::max_dimension || result.search.stop == Stop::max_vertices) {
    page.paragraph(describe_stop(findings));  // the count must not pass for complete
  }

  if (has_features) add_price_figure(page, findings, names);
  for (const Section& section : answer_sections(findings, names, 50)) page.section(section);
  if (has_features) {
    add_signature_grid(page, findings, names);
    const Index listed = std::min<Index>(findings.request.top, 100);
    if (listed > 0) page.section(signature_section(findings, names, listed), "h3");
    add_range_figure(page, findings, names);
  }
  if (result.stability) add_stability_figure(page, *result.stability, names);
  if (result.cross_validation)
    add_validation_figure(page, *result.cross_validation, session.loss());
  if (has_features) add_spectrum_figure(page, findings);
  if (!result.search.levels.empty()) page.section(level_section(findings), "h3");
  page.finish();
}

}  // namespace equilasso::cli
