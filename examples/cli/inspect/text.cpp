#include <algorithm>
#include <map>
#include <ostream>

#include "arguments/command_line.hpp"
#include "format/section.hpp"
#include "format/words.hpp"
#include "inspect/outputs.hpp"

namespace equilasso::cli::inspect {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return count_of(static_cast<Index>(count), noun);
}

std::string describe_layout(const FileLayout& layout) {
  std::string text =
      sentence({layout.source, " is ", layout.format, " of ", counted(layout.samples, "sample"),
                " and ", counted(layout.columns, "column"), "."});
  if (layout.features_in_rows) text += " The file has them the other way round: features in rows.";
  if (layout.is_sparse) text += " It is kept sparse.";
  if (layout.separator != 0) {
    text += sentence({" Separator: ", separator_name(layout.separator),
                      ". Decimal mark: ", layout.decimal_mark == ',' ? "comma." : "point."});
  }
  if (layout.header_line != 0) text += sentence({" Header: line ", layout.header_line, "."});
  if (layout.header_line == 0 && layout.separator != 0) text += " No header.";
  return text;
}

std::string describe_missing(const Inspection& inspection) {
  std::size_t cells = 0;
  std::size_t columns = 0;
  for (const ColumnAccount& column : inspection.columns) {
    cells += column.missing;
    columns += column.missing > 0 ? 1 : 0;
  }
  if (cells == 0) return "No value is missing.";
  return sentence({counted(cells, "missing value"), " in ", counted(columns, "column"), "."});
}

Section overview(const Inspection& inspection) {
  Section section{.title = "Layout", .paragraphs = {describe_layout(inspection.layout)}};
  if (inspection.target_layout) {
    section.paragraphs.push_back(describe_layout(*inspection.target_layout));
  }
  section.paragraphs.push_back(describe_missing(inspection));
  if (inspection.outcome) {
    section.paragraphs.push_back(
        sentence({"The outcome is ", reading::in_quotes(*inspection.outcome),
                  ", and a fit would use ", counted(inspection.samples, "sample"), "."}));
  }
  return section;
}

std::string spaced(std::string name) {
  std::replace(name.begin(), name.end(), '_', ' ');
  return name;
}

Section column_table(const std::vector<ColumnAccount>& columns, bool full) {
  constexpr std::size_t most_of_a_kind = 10;
  constexpr std::size_t short_table = 40;
  constexpr std::size_t longest_name = 28;
  Section section{.title = "Columns",
                  .headings = {numeric("#"), {"name"}, {"role"}, numeric("missing"), {"why"}}};
  std::map<std::pair<Role, bool>, std::size_t> seen;  // by role, and by whether values are missing
  std::map<Role, std::size_t> left_out;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const ColumnAccount& column = columns[j];
    const bool is_early = ++seen[{column.role, column.missing > 0}] <= most_of_a_kind;
    if (!full && !is_early && columns.size() > short_table && j + 1 < columns.size()) {
      ++left_out[column.role];
      continue;
    }
    std::string reason = column.reason;
    if (!column.levels.empty()) reason += sentence({" (", column.levels.size(), ")"});
    section.rows.push_back(
        {std::to_string(j + 1), shortened(column.name, full ? Names::whole : longest_name),
         spaced(role_name(column.role)), std::to_string(column.missing), reason});
  }
  for (const auto& [role, count] : left_out) {
    section.footnote +=
        sentence({counted(count, "more column"), ": ", spaced(role_name(role)), ". "});
  }
  if (!left_out.empty()) section.footnote += "--full lists all.";
  return section;
}

Section outcome_table(const std::vector<LikelyOutcome>& outcomes) {
  Section section{.title = "Likely outcomes"};
  if (outcomes.empty()) {
    section.paragraphs = {"No column stands out. Name one with --target, or give --target-file."};
    return section;
  }
  section.headings = {{"options"}, {"why"}};
  for (const LikelyOutcome& outcome : outcomes) {
    std::string options = "--target " + shell_word(outcome.name);
    if (!outcome.event.empty()) options += " --event " + shell_word(outcome.event);
    section.rows.push_back({printable(options), outcome.reason});
  }
  return section;
}

}  // namespace

const char* role_name(Role role) {
  static const std::map<Role, const char*> names{{Role::feature, "feature"},
                                                 {Role::indicators, "indicators"},
                                                 {Role::outcome, "outcome"},
                                                 {Role::event, "event"},
                                                 {Role::start, "start"},
                                                 {Role::strata, "strata"},
                                                 {Role::offset, "offset"},
                                                 {Role::weights, "weights"},
                                                 {Role::folds, "folds"},
                                                 {Role::sample_names, "sample_names"},
                                                 {Role::ignored, "ignored"},
                                                 {Role::identifier, "identifier"},
                                                 {Role::free_text, "free_text"},
                                                 {Role::date, "date"},
                                                 {Role::many_values, "many_values"},
                                                 {Role::annotation, "annotation"},
                                                 {Role::blank, "blank"},
                                                 {Role::unreadable, "unreadable"}};
  return names.at(role);
}

std::string separator_name(char separator) {
  static const std::map<char, const char*> names{
      {',', "comma"}, {';', "semicolon"}, {'\t', "tab"}, {' ', "space"}, {'\n', "none"}};
  return names.contains(separator) ? names.at(separator) : printable({&separator, 1});
}

void write_text(const Inspection& inspection, bool full, std::ostream& out) {
  write_section(out, overview(inspection));
  write_section(out, column_table(inspection.columns, full));
  if (!inspection.outcome) write_section(out, outcome_table(inspection.likely_outcomes));
  const auto write_list = [&](const char* title, const Notices& sentences) {
    if (!sentences.empty()) write_section(out, {.title = title, .paragraphs = sentences});
  };
  write_list("Notices", inspection.notices);
  write_list("Warnings", inspection.warnings);
  write_list("What would stop a fit", inspection.faults);
}

}  // namespace equilasso::cli::inspect
