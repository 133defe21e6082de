#include <algorithm>

#include "commands/class_section.hpp"
#include "find/outputs.hpp"
#include "find/sections.hpp"
#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

/// Writes the findings in a screen or two, unless asked for everything.
class FindText {
 public:
  FindText(std::ostream& out, const Findings& findings)
      : out_(out),
        findings_(findings),
        result_(findings.result),
        names_(findings.names(), findings.request.full ? Names::whole : 40),
        columns_(findings.session.names(), findings.request.full ? Names::whole : 40),
        most_rows_(findings.request.full ? unlimited : 9) {}

  void write() const {
    write_opening();
    write_if_titled(signal_table(findings_, names_, most_rows_));
    if (!result_.features.empty()) write_replacements();
    write_answers();
    if (!result_.features.empty()) {
      write_if_titled(class_section(findings_.session, result_.reference, columns_, most_rows_));
    }
    write_details();
  }

 private:
  void write_opening() const {
    write_paragraph(out_, describe_reference(findings_));
    const std::string evidence = describe_evidence(findings_, names_);
    if (!evidence.empty()) write_section(out_, {.paragraphs = {evidence}});
    if (result_.features.empty()) return;
    write_section(out_, {.paragraphs = {describe_answer(findings_, names_) + " " +
                                        describe_scope(findings_)}});
  }

  void write_replacements() const {
    const bool priced = !findings_.request.no_replacements;
    if (priced) {
      write_section(out_, {.paragraphs = {describe_prices() + define_strength(findings_.session)}});
      write_section(out_, priced_section(Verdict::irreplaceable, "Irreplaceable"));
    }
    if (priced || !findings_.with_verdict(Verdict::replaceable).empty()) {
      write_section(out_, priced_section(Verdict::replaceable, "Replaceable"));
    }
    Section droppable = priced ? priced_section(Verdict::droppable, "Droppable")
                               : listed_section(Verdict::droppable, "Droppable");
    const std::string caution = describe_dropping_all(findings_);
    if (!caution.empty()) droppable.paragraphs.push_back(caution);
    write_section(out_, droppable);
    write_if_any(Verdict::forced, "Forced");
    write_if_any(Verdict::undecided, "Undecided");
    write_if_titled(factor_section(findings_, names_, most_rows_, 78));
    write_if_titled(cover_section(findings_, names_, most_rows_ / 2 + 1, 78));
    write_copies();
    write_if_titled(smallest_section(findings_, names_, 280));
  }

  void write_answers() const {
    for (const Section& section : answer_sections(findings_, names_, unlimited)) {
      write_section(out_, section);
    }
    if (result_.stability) {
      write_section(out_, stability_section(*result_.stability, names_, most_rows_));
    }
  }

  void write_details() const {
    const FindRequest& request = findings_.request;
    Section details{.title = "Details", .paragraphs = {describe_fitting(findings_)}};
    if (result_.features.empty()) return write_section(out_, details);
    details.paragraphs.push_back(describe_count(findings_));
    details.paragraphs.push_back(describe_shared(findings_, names_, 140));
    details.paragraphs.push_back(describe_stop(findings_));
    write_section(out_, details);
    if (request.top > 0 && result_.distinct_signatures.size() > 1) {
      write_section(out_, signature_section(findings_, names_, request.top));
    }
    if (request.roles) write_roles();
    if (request.full) return;
    write_section(out_, {.paragraphs = {"More: --full (whole lists), --top N (signatures), "
                                        "--roles (ranges), --report FILE.html."}});
  }

  void write_if_titled(const Section& section) const {
    if (!section.title.empty()) write_section(out_, section);
  }

  void write_if_any(Verdict verdict, const char* title) const {
    if (!findings_.with_verdict(verdict).empty())
      write_section(out_, listed_section(verdict, title));
  }

  [[nodiscard]] Section start(Verdict verdict, const char* title, std::size_t count) const {
    if (count == 0) return {.title = sentence({title, ": none"})};
    return {.title = sentence({title, " (", count, "): ", describe_verdict(findings_, verdict)})};
  }

  [[nodiscard]] Section priced_section(Verdict verdict, const char* title) const {
    // The two numbers, the signal, and the gaps between the columns.
    const std::size_t rest_of_row = result_.signals ? 36 : 28;
    std::vector<const Feature*> features = findings_.with_verdict(verdict);
    Section section = start(verdict, title, features.size());
    section.headings = {
        {"feature"}, numeric(coefficient_word(findings_.session)), numeric("price")};
    if (result_.signals) section.headings.push_back({"signal"});
    section.headings.push_back({"stand-ins"});
    const Index shown = std::min(most_rows_, std::ssize(features));
    std::size_t widest = 0;
    for (Index k = 0; k < shown; ++k) {
      widest = std::max(widest, display_width(names_(features[k]->column)));
    }
    const std::size_t room = text_width - std::min(text_width, widest + rest_of_row);
    for (Index k = 0; k < shown; ++k) {
      const Feature& feature = *features[k];
      std::vector<std::string>& row = section.rows.emplace_back();
      row = {names_(feature.column),
             result_.owners.is_shared(feature.column) ? "by level" : rounded(feature.coefficient),
             rise(own_price(feature), result_.tolerance)};
      if (result_.signals) row.push_back(signal_label(*result_.signals, feature.column));
      row.push_back(describe_stand_ins(feature, names_, result_.tolerance, room));
    }
    features.erase(features.begin(), features.begin() + shown);
    if (!features.empty()) {
      section.footnote = "At lower prices: " + names_.list(columns_of(features), 80) + ".";
    }
    return section;
  }

  [[nodiscard]] Section listed_section(Verdict verdict, const char* title) const {
    const Indices columns = columns_of(findings_.with_verdict(verdict));
    Section section = start(verdict, title, columns.size());
    if (!columns.empty()) section.paragraphs = {names_.list(columns, 270)};
    return section;
  }

  void write_copies() const {
    const std::vector<Indices> copies = findings_.copies();
    if (copies.empty()) return;
    Section section{.title = "Exact copies (equal once standardised, up to sign)"};
    const Index shown = std::min(most_rows_ / 3, std::ssize(copies));
    for (Index k = 0; k < shown; ++k) {
      section.paragraphs.push_back(names_.list(copies[k], 96));
    }
    const Index rest = std::ssize(copies) - shown;
    if (rest > 0) section.footnote = "And " + count_of(rest, "more group") + ".";
    write_section(out_, section);
  }

  void write_roles() const {
    Section section{
        .title = "Coefficient ranges, and the roles of the method's paper",
        .paragraphs =
            {describe_ranges(findings_),
             "A feature is dispensable if its range holds 0. Indispensable means only that this "
             "search did not drop it. The verdict comes from a full refit, which often can."},
        .headings = {{"feature"},
                     numeric(coefficient_word(findings_.session)),
                     numeric("lower"),
                     numeric("upper"),
                     {"role"},
                     {"verdict"}}};
    for (const Feature& feature : result_.features) {
      section.rows.push_back({columns_(feature.column), rounded(feature.coefficient, 4),
                              rounded(feature.lower, 4), rounded(feature.upper, 4),
                              name_of(feature.role), name_of(feature.verdict)});
    }
    write_section(out_, section);
    if (!result_.search.levels.empty()) write_section(out_, level_section(findings_));
  }

  std::ostream& out_;
  const Findings& findings_;
  const SearchResult& result_;
  Names names_;
  Names columns_;  // a factor has one name, and a column for each level
  Index most_rows_;
};

}  // namespace

void write_find_text(std::ostream& out, const Findings& findings) {
  FindText(out, findings).write();
}

}  // namespace equilasso::cli
