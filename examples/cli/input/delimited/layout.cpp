#include "input/delimited/layout.hpp"

#include <algorithm>

#include "input/delimited/fields.hpp"
#include "input/delimited/header_signs.hpp"
#include "input/text/headings.hpp"

namespace equilasso::cli::reading {
namespace {

class LayoutFinder {
 public:
  LayoutFinder(const Preview& preview, const LineReader& lines, const FileOptions& file,
               Notices& notices)
      : preview_(preview), lines_(lines), file_(file), notices_(notices) {
    std::vector<int> lead(preview.width);  // of numbers over words, by column
    for (const Record& record : preview.records) {
      if (!record.comment) records_.push_back(&record);
      if (record.comment || record.fields.size() != preview.width) continue;
      for (std::size_t j = 0; j < preview.width; ++j) {
        const Content content = record.fields[j].content;
        if (content == Content::word) --lead[j];
        if (content == Content::number) lead[j] += lead[j] == -1 ? 2 : 1;  // it outweighs a name
      }
      used_ = std::max(used_, record.used);
    }
    for (const int column_lead : lead) numeric_.push_back(column_lead > 0);
  }

  Layout find() {
    const bool may_have_header = file_.header.value_or(true);
    const auto first_row = std::find_if(records_.begin(), records_.end(),
                                        [&](const Record* record) { return is_row(*record); });
    if (const Record* const top = best_header(first_row)) {
      if (!may_have_header) return without_header(*top);
      if (const auto comment = header_above_words(*top)) return with_header(*comment);
      return file_.header || words_are_names(*top) ? with_header(*top) : without_header(*top);
    }
    const Record& top = first_row == records_.end() ? *records_.front() : **first_row;
    refuse_misfit_above(top);
    if (!may_have_header) return without_header(top);
    if (const auto comment = commented_header(top)) return with_header(*comment);
    if (file_.header) return with_header(top);
    if (!numbers_are_names(top, records_)) return without_header(top);
    report_numeric_header(top);
    return with_header(top);
  }

 private:
  using Position = Records::const_iterator;

  /// Whether it has numbers, and no words, in the columns that hold numbers.
  [[nodiscard]] bool is_row(const Record& record) const {
    if (record.used > preview_.width || record.fields.size() < used_) return false;
    bool has_number = false;
    for (std::size_t j = 0; j < record.used; ++j) {
      if (!numeric_[j]) continue;
      if (record.fields[j].content == Content::word) return false;
      if (record.fields[j].content == Content::number) has_number = true;
    }
    return has_number;
  }

  [[nodiscard]] bool is_as_wide_as_table(const Record& record) const {
    if (record.used > preview_.width) return file_.pad_rows;
    const bool padded_title = record.used == 1 && record.fields.size() > 1 && used_ > 1;
    return record.fields.size() + 1 >= used_ && 2 * record.used >= used_ && !padded_title;
  }

  /// The first of the fullest records above the rows. One that is mostly numbers is a faulty row.
  [[nodiscard]] const Record* best_header(Position first_row) const {
    const Record* best = nullptr;
    for (auto at = records_.begin(); at != first_row; ++at) {
      const Record& record = **at;
      if (!is_as_wide_as_table(record)) continue;
      if (best == nullptr || outranks(record, *best, first_row != records_.end())) best = &record;
    }
    return best;
  }

  /// Whether a record is a better header than one above it, which is then a title.
  [[nodiscard]] bool outranks(const Record& record, const Record& above, bool has_rows) const {
    if (record.count(Content::number) + record.count(Content::missing) > 0) return false;
    const bool follows_directly = record.line == above.end.line + 1;
    if (preview_.width == 1) {
      const bool is_sentence = above.fields[0].text.find(' ') != std::string::npos;
      return has_rows && (!follows_directly || is_sentence);
    }
    // Below a header one field short, a row of words is told by its quotes or by repeating itself.
    if (above.fields.size() + 1 == record.fields.size() && follows_directly) {
      const auto like_second = [&](const Field& f) { return f.text == record.fields[1].text; };
      const auto alike = std::count_if(record.fields.begin(), record.fields.end(), like_second);
      if (above.fields[0].quoted || alike > 1) return false;
    }
    const auto names = [](const Record& r) { return r.used - r.count(Content::empty) / 2; };
    return names(record) > names(above);
  }

  /// Whether the record has a word above a column of numbers.
  [[nodiscard]] bool names_numbers(const Record& top) const {
    for (std::size_t j = 0; j < std::min(top.used, preview_.width); ++j) {
      const Field& field = top.fields[j];
      if (numeric_[j] && field.content == Content::word && !starts_like_number(field.text)) {
        return true;
      }
    }
    return false;
  }

  /// Whether a record with words in it is the header, not a row.
  [[nodiscard]] bool words_are_names(const Record& top) const {
    constexpr std::size_t fewest_ordered_names = 5;
    if (top.fields.size() < preview_.width) return true;
    const bool any_numeric = std::find(numeric_.begin(), numeric_.end(), true) != numeric_.end();
    if (!any_numeric) return !recurs_below(top, records_);
    const std::size_t numbers = top.count(Content::number);
    const std::size_t words = top.count(Content::word);
    if (numbers == 0 && words == 0) return false;
    const bool like_row = numbers > 0 && recurs_below(top, records_);
    const bool like_header = numbers < words || ordered_numbers(top).size() >= fewest_ordered_names;
    if (like_header && !like_row) return true;
    if (like_row || !names_numbers(top)) {
      fail({lines_.place(top.line), " could be the header, or a row with a mistyped number",
            lines_.advice("say which with --header yes|no")});
    }
    report_numeric_header(top);
    return true;
  }

  void report_numeric_header(const Record& top) const {
    notices_.push_back(
        sentence({lines_.place(top.line), " holds numbers but was taken as the header",
                  lines_.advice("if it is a row, give --header no")}));
  }

  /// A comment just above the first row that has a name for each column. The preview keeps at most
  /// two there: one that starts as a header does, and the last.
  [[nodiscard]] std::optional<Record> commented_header(const Record& first_row) const {
    const Record* comment = &first_row;
    while (comment != preview_.records.data() && (comment - 1)->comment) --comment;
    for (; comment != &first_row; ++comment) {
      Record header = as_header(*comment, first_row, preview_.separator);
      const bool names_empty_columns = header.used > used_ && header.used == preview_.width;
      if (header.used != used_ && !names_empty_columns) continue;
      // Samples may be named by numbers.
      if (!is_row(header) || is_identifier_heading(header.fields[0].text)) return header;
    }
    return std::nullopt;
  }

  /// In a table of words the first row looks like a header. A comment above it is the real one if
  /// that row's words recur, or if only the comment starts with a heading such as #SampleID.
  [[nodiscard]] std::optional<Record> header_above_words(const Record& top) const {
    if (top.fields.size() < preview_.width || preview_.width < 2) return std::nullopt;
    std::optional<Record> comment = commented_header(top);
    if (!comment || names_numbers(top) || is_identifier_heading(top.fields[0].text)) return {};
    if (is_identifier_heading(comment->fields[0].text) || recurs_below(top, records_)) {
      return comment;
    }
    return std::nullopt;
  }

  /// With no header in sight, the line above the rows may be a header or row that does not fit.
  void refuse_misfit_above(const Record& first_row) const {
    const auto at = std::find(records_.begin(), records_.end(), &first_row);
    if (at == records_.begin()) return;
    const Record& above = **(at - 1);
    if (above.count(Content::number) == 0 && (above.used == 1 || file_.header == false)) return;
    fail({lines_.place(above.line), " has ", counted(above.used, "field"), " where the rows have ",
          used_,
          lines_.advice(sentence({"quote any name that holds the separator, or give --separator, "
                                  "--pad-rows or, if the line is a title, --skip-lines ",
                                  above.line}))});
  }

  [[nodiscard]] Layout with_header(const Record& top) const {
    report_titles(top);
    Layout layout{.header_line = top.line, .body = top.end};
    layout.short_header = top.fields.size() < preview_.width && top.used + 1 == used_;
    if (layout.short_header) layout.header.emplace_back();
    for (std::size_t j = 0; j < top.used; ++j) layout.header.push_back(top.fields[j].text);
    layout.fewest_fields = layout.header.size();
    layout.width = std::max(layout.header.size(), std::min(top.fields.size(), preview_.width));
    layout.header.resize(layout.width);
    return layout;
  }

  [[nodiscard]] Layout without_header(const Record& top) const {
    report_titles(top);
    const Record* const above = &top == preview_.records.data() ? nullptr : &top - 1;
    if (above != nullptr && above->comment && is_row(*above)) {
      fail({lines_.place(above->line), " could be a row or a comment",
            lines_.advice("give --comment, or remove its first character")});
    }
    return {.width = preview_.width, .fewest_fields = used_, .body = top.start};
  }

  void report_titles(const Record& top) const {
    const Record& first = *records_.front();
    if (first.line >= top.line) return;
    const auto title = std::find_if(first.fields.begin(), first.fields.end(),
                                    [](const Field& field) { return !field.text.empty(); });
    notices_.push_back(
        sentence({lines_.name(), ": the table starts on line ", top.line, "; the text above it (",
                  in_quotes(title->text), ") was skipped"}));
  }

  const Preview& preview_;
  const LineReader& lines_;
  const FileOptions& file_;
  Notices& notices_;
  Records records_;            // those that are not comments
  std::vector<bool> numeric_;  // by column
  std::size_t used_ = 0;       // the width without trailing separators
};

}  // namespace

Layout find_layout(const Preview& preview, const LineReader& lines, const FileOptions& file,
                   Notices& notices) {
  if (preview.error) std::rethrow_exception(preview.error);
  if (preview.width == 0) fail({lines.name(), " is empty: it has no rows"});
  return LayoutFinder(preview, lines, file, notices).find();
}

}  // namespace equilasso::cli::reading
