#pragma once

#include <string>

#include "input/formats/excel/workbook.hpp"
#include "input/message.hpp"

namespace equilasso::cli::reading {

/// A worksheet as tab-separated text, with a line for each of its rows.
struct SheetText {
  std::string name{};      ///< printable: "book.xlsx, sheet 'Data'"
  std::string text{};      ///< empty if no cell is filled
  bool has_table = false;  ///< several rows have a number and another cell
  Notices warnings{};
};

/// Numbers are written with the decimal mark `mark`.
SheetText read_sheet(Package& package, const Workbook& book, const SheetEntry& sheet, char mark);

}  // namespace equilasso::cli::reading
