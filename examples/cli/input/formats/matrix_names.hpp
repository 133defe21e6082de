#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/formats/input_file.hpp"

namespace equilasso::cli::reading {

/// The names of a Matrix Market file's rows and columns. Either list may be empty.
struct MatrixNames {
  std::vector<std::string> rows{};
  std::vector<std::string> columns{};
  bool features_in_rows = false;  ///< a file of genes names the rows
};

/// From --row-names and --column-names, or else from the files that 10x Genomics and others put
/// beside the matrix.
MatrixNames read_matrix_names(InputFile& matrix, std::size_t rows, std::size_t columns);

}  // namespace equilasso::cli::reading
