// An .xlsx workbook is a zip archive of XML documents (ECMA-376). The chosen sheet is written out
// as tab-separated text, so that its title, header and notes are found as those of any table are.

#include "input/delimited/decimal_mark.hpp"
#include "input/formats/excel/sheet.hpp"
#include "input/formats/formats.hpp"
#include "input/lookup.hpp"
#include "input/source/foreign_formats.hpp"

namespace equilasso::cli::reading {
namespace {

/// The first visible sheet with a table of numbers, which a sheet of notes is not. Failing that,
/// the first that is not empty.
SheetText first_sheet_with_data(Package& package, const Workbook& book, char mark) {
  SheetText fallback;
  for (const SheetEntry& entry : book.sheets) {
    if (entry.is_hidden) continue;
    SheetText sheet = read_sheet(package, book, entry, mark);
    if (sheet.has_table) return sheet;
    if (fallback.text.empty()) fallback = std::move(sheet);
  }
  if (fallback.text.empty()) fail({package.file().name(), " has no visible sheet with data"});
  return fallback;
}

SheetText choose_sheet(InputFile& file, char mark) {
  const std::string start(file.bytes().start());
  Package package(file);
  const Workbook book = read_workbook(package);
  if (book.sheets.empty()) {
    refuse_foreign_format(file.name(), start);
    fail({file.name(), " is not an Excel workbook"});
  }
  std::vector<std::string> names;
  names.reserve(book.sheets.size());
  for (const SheetEntry& entry : book.sheets) names.push_back(entry.name);
  const char* const flag = file.role == FileRole::target ? "--target-sheet" : "--sheet";
  if (!file.options.sheet.empty()) {
    const std::size_t chosen = find_column(names, file.options.sheet, flag, "sheet");
    return read_sheet(package, book, book.sheets[chosen], mark);
  }
  SheetText sheet = first_sheet_with_data(package, book, mark);
  if (names.size() > 1) {
    std::string notice = sentence({sheet.name, " was read, of ", listed(names)});
    if (file.role != FileRole::list) notice += sentence({"; ", flag, " chooses another"});
    file.remarks.notices.push_back(notice);
  }
  return sheet;
}

}  // namespace

bool is_xlsx(InputFile& file) { return file.bytes().start().starts_with("PK\x03\x04"); }

Table read_xlsx(InputFile& file) {
  const char named_mark = named_decimal_mark(file.options.decimal);
  SheetText sheet = choose_sheet(file, named_mark == ',' ? ',' : '.');
  Notices& warnings = file.remarks.warnings;
  warnings.insert(warnings.end(), sheet.warnings.begin(), sheet.warnings.end());

  FileOptions options = file.options;
  options.encoding.clear();
  options.separator = "tab";
  options.decimal = named_mark == ',' ? "comma" : "point";
  LineReader lines(ByteSource::from_memory(sheet.name, std::move(sheet.text)), file.role, options,
                   file.limits);
  Table table = read_table(lines, options, file.hints, file.remarks.notices);
  table.separator = 0;
  table.mark_is_certain = named_mark != 0;  // stored numbers say nothing of the text "1,234"
  return table;
}

}  // namespace equilasso::cli::reading
