// A series matrix starts with lines such as !Sample_title, which have a field for each sample. Its
// table of values follows, with probes in rows. For a sequencing study that table is empty.

#include <algorithm>
#include <map>

#include "input/delimited/fields.hpp"
#include "input/formats/formats.hpp"

namespace equilasso::cli::reading {
namespace {

struct SampleAnnotation {
  std::size_t line = 0;
  std::map<std::size_t, std::string> values{};  // by field
};
using SampleAnnotations = std::map<std::string, SampleAnnotation>;

/// Samples need not list their characteristics in one order, so each value goes by its own key.
void add_annotations(const std::vector<std::string>& fields, std::size_t line,
                     SampleAnnotations& all) {
  const std::string name = fields[0].substr(std::string_view("!Sample_").size());
  const bool keyed = name.starts_with("characteristics");
  for (std::size_t j = 1; j < fields.size(); ++j) {
    const std::string_view field = fields[j];
    if (field.empty()) continue;
    const std::size_t colon = keyed ? field.find(':') : field.npos;
    const bool has_key = colon != field.npos && colon > 0;
    std::string key = has_key ? std::string(trim(field.substr(0, colon))) : name;
    // A key that a sample has twice is told apart by its line.
    if (all[key].values.contains(j)) key = sentence({key, ".", line});
    SampleAnnotation& annotation = all[key];
    if (annotation.line == 0) annotation.line = line;
    annotation.values[j] = has_key ? trim(field.substr(colon + 1)) : field;
  }
}

/// Reads up to the line that opens the table.
SampleAnnotations read_annotations(LineReader& lines) {
  SampleAnnotations annotations;
  for (std::string_view line; lines.next(line);) {
    const std::string_view bare = line.substr(line.starts_with('"') ? 1 : 0);
    if (bare.starts_with("!series_matrix_table_begin")) return annotations;
    if (!bare.starts_with("!Sample_")) continue;
    const std::size_t end = line.find_first_of("\t,;");
    if (end == line.npos) continue;
    const std::vector<std::string> fields = split_line(line, line[end]);
    if (!fields[0].starts_with("!Sample_")) continue;
    add_annotations(fields, lines.line_number(), annotations);
  }
  fail({lines.name(), " has no line !series_matrix_table_begin, so it may be cut short; if it is ",
        "not a GEO series matrix, give --format table"});
}

}  // namespace

bool is_geo(InputFile& file) {
  std::string line = file.lines().peek();
  if (line.starts_with('"')) line.erase(0, 1);
  return line.starts_with("!Series_") || line.starts_with("!Sample_") ||
         line.starts_with("!series_matrix_table_begin");
}

Table read_geo(InputFile& file) {
  LineReader& lines = file.lines();
  const SampleAnnotations annotations = read_annotations(lines);
  FileOptions body = file.options;
  body.header = true;
  const TableHints hints{.names_first = true,
                         .is_stated = true,
                         .end_marker = "!series_matrix_table_end",
                         .threads = file.hints.threads};
  Table table = read_table(lines, body, hints, file.remarks.notices);
  if (!table.has_end_marker) {
    file.remarks.warnings.push_back(
        sentence({file.name(), " ends without the line !series_matrix_table_end, so it was ",
                  "probably cut short after ", counted(table.rows(), "feature")}));
  }
  if (table.rows() == 0 && file.role == FileRole::data) {
    fail({file.name(), " describes samples but has no table of values; download the series' table ",
          "of counts, and give this file to --target-file"});
  }
  lines.check_cells((table.rows() + annotations.size()) * table.row_stride);
  table.has_index = true;
  table.features_in_rows = true;
  for (const auto& [name, annotation] : annotations) {
    if (annotation.values.rbegin()->first >= table.columns()) {
      fail({lines.place(annotation.line), " describes more samples than the table has"});
    }
    table.annotation_rows.push_back(table.rows());
    Cell* const row = table.add_row(annotation.line);
    row[0] = table.pool.intern(name);
    for (const auto& [j, text] : annotation.values) row[j] = table.make_cell(text, file.options);
  }
  return table;
}

}  // namespace equilasso::cli::reading
