#include "input/delimited/table_reader.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

#include "input/delimited/decimal_mark.hpp"
#include "input/delimited/fields.hpp"
#include "input/delimited/footer.hpp"
#include "input/delimited/layout.hpp"
#include "input/delimited/read_ahead.hpp"

namespace equilasso::cli::reading {
namespace {

/// Lines of one kind, for a notice.
struct LineTally {
  std::size_t count = 0;
  std::size_t first = 0;

  void add(std::size_t line) { first = count++ == 0 ? line : std::min(first, line); }

  void report(const Table& table, std::string_view what, Notices& notices) const {
    if (count == 0) return;
    const std::string more = count > 1 ? sentence({" and ", count - 1, " more"}) : "";
    notices.push_back(sentence({table.source, ", line ", first, more, ": ", what}));
  }
};

/// Fills a table with the lines below its header.
class BodyReader {
 public:
  BodyReader(LineReader& lines, const FileOptions& file, const Layout& layout, char separator,
             const TableHints& hints, Table& table)
      : lines_(lines),
        file_(file),
        layout_(layout),
        separator_(separator),
        names_first_(hints.names_first),
        table_(table),
        ahead_(lines, table, separator, hints.threads) {
    for (const std::string& text : file.missing) {
      if (const auto code = plain_number(text)) missing_codes_.push_back(*code);
    }
  }

  void read(Notices& notices) {
    for (std::string_view line; lines_.next(line); ahead_.refill()) {
      if (!line.empty() && !skip_comment(line)) read_row(line);
    }
    if (table_.rows() == 0) fail({table_.source, " has a header but no rows"});
    for (std::size_t rows = rows_above_footer(table_); table_.rows() > rows;
         table_.row_places.pop_back()) {
      notes_.add(table_.row_places.back());
    }
    if (!table_.mark_is_certain) settle_decimal_mark(table_, separator_, doubtful_point_);
    table_.cells.set_capacity((table_.rows() + 1) * layout_.width);
    comments_.report(table_, "skipped as a comment", notices);
    doubtful_.report(
        table_,
        "starts like a comment but was read as a row" + lines_.advice("--comment skips such lines"),
        notices);
    headers_.report(table_, "skipped, as it repeats the header", notices);
    notes_.report(table_, "skipped as a note or total below the table", notices);
  }

 private:
  struct Extent {
    std::size_t fields = 0;
    std::size_t used = 0;  // up to the last that is not empty
  };

  bool skip_comment(std::string_view line) {
    if (!starts_like_comment(line)) return false;
    const std::vector<std::string> fields = split_line(line, separator_);
    if (is_missing_word(fields.front()) && !is_rule(line)) return false;
    const bool fits = fields.size() >= layout_.fewest_fields &&
                      fields.size() <= layout_.width + 1 &&
                      std::any_of(fields.begin(), fields.end(), looks_numeric);
    if (!line.starts_with("!series_matrix"))
      (fits ? doubtful_ : comments_).add(lines_.line_number());
    return !fits;
  }

  void read_row(std::string_view line) {
    const std::size_t number = lines_.line_number();
    const std::size_t width = layout_.width;
    const std::span row(table_.cells.reserve((table_.rows() + 1) * width, width), width);
    if (!table_.mark_is_certain && doubtful_point_.empty()) {
      const std::string_view text = doubtful_point(line);
      if (!text.empty()) doubtful_point_ = sentence({lines_.place(), ": the point in ", text});
    }
    const bool quoted_missing = width == 1 && line == "\"\"";  // as pandas writes one
    const Extent extent = parse(line, row);
    if (extent.used == 0 && !quoted_missing) return;
    const bool wordy = std::none_of(row.begin(), row.end(), is_number);
    if (extent.used > width || (extent.fields < layout_.fewest_fields && !file_.pad_rows)) {
      if (misfit_.empty()) misfit_ = describe_misfit(number, extent);
      if (!wordy || table_.rows() == 0) fail({misfit_});
      notes_.add(number);
      return;
    }
    if (!misfit_.empty()) fail({misfit_});  // it was no note below the table, then
    if (wordy && repeats_header(row)) {
      headers_.add(number);
      return;
    }
    for (const double code : missing_codes_)
      std::replace(row.begin(), row.end(), code, missing_cell);
    table_.row_places.push_back(number);
    lines_.check_cells(table_.rows() * width);
  }

  Extent parse(std::string_view line, std::span<Cell> row) {
    Extent extent;
    std::size_t& count = extent.fields;
    for (FieldCursor cursor(line, separator_, &lines_); !cursor.done();) {
      const bool is_name = names_first_ && count == 0;
      if (count < row.size() && !is_name) {
        const std::size_t taken = ahead_.take_numbers(cursor, row.data(), count);
        count += taken;
        if (taken > 0) extent.used = count;
        if (cursor.done()) break;
      }
      const std::string_view text = cursor.take_text();
      if (is_name && !text.empty()) {
        row[0] = table_.pool.intern(text);
      } else if (count < row.size()) {
        row[count] = make_cell(text, table_, file_);
      }
      ++count;
      if (!text.empty()) extent.used = count;
    }
    for (std::size_t j = count; j < row.size(); ++j) row[j] = missing_cell;
    return extent;
  }

  [[nodiscard]] std::string describe_misfit(std::size_t line, Extent extent) const {
    const bool is_long = extent.used > layout_.width;
    const char* advice = "if its last cells are gaps give --pad-rows, else check --separator";
    if (separator_ == white_space) advice = "between spaces, a gap must be written, as NA is";
    if (is_long) advice = "quote any field that holds the separator, or give --separator";
    return sentence({lines_.place(line), " has ",
                     counted(is_long ? extent.used : extent.fields, "field"),
                     " where the table has ", is_long ? layout_.width : layout_.fewest_fields,
                     lines_.advice(advice)});
  }

  [[nodiscard]] bool repeats_header(std::span<const Cell> row) const {
    const auto same = [&](const std::string& name, Cell cell) {
      return name == table_.text_of(cell);
    };
    return table_.has_header &&
           std::equal(layout_.header.begin(), layout_.header.end(), row.begin(), same);
  }

  LineReader& lines_;
  const FileOptions& file_;
  const Layout& layout_;
  char separator_;
  bool names_first_;
  Table& table_;
  ReadAhead ahead_;
  std::vector<double> missing_codes_;
  std::string doubtful_point_;
  std::string misfit_;  // the error for a line of words that does not fit, should a row follow it
  LineTally comments_, doubtful_, headers_, notes_;
};

/// A header one field short is R's only if the first column can be its row names.
void check_row_names(const Table& table, const LineReader& lines) {
  std::unordered_set<std::uint64_t> seen;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const Cell cell = table.at(i, 0);
    const bool fraction = is_number(cell) && cell != std::trunc(cell);
    if (!fraction && (seen.insert(std::bit_cast<std::uint64_t>(cell)).second ||
                      (is_text(cell) && table.columns() > 2))) {
      continue;
    }
    fail(
        {table.source, ", line ", table.header_line,
         " has one field fewer than the rows, and the first column does not hold row names (",
         in_quotes(table.text_of(cell)), " on line ", table.row_places[i], ")",
         lines.advice(sentence(
             {"add the missing name, or give --separator or, if the line is a title, --skip-lines ",
              table.header_line}))});
  }
}

void drop_trailing_separators(Table& table) {
  std::size_t width = table.columns();
  while (width > 1 && table.is_blank_column(width - 1)) --width;
  table.names.resize(width);
}

}  // namespace

Cell make_cell(std::string_view text, Table& table, const FileOptions& file) {
  if (std::find(file.missing.begin(), file.missing.end(), text) != file.missing.end())
    return missing_cell;
  if (const auto number = plain_number(text, table.decimal_mark)) return *number;
  return is_missing_word(text) ? missing_cell : table.pool.intern(text);
}

Table read_table(LineReader& lines, const FileOptions& file, const TableHints& hints,
                 Notices& notices) {
  Preview preview = take_preview(lines, file, hints.may_be_one_column);
  const Layout layout = find_layout(preview, lines, file, notices);
  char mark = named_decimal_mark(file.decimal);
  if (mark == 0) mark = proven_decimal_mark(preview);
  if (mark == 0) mark = hints.likely_decimal_mark;
  preview.records = {};

  Table table{.source = lines.name(),
              .has_header = !layout.header.empty(),
              .decimal_mark = mark == ',' ? ',' : '.',
              .mark_is_certain = mark != 0,
              .header_line = layout.header_line,
              .origin = layout.width,
              .row_stride = layout.width};
  table.name_columns(table.has_header ? layout.header : std::vector<std::string>(layout.width));
  table.has_index = table.has_header && table.columns() > 1 &&
                    (table.unnamed[0] || is_among(table.names[0], "|Unnamed: 0|...1|"));
  lines.go_to(layout.body);
  lines.release();
  BodyReader(lines, file, layout, preview.separator, hints, table).read(notices);
  lines.report_encoding(notices);

  if (layout.short_header) check_row_names(table, lines);
  drop_trailing_separators(table);
  return table;
}

}  // namespace equilasso::cli::reading
