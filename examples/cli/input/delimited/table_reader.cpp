#include "input/delimited/table_reader.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

#include "input/delimited/decimal_mark.hpp"
#include "input/delimited/fields.hpp"
#include "input/delimited/footer.hpp"
#include "input/delimited/layout.hpp"
#include "input/delimited/read_ahead.hpp"
#include "input/text/headings.hpp"
#include "input/text/missing.hpp"

namespace equilasso::cli::reading {
namespace {

/// Lines of one kind, for a notice.
struct LineTally {
  std::size_t count = 0;
  std::size_t first = 0;

  void add(std::size_t line) {
    first = count == 0 ? line : std::min(first, line);
    ++count;
  }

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
        hints_(hints),
        table_(table),
        ahead_(lines, table, separator, hints.threads) {
    for (const std::string& text : file.missing) {
      if (const auto code = plain_number(text)) missing_codes_.push_back(*code);
    }
    for (std::size_t j = 0; hints.name_heading && j < table.columns(); ++j) {
      const bool is_named =
          table.names[j] == *hints.name_heading || parse_count(*hints.name_heading) == j + 1;
      if (j == 0 || is_named || is_identifier_heading(table.names[j])) name_columns_.push_back(j);
    }
  }

  void read(Notices& notices) {
    for (std::string_view line; lines_.next(line); ahead_.refill()) {
      if (!hints_.end_marker.empty() && is_end_marker(line)) continue;
      if (!line.empty() && !skip_comment(line)) read_row(line);
    }
    if (!hints_.is_stated) {
      if (table_.rows() == 0) fail({table_.source, " has a header but no rows"});
      keep_rows(rows_above_notes(table_), notes_);
      keep_rows(rows_above_labelled_summaries(table_), summaries_);
    }
    if (!table_.mark_is_certain) settle_decimal_mark(table_, separator_, doubtful_point_);
    table_.cells.set_capacity((table_.rows() + 1) * layout_.width);
    comments_.report(table_, "skipped as a comment", notices);
    doubtful_.report(
        table_,
        "starts like a comment but was read as a row" + lines_.advice("--comment skips such lines"),
        notices);
    headers_.report(table_, "skipped, as it repeats the header", notices);
    notes_.report(table_, "skipped, as it holds text and no values", notices);
    summaries_.report(table_, "skipped as a total or other summary of the rows above", notices);
  }

 private:
  struct Extent {
    std::size_t fields = 0;
    std::size_t used = 0;  // up to the last that is not empty
  };

  bool is_end_marker(std::string_view line) {
    take_prefix(line, "\"");
    if (!line.starts_with(hints_.end_marker)) return false;
    table_.has_end_marker = true;
    return true;
  }

  void keep_rows(std::size_t rows, LineTally& dropped) {
    while (table_.rows() > rows) {
      dropped.add(table_.row_places.back());
      table_.row_places.pop_back();
    }
  }

  bool skip_comment(std::string_view line) {
    if (!starts_like_comment(line)) return false;
    if (line.starts_with("#q2:")) return true;  // QIIME's line of column types
    const std::vector<std::string> fields = split_line(line, separator_);
    if (is_missing_word(fields.front()) && !is_rule(line)) return false;
    const bool fits = fields.size() >= layout_.fewest_fields &&
                      fields.size() <= layout_.width + 1 &&
                      std::any_of(fields.begin(), fields.end(), looks_numeric);
    LineTally& tally = fits ? doubtful_ : comments_;
    tally.add(lines_.line_number());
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
    keep_spellings(line, number);
    const Extent extent = parse(line, row);
    if (extent.used == 0 && !quoted_missing) return;
    const bool wordy = std::none_of(row.begin(), row.end(), is_number);
    if (extent.used > width || (extent.fields < layout_.fewest_fields && !file_.pad_rows)) {
      if (misfit_.empty()) misfit_ = describe_misfit(number, extent);
      if (!wordy || table_.rows() == 0 || hints_.is_stated) fail({misfit_});
      notes_.add(number);
      return;
    }
    if (!misfit_.empty()) fail({misfit_});  // it was no note below the table, then
    if (wordy && repeats_header(row)) {
      headers_.add(number);
      return;
    }
    for (const double code : missing_codes_) {
      std::replace(row.begin(), row.end(), code, missing_cell);
    }
    table_.row_places.push_back(number);
    lines_.check_cells(table_.rows() * width);
  }

  void keep_spellings(std::string_view line, std::size_t number) {
    if (name_columns_.empty()) return;
    FieldCursor cursor(line, separator_, nullptr);
    std::size_t field = 0;
    for (const std::size_t j : name_columns_) {
      for (; field < j && !cursor.done(); ++field) cursor.take_text();
      if (cursor.done()) return;
      const std::string_view text = cursor.take_text();
      ++field;
      const auto value = plain_number(text, table_.decimal_mark);
      if (value && number_text(*value) != text) table_.spellings[{number, j}] = text;
    }
  }

  Extent parse(std::string_view line, std::span<Cell> row) {
    Extent extent;
    std::size_t& count = extent.fields;
    for (FieldCursor cursor(line, separator_, &lines_); !cursor.done();) {
      const bool is_name = hints_.names_first && count == 0;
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
        row[count] = table_.make_cell(text, file_);
      }
      ++count;
      if (!text.empty()) extent.used = count;
    }
    for (std::size_t j = count; j < row.size(); ++j) row[j] = missing_cell;
    return extent;
  }

  [[nodiscard]] std::string describe_misfit(std::size_t line, Extent extent) const {
    const bool is_long = extent.used > layout_.width;
    const char* advice = "if its last cells are missing, give --pad-rows, else check --separator";
    if (separator_ == white_space) {
      advice = "between spaces, a missing value must be written, as NA is";
    }
    if (is_long) advice = "quote any field that holds the separator, or give --separator";
    return sentence({lines_.place(line), " has ",
                     counted(is_long ? extent.used : extent.fields, "field"),
                     " where the table has ", is_long ? layout_.width : layout_.fewest_fields,
                     lines_.truncation_hint(), lines_.advice(advice)});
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
  const TableHints& hints_;
  Table& table_;
  ReadAhead ahead_;
  std::vector<double> missing_codes_;
  std::vector<std::size_t> name_columns_;  // those whose spelling is kept
  std::string doubtful_point_;
  std::string misfit_;  // the error for a line of words that does not fit, should a row follow it
  LineTally comments_, doubtful_, headers_, notes_, summaries_;
};

/// A header one field short is R's only if the first column can be its row names.
void check_row_names(const Table& table, const LineReader& lines) {
  std::unordered_set<std::uint64_t> seen;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const Cell cell = table.at(i, 0);
    const bool is_new = seen.insert(std::bit_cast<std::uint64_t>(cell)).second;
    const bool may_repeat = is_text(cell) && table.columns() > 2;  // as the symbols of genes do
    if (!is_fraction(cell) && (is_new || may_repeat)) continue;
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
              .layout_is_detected = !hints.is_stated,
              .separator = preview.separator,
              .decimal_mark = mark == ',' ? ',' : '.',
              .mark_is_certain = mark != 0,
              .header_line = layout.header_line};
  table.start(table.has_header ? layout.header : std::vector<std::string>(layout.width));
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
