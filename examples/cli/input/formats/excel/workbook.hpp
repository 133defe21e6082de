#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/formats/excel/package.hpp"

namespace equilasso::cli::reading {

struct SheetEntry {
  std::string name{};
  std::string part{};
  bool is_hidden = false;
};

/// What the sheets of a workbook share.
struct Workbook {
  std::vector<SheetEntry> sheets{};  ///< in the order of their tabs; none if it is no workbook
  std::vector<std::string> shared_strings{};
  std::vector<bool> is_date_style{};
  bool counts_from_1904 = false;
  bool awaits_calculation = false;  ///< its writer asks that formulas be computed on opening
};

Workbook read_workbook(Package& package);

/// Collects the text of a cell or a shared string: that of its <v>, or of all its <t> but for
/// those of a guide to pronunciation.
class CellText {
 public:
  explicit CellText(const InputFile& file) : file_(file) {}

  void open(std::string_view element);
  void close(std::string_view element);
  void add(std::string_view piece);

  /// With escapes such as _x000D_ undone. It starts the next text.
  std::string take();

 private:
  const InputFile& file_;
  std::string text_;
  bool in_text_ = false;
  bool in_pronunciation_ = false;
};

}  // namespace equilasso::cli::reading
