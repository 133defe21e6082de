#pragma once

#include <vector>

#include "any_bytes.hpp"
#include "file_set.hpp"
#include "workbook.hpp"

namespace input_test::any_bytes {

/// Reads bytes as a file of one format. Lines "==" part them into the files, or for a workbook the
/// XML fragments, that the format needs:
///   arff   the file
///   gct    the matrix, its CLS file
///   mtx    the matrix, its genes, its barcodes, a target file
///   plink  .fam, .bim, .bed, a target file
///   xlsx   the rows, the shared strings, the styles, the settings
/// Throws std::logic_error if a promise is broken.
inline void read_as_format(std::string_view format, std::string_view bytes) {
  constexpr std::string_view divider = "\n==\n";
  std::vector<std::string> pieces(4);
  for (std::string& piece : pieces) {
    piece = bytes.substr(0, bytes.find(divider));
    bytes.remove_prefix(std::min(bytes.size(), piece.size() + divider.size()));
  }
  FileSet files;
  InputOptions options{.limits = small_limits};
  const auto add_target = [&](const std::string& text) {
    if (!text.empty()) options.target_file = files.add(".txt", text);
  };
  if (format == "xlsx") {
    const TestWorkbook book{{{"name='a'", pieces[0]}}, pieces[1], pieces[2], pieces[3]};
    options.path = files.add(".xlsx", book.bytes());
  } else if (format == "plink") {
    files.add(".fam", pieces[0]);
    files.add(".bim", pieces[1]);
    options.path = files.add(".bed", pieces[2]);
    add_target(pieces[3]);
  } else if (format == "mtx") {
    options.path = files.add(".mtx", pieces[0]);
    if (!pieces[1].empty()) files.add(".genes.tsv", pieces[1]);
    if (!pieces[2].empty()) files.add(".barcodes.tsv", pieces[2]);
    add_target(pieces[3]);
  } else {
    options.path = files.add(".data", pieces[0]);
    add_target(pieces[1]);
  }
  if (options.target_file.empty() && format != "plink") options.target = "y";
  check_reading(options);
}

}  // namespace input_test::any_bytes
