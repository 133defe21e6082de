#include "input/formats/excel/sheet.hpp"

#include <algorithm>

#include "input/formats/excel/serial_dates.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

// The size of a worksheet, by the standard.
constexpr std::size_t most_sheet_rows = 1'048'576;
constexpr std::size_t most_sheet_columns = 16'384;

/// From 1, for a reference such as "AB12"; 0 if it has no letters.
std::size_t column_of(std::string_view reference) {
  constexpr std::size_t letters = 26;
  std::size_t column = 0;
  for (const char letter : lower_case(take_while(reference, is_letter))) {
    column = std::min(column * letters + (letter - 'a' + 1), most_sheet_columns + 1);
  }
  return column;
}

/// Text as a field of one line. It is quoted where it could be taken for anything else.
std::string as_field(const std::string& text) {
  std::string field;
  for (const char c : text) {
    const bool breaks_line = c == '\n' || c == '\r' || c == '\t';
    if (!breaks_line) field += c;
    if (breaks_line && !field.ends_with(' ')) field += ' ';
    if (c == '"') field += c;
  }
  const bool needs_quotes = field.find_first_of("\"'") != field.npos || plain_number(field);
  return needs_quotes ? sentence({"\"", field, "\""}) : field;
}

class SheetHandler final : public XmlHandler {
 public:
  SheetHandler(const InputFile& file, const Workbook& book, std::string name, char mark)
      : file_(file), book_(book), name_(std::move(name)), mark_(mark), cell_text_(file) {}

  void open(std::string_view element, const XmlAttributes& attributes) override {
    cell_text_.open(element);
    if (element == "sheetData") in_data_ = true;
    if (!in_data_) return;
    if (element == "row") start_row(attributes["r"]);
    if (element == "c") start_cell(attributes);
    if (element == "f") has_formula_ = true;
  }

  void text(std::string_view piece) override { cell_text_.add(piece); }

  void close(std::string_view element) override {
    cell_text_.close(element);
    if (element == "sheetData") in_data_ = false;
    if (in_data_ && element == "c") add_field(field_of(cell_text_.take()));
  }

  SheetText finish() {
    SheetText sheet{.name = name_};
    const auto is_data = [](const Row& row) { return row.has_number && row.filled > 1; };
    sheet.has_table = std::count_if(rows_.begin(), rows_.end(), is_data) > 1;
    std::size_t line = 0;
    for (const Row& row : rows_) {
      sheet.text.append(row.number - line - 1, '\n');
      sheet.text.append(row.text).append(width_ - row.fields, '\t').append("\n");
      line = row.number;
    }
    // XlsxWriter stores 0 as the result of every formula.
    const bool has_placeholders = book_.awaits_calculation && nonzero_results_ == 0;
    if (formulas_without_result_ > 0 || (has_placeholders && zero_results_ > 0)) {
      sheet.warnings.push_back(
          sentence({name_, " has formulas whose results are not stored, the first in row ",
                    first_doubtful_row_, "; they were read as ",
                    formulas_without_result_ > 0 ? "missing" : "0",
                    ". Recalculate and save the workbook in a spreadsheet program"}));
    }
    return sheet;
  }

 private:
  /// One that has a filled cell.
  struct Row {
    std::size_t number = 0;
    std::string text{};
    std::size_t fields = 1;
    std::size_t filled = 0;
    bool has_number = false;
  };

  [[noreturn]] void refuse(const char* fault) const {
    fail({name_, ", row ", row_, " is damaged: ", fault});
  }

  void start_row(std::string_view number) {
    const std::size_t row = number.empty() ? row_ + 1 : parse_count(number).value_or(0);
    if (row <= row_ || row > most_sheet_rows) refuse("the next row's number is out of order");
    row_ = row;
    column_ = 0;
  }

  void start_cell(const XmlAttributes& attributes) {
    const std::string_view reference = attributes["r"];
    const std::size_t column = reference.empty() ? column_ + 1 : column_of(reference);
    if (row_ == 0 || column <= column_ || column > most_sheet_columns) {
      refuse("its cells are out of order");
    }
    column_ = column;
    type_ = attributes["t"];
    style_ = parse_count(attributes["s"]).value_or(0);
    has_formula_ = false;
    is_number_ = false;
    cell_text_.take();
  }

  std::string field_of(const std::string& value) {
    if (has_formula_) count_formula(value);
    if (value.empty()) return "";
    if (type_ == "e") return "#N/A";
    if (type_ == "b") return value == "0" || value == "false" ? "FALSE" : "TRUE";
    if (type_ == "s") {
      const std::size_t index = parse_count(trim(value)).value_or(book_.shared_strings.size());
      if (index >= book_.shared_strings.size()) refuse("it refers to a string that is not there");
      return text_field(book_.shared_strings[index]);
    }
    const std::optional<double> number = plain_number(trim(value), '.');
    if (!number || !(type_.empty() || type_ == "n")) return text_field(value);
    is_number_ = true;
    if (style_ < book_.is_date_style.size() && book_.is_date_style[style_]) {
      if (const auto date = date_text(*number, book_.counts_from_1904)) return *date;
    }
    std::string field = number_text(*number);
    std::replace(field.begin(), field.end(), '.', mark_);
    return field;
  }

  /// A number stored as text has the mark of whoever typed it.
  [[nodiscard]] std::string text_field(std::string text) const {
    const char typed = other_mark(mark_);
    if (plain_number(text, typed) && proves_mark(text, typed)) {
      std::replace(text.begin(), text.end(), typed, mark_);
    }
    return as_field(text);
  }

  void count_formula(const std::string& result) {
    if (result.empty() && type_ == "str") return;  // its result is the empty text
    if (result.empty()) {
      ++formulas_without_result_;
    } else if (result == "0") {
      ++zero_results_;
    } else {
      ++nonzero_results_;
      return;
    }
    if (first_doubtful_row_ == 0) first_doubtful_row_ = row_;
  }

  void add_field(const std::string& field) {
    if (field.empty()) return;
    if (rows_.empty() || rows_.back().number != row_) rows_.push_back({.number = row_});
    Row& row = rows_.back();
    if (column_ == 0 || (row.filled > 0 && column_ <= row.fields)) refuse("its cells overlap");
    row.text.append(column_ - row.fields, '\t').append(field);
    row.fields = column_;
    ++row.filled;
    row.has_number = row.has_number || is_number_;
    width_ = std::max(width_, column_);
    bytes_ += field.size();  // a shared string counts each time that it is used
    if ((rows_.size() - 1) * width_ > file_.limits.cells) refuse_cells(name_, file_.limits);
    if (bytes_ > file_.limits.bytes) {
      fail({name_, " holds more than ", file_.limits.bytes,
            " bytes of text; --max-bytes raises the limit"});
    }
  }

  const InputFile& file_;
  const Workbook& book_;
  std::string name_;
  char mark_;
  bool in_data_ = false;
  std::vector<Row> rows_;
  std::size_t width_ = 0;
  std::uint64_t bytes_ = 0;

  // The cell that is open.
  std::size_t row_ = 0;
  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
  bool is_number_ = false;
  CellText cell_text_;

  std::size_t formulas_without_result_ = 0;
  std::size_t zero_results_ = 0;
  std::size_t nonzero_results_ = 0;
  std::size_t first_doubtful_row_ = 0;
};

}  // namespace

SheetText read_sheet(Package& package, const Workbook& book, const SheetEntry& sheet, char mark) {
  const InputFile& file = package.file();
  SheetHandler handler(file, book, sentence({file.name(), ", sheet ", in_quotes(sheet.name)}),
                       mark);
  package.parse(sheet.part, handler);
  return handler.finish();
}

}  // namespace equilasso::cli::reading
