// A GCT file has a line with its version and one with its size, and then a table with genes in
// rows. In version 1.2 the size is the genes and the samples, and the second column is a
// description. Version 1.3 adds the number of columns that describe the genes, and that of the rows
// which describe the samples.

#include <algorithm>
#include <numeric>

#include "input/delimited/fields.hpp"
#include "input/formats/formats.hpp"

namespace equilasso::cli::reading {
namespace {

struct GctSize {
  std::size_t genes = 0;
  std::size_t samples = 0;
  std::size_t description_columns = 1;
  std::size_t annotation_rows = 0;
};

/// A spreadsheet pads the first two lines with separators.
std::vector<std::string> gct_words(std::string line) {
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == ',' || c == ';'; }, ' ');
  return split_line(line, white_space);
}

GctSize read_gct_size(LineReader& lines) {
  std::vector<std::string> words;
  for (std::string_view line; lines.next(line);) {
    if (trim(line).empty() || line.starts_with("#1.")) continue;
    words = gct_words(std::string(line));
    break;
  }
  std::vector<std::size_t> counts;
  for (const std::string& word : words) {
    const std::optional<std::size_t> count = parse_count(word);
    if (count && *count <= lines.limits().cells) counts.push_back(*count);
  }
  if (counts.size() != words.size() || (counts.size() != 2 && counts.size() != 4)) {
    fail({lines.place(), " should give the numbers of genes and samples of a GCT file, within ",
          "--max-cells; if the file is not one, give --format table"});
  }
  if (counts.size() == 2) return {counts[0], counts[1]};
  return {counts[0], counts[1], counts[2], counts[3]};
}

}  // namespace

bool is_gct(InputFile& file) {
  const std::string line = file.lines().peek();
  if (!line.starts_with("#1.2") && !line.starts_with("#1.3")) return false;
  const std::vector<std::string> words = gct_words(line);
  return words.size() == 1 && is_among(words[0], "|#1.2|#1.3|");
}

Table read_gct(InputFile& file) {
  LineReader& lines = file.lines();
  const GctSize size = read_gct_size(lines);
  FileOptions body = file.options;
  body.header = true;
  const TableHints hints{.names_first = true, .is_stated = true, .threads = file.hints.threads};
  Table table = read_table(lines, body, hints, file.remarks.notices);

  const std::size_t first_sample = 1 + size.description_columns;
  const std::size_t rows = size.annotation_rows + size.genes;
  if (table.columns() != first_sample + size.samples) {
    fail({lines.place(table.header_line), " has ", counted(table.columns(), "column"),
          ", but the size above it calls for ", first_sample + size.samples,
          "; correct the size, or give --format table"});
  }
  if (table.rows() < rows) {
    fail({file.name(), " states ", counted(rows, "row"), " but has ", table.rows(),
          ", so it may be cut short; if rows were removed on purpose, correct the size"});
  }
  if (table.rows() > rows) {
    file.remarks.notices.push_back(sentence({file.name(), " states ", counted(rows, "row"),
                                             " but has ", table.rows(), "; all were read"}));
  }
  if (table.rows() == 0) fail({file.name(), " has a header but no rows"});
  table.has_index = true;
  table.features_in_rows = true;
  std::fill_n(table.declared.begin() + 1, size.description_columns, Declared::annotation);
  table.annotation_rows.resize(size.annotation_rows);
  std::iota(table.annotation_rows.begin(), table.annotation_rows.end(), std::size_t{0});
  return table;
}

}  // namespace equilasso::cli::reading
