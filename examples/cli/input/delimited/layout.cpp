#include "input/delimited/layout.hpp"

#include <algorithm>
#include <set>

#include "input/columns/column_kind.hpp"
#include "input/delimited/fields.hpp"

namespace equilasso::cli::reading {
namespace {

/// The numbers of a record, if they only rise or only fall, as years and wavelengths do.
std::vector<double> ordered_numbers(const Record& record) {
  std::vector<double> numbers;
  for (const Field& field : record.fields) {
    if (field.content != Content::number) continue;
    numbers.push_back(plain_number(field.text).value_or(0));
    const std::size_t n = numbers.size();
    if (n > 1 && (numbers[n - 1] - numbers[n - 2]) * (numbers[1] - numbers[0]) <= 0) return {};
  }
  return numbers;
}

class LayoutFinder {
 public:
  LayoutFinder(const Preview& preview, const LineReader& lines, const FileOptions& file,
               Notices& notices)
      : preview_(preview), lines_(lines), file_(file), notices_(notices) {
    std::vector<int> balance(preview.width);  // of numbers over words
    for (const Record& record : preview.records) {
      if (!record.comment) records_.push_back(&record);
      if (record.comment || record.fields.size() != preview.width) continue;
      for (std::size_t j = 0; j < preview.width; ++j) {
        const Content content = record.fields[j].content;
        balance[j] += content == Content::number ? 1 : content == Content::word ? -1 : 0;
        if (content == Content::number && balance[j] == 0) balance[j] = 1;  // outweighs a name
      }
      used_ = std::max(used_, record.used);
    }
    for (const int lead : balance) numeric_.push_back(lead > 0);
  }

  Layout find() {
    const auto first_row = std::find_if(records_.begin(), records_.end(),
                                        [&](const Record* record) { return is_row(*record); });
    const Record* top = best_header(first_row);
    if (top != nullptr && file_.header.value_or(true)) {
      if (file_.header || words_are_names(*top)) return with_header(*top);
    }
    if (top == nullptr) {
      top = first_row == records_.end() ? records_.front() : *first_row;
      refuse_misfit_above(*top);
      if (file_.header != false) {
        if (const auto comment = commented_header(*top)) return with_header(*comment);
        if (file_.header || numbers_are_names(*top)) return with_header(*top);
      }
    }
    return without_header(*top);
  }

 private:
  using Position = std::vector<const Record*>::const_iterator;

  /// Whether it has numbers, and no words, in the columns that hold numbers.
  [[nodiscard]] bool is_row(const Record& record) const {
    if (record.used > preview_.width || record.fields.size() < used_) return false;
    bool has_number = false;
    for (std::size_t j = 0; j < record.used; ++j) {
      if (numeric_[j] && record.fields[j].content == Content::word) return false;
      has_number = has_number || (numeric_[j] && record.fields[j].content == Content::number);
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
      if (best == nullptr) best = &record;
      if (outranks(record, *best, first_row != records_.end())) best = &record;
    }
    return best;
  }

  /// Whether a record is a better header than one above it, which is then a title.
  [[nodiscard]] bool outranks(const Record& record, const Record& above, bool has_rows) const {
    if (record.count(Content::number) + record.count(Content::missing) > 0) return false;
    if (preview_.width == 1) {
      const bool set_off =
          record.line > above.end.line + 1 || above.fields[0].text.find(' ') != std::string::npos;
      return has_rows && set_off && &record != &above;
    }
    // Below a header one field short, a row of words is told by its quotes or by repeating itself.
    if (above.fields.size() + 1 == record.fields.size() && record.line == above.end.line + 1) {
      const auto like_second = [&](const Field& f) { return f.text == record.fields[1].text; };
      if (above.fields[0].quoted ||
          std::count_if(record.fields.begin(), record.fields.end(), like_second) > 1)
        return false;
    }
    const auto names = [](const Record& r) { return r.used - r.count(Content::empty) / 2; };
    return names(record) > names(above);
  }

  /// Whether a record with words in it is the header, not a row.
  [[nodiscard]] bool words_are_names(const Record& top) const {
    if (top.fields.size() < preview_.width) return true;
    const bool any_numeric = std::find(numeric_.begin(), numeric_.end(), true) != numeric_.end();
    if (!any_numeric) return !recurs_below(top);
    bool names_numbers = false;
    for (std::size_t j = 0; j < std::min(top.used, preview_.width); ++j) {
      const Field& field = top.fields[j];
      names_numbers = names_numbers || (numeric_[j] && field.content == Content::word &&
                                        !starts_like_number(field.text));
    }
    const std::size_t numbers = top.count(Content::number);
    const bool like_row = numbers > 0 && recurs_below(top);
    if (numbers == 0 && top.count(Content::word) == 0) return false;
    if (!like_row && (numbers < top.count(Content::word) || ordered_numbers(top).size() > 4))
      return true;
    if (like_row || !names_numbers) {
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

  /// Whether a word of the record is found again in its column.
  [[nodiscard]] bool recurs_below(const Record& top) const {
    const auto same = [](const Field& a, const Field& b) { return a.text == b.text; };
    for (const Record* other : records_) {
      if (other->line <= top.line || other->fields.size() != top.fields.size()) continue;
      const bool repeat =
          std::equal(top.fields.begin(), top.fields.end(), other->fields.begin(), same);
      if (repeat && top.used > 2) continue;  // the header of a second file, joined to the first
      for (std::size_t j = 0; j < top.used; ++j) {
        if (top.fields[j].content == Content::word && same(top.fields[j], other->fields[j]))
          return true;
      }
    }
    return false;
  }

  /// Whether a record that could be a row is the header: 0,1,2 from pandas, wavelengths, or numbers
  /// in quotes above bare ones.
  [[nodiscard]] bool numbers_are_names(const Record& top) const {
    const auto stands_out = [](const Record& record) {
      const std::vector<double> numbers = ordered_numbers(record);
      const auto count = static_cast<double>(numbers.size());
      const bool counts_up = count >= (record.fields[0].text.empty() ? 1 : 3) && numbers[0] >= 0 &&
                             numbers[0] <= 1 && numbers.back() == numbers[0] + count - 1 &&
                             std::trunc(numbers[numbers.size() / 2]) == numbers[numbers.size() / 2];
      const auto quoted = [](const Field& field) { return field.quoted; };
      return counts_up || count >= 8 ||
             std::all_of(record.fields.begin(), record.fields.end(), quoted);
    };
    const auto alike = [&](const Record* r) { return r->line > top.line && stands_out(*r); };
    if (&top == records_.back()) return false;
    const bool unlike_rows =
        stands_out(top) && std::none_of(records_.begin(), records_.end(), alike);
    if (!unlike_rows && !has_heading(top) && !has_empty_corner(top)) return false;
    report_numeric_header(top);
    return true;
  }

  /// Whether a word among the numbers of a record is a usual heading, as "gene" and "class" are.
  [[nodiscard]] bool has_heading(const Record& top) const {
    const auto is_heading = [](const Field& field) {
      return field.content == Content::word &&
             (is_identifier_name(field.text) ||
              is_among(lower_case(field.text), "|gene|genes|symbol|probe|feature|variable|"));
    };
    const auto is_label = [](const Field& field) {
      return is_among(lower_case(field.text), "|class|label|group|target|outcome|status|y|");
    };
    // With features in rows, "y,1,2" is a row. The words below it then name features, and differ.
    const auto recurs = [&](const Record* other) {
      return other->line > top.line && recurs_below(*other);
    };
    const bool labelled = std::any_of(top.fields.begin(), top.fields.end(), is_label) &&
                          std::any_of(records_.begin(), records_.end(), recurs);
    return top.used > 2 && (labelled || is_heading(top.fields[0])) && !recurs_below(top);
  }

  /// Whether a record starts with an empty field above row labels: words that differ, or 0, 1, 2.
  [[nodiscard]] bool has_empty_corner(const Record& top) const {
    if (!top.fields[0].text.empty()) return false;
    std::set<std::string_view> labels;
    for (const Record* record : records_) {
      if (record->line <= top.line) continue;
      const Field& first = record->fields[0];
      const bool is_label =
          first.content == Content::word || parse_count(first.text) == labels.size();
      if (!is_label || !labels.insert(first.text).second) return false;
    }
    return true;
  }

  /// The comment just above the first row, if it has a field for each column, as NumPy writes it.
  [[nodiscard]] std::optional<Record> commented_header(const Record& first_row) const {
    if (&first_row == preview_.records.data()) return std::nullopt;
    Record comment = *(&first_row - 1);
    if (!comment.comment) return std::nullopt;
    std::string& first = comment.fields.front().text;
    if (first.size() == 1 && preview_.separator == white_space) {
      comment.fields.erase(comment.fields.begin());
      --comment.used;
    } else if (first.size() > 1 && first[0] == '#' && !first.starts_with("# of ")) {
      first = std::string(trim(first.substr(1)));
    }
    return comment.used == used_ && !is_row(comment) ? std::optional(comment) : std::nullopt;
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
    const bool rows_start_like_comments =
        &top != preview_.records.data() && (&top - 1)->comment && is_row(*(&top - 1));
    if (rows_start_like_comments) {
      fail({lines_.place((&top - 1)->line), " could be a row or a comment",
            lines_.advice("give --comment, or remove its first character")});
    }
    return {.width = preview_.width, .fewest_fields = used_, .body = top.start};
  }

  void report_titles(const Record& top) const {
    const Record& first = *records_.front();
    if (first.line >= top.line) return;
    notices_.push_back(
        sentence({lines_.name(), ": the table starts on line ", top.line, "; the text above it (",
                  in_quotes(first.fields.front().text), ") was skipped"}));
  }

  const Preview& preview_;
  const LineReader& lines_;
  const FileOptions& file_;

  Notices& notices_;
  std::vector<const Record*> records_;  // those that are not comments
  std::vector<bool> numeric_;           // by column
  std::size_t used_ = 0;                // the width without trailing separators
};

}  // namespace

Layout find_layout(const Preview& preview, const LineReader& lines, const FileOptions& file,
                   Notices& notices) {
  if (preview.error) std::rethrow_exception(preview.error);
  if (preview.width == 0) fail({lines.name(), " is empty: it has no rows"});
  return LayoutFinder(preview, lines, file, notices).find();
}

}  // namespace equilasso::cli::reading
