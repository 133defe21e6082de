#include "input/table/transpose.hpp"

#include <algorithm>

#include "input/columns/column_kind.hpp"
#include "input/delimited/table_reader.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// The share of words among the filled cells at the top of a column.
double share_of_words(const Table& table, std::size_t column) {
  double words = 0;
  double filled = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(table.rows(), 200); ++i) {
    const Cell cell = table.at(i, column);
    filled += is_missing(cell) ? 0 : 1;
    words += is_text(cell) && !looks_numeric(table.pool.text(cell)) ? 1 : 0;
  }
  return words / std::max(filled, 1.0);
}

/// Whether the first column names the features. Numbers can, as gene identifiers and masses do.
bool has_feature_names(const Table& table) {
  if (table.has_index || share_of_words(table, 0) > 0) return true;
  if (!table.has_header) return false;
  // A heading unlike the samples', as "gene" is beside "S1" and "S2", is not a sample's.
  const auto stem = [&](std::size_t j) {
    return table.names[j].substr(0, table.names[j].find_first_of("0123456789"));
  };
  if (table.columns() > 1 && stem(0) == stem(1)) return false;
  if (count_distinct(table, 0, table.all_rows()) == table.rows() &&
      is_whole(table, 0, table.all_rows())) {
    return true;
  }
  fail({table.place(0),
        " could hold the features' names or a sample's values; give it to --id if it holds names, "
        "or add a column of names"});
}

}  // namespace

void transpose(Table& table, const FileOptions& file, Notices& notices) {
  const bool named = has_feature_names(table);
  std::vector<std::size_t> samples;
  std::vector<std::string> descriptions;
  const double usual = share_of_words(table, table.columns() / 2);
  for (std::size_t j = named ? 1 : 0; j < table.columns(); ++j) {
    if (table.is_blank_column(j)) continue;
    if (usual < 0.5 && share_of_words(table, j) > usual + 0.5) {
      descriptions.push_back(table.names[j]);
    } else {
      samples.push_back(j);
    }
  }
  if (samples.empty()) fail({table.source, " has no sample columns"});
  if (!descriptions.empty()) {
    notices.push_back("set aside as descriptions of the features: " + listed(descriptions));
  }

  std::vector<std::string> names;
  std::vector<std::size_t> lines = std::move(table.row_places);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Cell* const row = &table.at(i, 0);
    names.push_back(named ? table.text_of(row[0]) : sentence({"V", i + 1}));
    for (std::size_t k = 0; k < samples.size(); ++k) row[k] = row[samples[k]];
  }
  if (table.has_header) {
    for (std::size_t k = 0; k < samples.size(); ++k) {
      table.cells.data()[k] = make_cell(table.names[samples[k]], table, file);
    }
    names.insert(names.begin(), named && !table.unnamed[0] ? table.names[0] : "sample");
    lines.insert(lines.begin(), table.header_line);
    table.origin = 0;
  }
  for (std::size_t& column : samples) ++column;
  table.row_places = std::move(samples);
  table.column_places = std::move(lines);
  table.name_columns(std::move(names));
  table.has_index = table.has_header;
  table.transposed = true;
  std::swap(table.row_stride, table.column_stride);
}

}  // namespace equilasso::cli::reading
