#include "input/formats/geo.hpp"

#include <algorithm>
#include <map>

#include "input/delimited/fields.hpp"
#include "input/delimited/table_reader.hpp"
#include "input/table/transpose.hpp"

namespace equilasso::cli::reading {
namespace {

struct Annotation {
  std::size_t line = 0;
  std::map<std::size_t, std::string> values{};  // by field
};
using Annotations = std::map<std::string, Annotation>;

/// Samples need not list their characteristics in one order, so each value goes by its own key.
void add_annotations(const std::vector<std::string>& fields, std::size_t line, Annotations& all) {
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
    Annotation& annotation = all[key];
    if (annotation.line == 0) annotation.line = line;
    annotation.values[j] = has_key ? trim(field.substr(colon + 1)) : field;
  }
}

/// Reads up to the line that opens the table.
Annotations read_annotations(LineReader& lines) {
  Annotations annotations;
  for (std::string_view line; lines.next(line);) {
    const std::string_view bare = line.substr(line.starts_with('"') ? 1 : 0);
    if (bare.starts_with("!series_matrix_table_begin")) return annotations;
    if (!bare.starts_with("!Sample_")) continue;
    const std::size_t end = line.find_first_of("\t,;");
    if (end == line.npos) continue;
    const std::vector<std::string> fields = split_line(line, line[end]);
    if (fields[0].starts_with("!Sample_"))
      add_annotations(fields, lines.line_number(), annotations);
  }
  fail({lines.name(), " has no line !series_matrix_table_begin; if it is not a GEO series matrix, ",
        "give --format table"});
}

}  // namespace

bool starts_like_geo(LineReader& lines) {
  const LineReader::Bookmark top = lines.bookmark();
  std::string_view line;
  while (lines.next(line) && line.empty()) continue;
  if (line.starts_with('"')) line.remove_prefix(1);
  const bool found = line.starts_with("!Series_") || line.starts_with("!Sample_") ||
                     line.starts_with("!series_matrix_table_begin");
  lines.go_to(top);
  lines.release();
  return found;
}

Table read_geo(LineReader& lines, const FileOptions& file, int threads, Notices& notices) {
  const Annotations annotations = read_annotations(lines);
  FileOptions body = file;
  body.header = true;
  Table table = read_table(lines, body, {.names_first = true, .threads = threads}, notices);
  const std::size_t width = table.row_stride;
  lines.check_cells((table.rows() + annotations.size()) * width);
  table.has_index = true;
  for (const auto& [name, annotation] : annotations) {
    if (annotation.values.rbegin()->first >= table.columns()) {
      fail({lines.place(annotation.line), " describes more samples than the table has"});
    }
    Cell* const row = table.cells.reserve((table.rows() + 1) * width, width);
    std::fill_n(row, width, missing_cell);
    row[0] = table.pool.intern(name);
    for (const auto& [j, text] : annotation.values) row[j] = make_cell(text, table, file);
    table.row_places.push_back(annotation.line);
  }
  transpose(table, file, notices);
  std::fill_n(table.annotation.rbegin(), annotations.size(), true);
  return table;
}

}  // namespace equilasso::cli::reading
