#include "input/formats/matrix_names.hpp"

#include <initializer_list>

#include "input/delimited/fields.hpp"
#include "platform/system.hpp"

namespace equilasso::cli::reading {
namespace {

using Endings = std::initializer_list<std::string_view>;

/// Beside GSM1_matrix.mtx, the ending "genes.tsv" is looked for as GSM1_genes.tsv,
/// GSM1_matrix.genes.tsv, GSM1_matrix_genes.tsv, GSM1_matrix.mtx_genes.tsv and genes.tsv, each
/// perhaps with .gz. Returns "" if none is there.
std::string find_beside(const std::string& matrix, Endings endings) {
  if (matrix == "-") return "";
  const std::size_t folder_size = matrix.find_last_of("/\\") + 1;
  const std::string folder = matrix.substr(0, folder_size);
  const std::string name = matrix.substr(folder_size);
  const std::string stem = name.substr(0, name.rfind(".mtx"));
  const std::string prefix = stem.substr(0, stem.rfind("matrix"));
  for (const std::string& start : {prefix, stem + '.', stem + '_', stem + ".mtx_", std::string()}) {
    for (const std::string_view ending : endings) {
      for (const std::string_view packing : {"", ".gz"}) {
        std::string path = sentence({folder, start, ending, packing});
        std::error_code not_there;
        if (std::filesystem::is_regular_file(platform::native_path(path), not_there)) return path;
      }
    }
  }
  return "";
}

bool is_gene_file(const std::string& path) {
  const std::string name = lower_case(path.substr(path.find_last_of("/\\") + 1));
  return name.find("gene") != name.npos || name.find("feature") != name.npos;
}

/// One name a line. In 10x's file of genes the symbol follows the identifier, and is the name, as
/// it is in Seurat and Scanpy. R and pandas write the row's number before the name.
std::vector<std::string> read_name_file(const InputFile& matrix, const std::string& path) {
  std::vector<std::string> names;
  if (path.empty()) return names;
  LineReader lines = matrix.companion(path);
  const char separator = has_extension(path, ".csv") ? ',' : '\t';
  const bool has_symbols = is_gene_file(path);
  for (std::string_view line; lines.next(line);) {
    if (trim(line).empty()) continue;
    FieldCursor cursor(line, separator, nullptr);
    std::string name(cursor.take_text());
    const bool is_row_number =
        parse_count(name).value_or(0) <= names.size() + 1 && (name.empty() || parse_count(name));
    if (!cursor.done() && (has_symbols || is_row_number)) {
      const std::string_view second = cursor.take_text();
      if (!second.empty()) name = second;
    }
    names.push_back(std::move(name));
    lines.check_columns(names.size() - 1);  // one may be a header
  }
  if (names.empty()) fail({lines.name(), " is empty"});
  return names;
}

/// Whether there is a name for each, perhaps below a header.
bool names_fit(const std::vector<std::string>& names, std::size_t count) {
  return names.empty() || names.size() == count || names.size() == count + 1;
}

void fit_names(std::vector<std::string>& names, const std::string& path, std::size_t count,
               const char* noun, InputFile& matrix) {
  if (names.empty()) return;
  if (!names_fit(names, count)) {
    fail({printable(path), " has ", counted(names.size(), "name"), " for the ",
          counted(count, noun), " of ", matrix.name(),
          "; it may be cut short, or see --row-names and --column-names"});
  }
  std::string notice =
      sentence({"the ", noun, "s of ", matrix.name(), " are named by ", printable(path)});
  if (names.size() > count) {
    notice += sentence({", whose first line (", in_quotes(names[0]), ") was taken as a header"});
    names.erase(names.begin());
  }
  matrix.remarks.notices.push_back(notice);
}

}  // namespace

MatrixNames read_matrix_names(InputFile& matrix, std::size_t rows, std::size_t columns) {
  std::string row_file = matrix.options.row_names;
  std::string column_file = matrix.options.column_names;
  if (row_file.empty()) {
    row_file = find_beside(
        matrix.path, {"rows", "rownames", "rows.txt", "rownames.txt", "rows.tsv", "row_names.txt"});
  }
  if (column_file.empty()) {
    column_file = find_beside(matrix.path, {"cols", "colnames", "cols.txt", "colnames.txt",
                                            "cols.tsv", "columns.txt", "col_names.txt"});
  }
  const bool is_by_content = row_file.empty() && column_file.empty();
  if (is_by_content) {
    row_file = find_beside(matrix.path, {"features.tsv", "genes.tsv", "features.txt", "genes.txt"});
    column_file = find_beside(matrix.path, {"barcodes.tsv", "barcodes.txt", "cells.tsv",
                                            "cells.txt", "samples.tsv", "samples.txt"});
  }
  MatrixNames names{read_name_file(matrix, row_file), read_name_file(matrix, column_file)};

  // 10x has the genes in rows, and kallisto in columns. Expression Atlas has them in .mtx_rows.
  const auto are_exactly = [&](std::size_t down, std::size_t across) {
    return (names.rows.empty() || names.rows.size() == down) &&
           (names.columns.empty() || names.columns.size() == across);
  };
  const bool is_turned = is_by_content && !are_exactly(rows, columns) && are_exactly(columns, rows);
  if (is_turned) {
    std::swap(names.rows, names.columns);
    std::swap(row_file, column_file);
  }
  const bool has_names = !names.rows.empty() || !names.columns.empty();
  names.features_in_rows = is_by_content
                               ? has_names && !is_turned
                               : is_gene_file(row_file) || has_extension(row_file, ".mtx_rows");
  fit_names(names.rows, row_file, rows, "row", matrix);
  fit_names(names.columns, column_file, columns, "column", matrix);
  return names;
}

}  // namespace equilasso::cli::reading
