#include "input/table/transpose.hpp"

#include <utility>

namespace equilasso::cli::reading {

void transpose(Table& table, const std::vector<std::size_t>& samples,
               std::optional<std::size_t> labels, const FileOptions& file) {
  std::vector<std::string> names =
      labels ? table.texts_of_column(*labels) : numbered_names(1, table.rows());
  std::vector<std::size_t> lines = table.row_places;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    Cell* const row = &table.at(i, 0);
    for (std::size_t k = 0; k < samples.size(); ++k) row[k] = row[samples[k]];
  }
  table.spellings.clear();
  if (table.has_header) {
    table.origin -= table.row_stride;  // to the spare row
    for (std::size_t k = 0; k < samples.size(); ++k) {
      table.at(0, k) = table.make_cell(table.names[samples[k]], file);
      if (!is_text(table.at(0, k))) table.spellings[{samples[k] + 1, 0}] = table.names[samples[k]];
    }
    names.insert(names.begin(),
                 labels && !table.unnamed[*labels] ? table.names[*labels] : "sample");
    lines.insert(lines.begin(), table.header_line);
  }
  table.row_places.clear();
  for (const std::size_t column : samples) table.row_places.push_back(column + 1);
  table.column_places = std::move(lines);
  table.name_columns(std::move(names));
  for (const std::size_t row : std::exchange(table.annotation_rows, {})) {
    table.declared[row + (table.has_header ? 1 : 0)] = Declared::annotation;
  }
  table.has_index = table.has_header;
  table.features_in_rows = false;
  table.transposed = true;
  std::swap(table.row_stride, table.column_stride);
}

void transpose_sparse(Table& table, const FileOptions& file) {
  const SparseFeatures old = std::move(*table.sparse);
  table.sparse = SparseFeatures{
      .entries = transposed(old.entries, old.names.size()),
      .names = table.has_index ? table.texts_of_column(0) : numbered_names(1, table.rows()),
      .has_names = table.has_index};
  table.row_places.clear();
  table.start(std::vector<std::string>(old.has_names ? 1 : 0, "sample"));
  table.column_places.assign(table.columns(), 0);
  for (std::size_t k = 0; k < old.names.size(); ++k) {
    Cell* const row = table.add_row(k + 1);
    if (old.has_names) row[0] = table.make_cell(old.names[k], file);
  }
  if (old.has_names) table.declared[0] = Declared::sample_names;
  table.has_index = old.has_names;
  table.features_in_rows = false;
  table.transposed = true;
}

}  // namespace equilasso::cli::reading
