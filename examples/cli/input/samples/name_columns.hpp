#pragma once

#include <optional>
#include <vector>

#include "input/samples/name_matching.hpp"
#include "input/table/table.hpp"

namespace equilasso::cli::reading {

/// The columns that could hold sample names.
std::vector<std::size_t> name_columns(const Table& table);

/// The first column that the format declares so.
std::optional<std::size_t> declared_column(const Table& table, Declared what);

/// Whether a column's cells mostly differ and hold no fractions.
bool could_identify_rows(const Table& table, std::size_t column);

/// Texts in the form in which two files' names are compared.
SampleNames comparable(SampleNames names);

inline SampleNames names_in(const Table& table, std::size_t column) {
  return comparable(table.texts_of_column(column));
}

}  // namespace equilasso::cli::reading
