#include <algorithm>

#include "find/outputs.hpp"
#include "find/sections.hpp"

namespace equilasso::cli {
namespace {

/// Writes the findings in a screen or two, unless asked for everything.
class FindText {
 public:
  FindText(std::ostream& out, const Findings& findings)
      : out_(out),
        findings_(findings),
        result_(findings.result),
        names_(findings.session.names(), findings.request.full ? Names::whole : 40),
        most_rows_(findings.request.full ? unlimited : 12) {}

  void write() const {
    const FindRequest& request = findings_.request;
    for (const std::string& line : describe_reference(findings_)) write_paragraph(out_, line);
    if (result_.features.empty()) {
      write_section(out_, {.paragraphs = {describe_count(findings_)}});
    } else {
      write_section(out_, {.paragraphs = {describe_count(findings_), describe_stop(findings_),
                                          describe_shared(findings_, names_, 280)}});
      write_verdicts();
      if (request.top > 0 && result_.signatures.size() > 1) {
        write_section(out_, signature_section(findings_, names_, request.top));
      }
      if (request.roles) write_roles();
    }
    for (const Section& section : answer_sections(findings_, names_, unlimited)) {
      write_section(out_, section);
    }
    if (result_.stability) {
      write_section(out_, stability_section(*result_.stability, names_, most_rows_));
    }
    if (!request.full && !result_.features.empty()) {
      write_section(out_, {.paragraphs = {"More: --full (whole lists), --top N (signatures), "
                                          "--roles (ranges), --report FILE.html."}});
    }
  }

 private:
  [[nodiscard]] Section start(Verdict verdict, const char* title, std::size_t count) const {
    if (count == 0) return {.title = sentence({title, ": none"})};
    return {.title = sentence({title, " (", count, "): ", describe_verdict(findings_, verdict)})};
  }

  [[nodiscard]] std::vector<std::string> priced_row(const Feature& feature) const {
    return {names_(feature.column), rounded(feature.coefficient),
            rise(own_price(feature), result_.tolerance),
            describe_stand_ins(feature, names_, result_.tolerance, 48)};
  }

  void write_priced(Verdict verdict, const char* title, const char* last_heading) const {
    std::vector<const Feature*> features = findings_.with_verdict(verdict);
    Section section = start(verdict, title, features.size());
    section.headings = {{"feature"}, numeric("coefficient"), numeric("price"), {last_heading}};
    const Index shown = std::min(most_rows_, std::ssize(features));
    for (Index k = 0; k < shown; ++k) section.rows.push_back(priced_row(*features[k]));
    features.erase(features.begin(), features.begin() + shown);
    if (!features.empty()) {
      section.footnote = "At lower prices: " + names_.list(columns_of(features), 160) + ".";
    }
    write_section(out_, section);
  }

  void write_listed(Verdict verdict, const char* title, bool even_if_empty) const {
    const Indices columns = columns_of(findings_.with_verdict(verdict));
    if (columns.empty() && !even_if_empty) return;
    Section section = start(verdict, title, columns.size());
    if (!columns.empty()) section.paragraphs = {names_.list(columns, 270)};
    write_section(out_, section);
  }

  void write_verdicts() const {
    const bool priced = !findings_.request.no_replacements;
    if (priced) write_priced(Verdict::irreplaceable, "Irreplaceable", "best substitutes");
    if (priced || !findings_.with_verdict(Verdict::replaceable).empty()) {
      write_priced(Verdict::replaceable, "Replaceable", "by");
    }
    write_listed(Verdict::droppable, "Can simply be dropped", true);
    write_listed(Verdict::forced, "Forced", false);
    write_listed(Verdict::undecided, "Undecided", false);
    write_copies();
    write_section(out_, {.paragraphs = {describe_scope(findings_)}});
  }

  void write_copies() const {
    if (result_.copies.empty()) return;
    Section section{.title = "Exact copies (equal once standardised, up to sign)"};
    const Index shown = std::min(most_rows_ / 3, std::ssize(result_.copies));
    for (Index k = 0; k < shown; ++k) {
      section.paragraphs.push_back(names_.list(result_.copies[k], 96));
    }
    const Index rest = std::ssize(result_.copies) - shown;
    if (rest > 0) section.footnote = "And " + count_of(rest, "more group") + ".";
    write_section(out_, section);
  }

  void write_roles() const {
    Section section{
        .title = "The paper's roles, over the solutions that the search covers",
        .paragraphs = {"A feature is dispensable if its range holds 0. Indispensable claims less "
                       "than irreplaceable, since the search never leaves the selected features."},
        .headings = {
            {"feature"}, numeric("coefficient"), numeric("lower"), numeric("upper"), {"role"}}};
    for (const Feature& feature : result_.features) {
      section.rows.push_back({names_(feature.column), rounded(feature.coefficient, 4),
                              rounded(feature.lower, 4), rounded(feature.upper, 4),
                              name_of(feature.role)});
    }
    write_section(out_, section);
    if (!result_.search.levels.empty()) write_section(out_, level_section(findings_));
  }

  std::ostream& out_;
  const Findings& findings_;
  const SearchResult& result_;
  Names names_;
  Index most_rows_;
};

}  // namespace

void write_find_text(std::ostream& out, const Findings& findings) {
  FindText(out, findings).write();
}

}  // namespace equilasso::cli
