#include "input/delimited/header_signs.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "input/delimited/fields.hpp"
#include "input/text/headings.hpp"

namespace equilasso::cli::reading {
namespace {

std::vector<double> numbers_in(const Record& record) {
  std::vector<double> numbers;
  for (const Field& field : record.fields) {
    if (field.content == Content::number) numbers.push_back(plain_number(field.text).value_or(0));
  }
  return numbers;
}

/// Whether the numbers count from 0 or 1. After pandas.concat the count starts again, as in
/// 0,1,2,3,0, so a long enough start will do.
bool counts_up(const Record& record) {
  constexpr std::size_t convincing_start = 4;
  const std::vector<double> numbers = numbers_in(record);
  if (numbers.empty() || (numbers[0] != 0 && numbers[0] != 1)) return false;
  std::size_t run = 1;
  while (run < numbers.size() && numbers[run] == numbers[run - 1] + 1) ++run;
  const std::size_t fewest = record.fields[0].text.empty() ? 1 : 3;
  return (run == numbers.size() && run >= fewest) ||
         (run >= convincing_start && 2 * run >= numbers.size());
}

bool is_evenly_spaced(const Record& record) {
  constexpr std::size_t fewest_numbers = 5;
  constexpr double rounding = 1e-6;  // of steps between decimals, relative to the step
  const std::vector<double> numbers = ordered_numbers(record);
  if (numbers.size() < fewest_numbers) return false;
  const double step = numbers[1] - numbers[0];
  const auto breaks_step = [&](double a, double b) {
    return std::abs(b - a - step) > rounding * std::abs(step);
  };
  return std::adjacent_find(numbers.begin(), numbers.end(), breaks_step) == numbers.end();
}

bool is_long_and_ordered(const Record& record) {
  constexpr std::size_t fewest_numbers = 8;  // in order by chance once in 20,000 rows
  return ordered_numbers(record).size() >= fewest_numbers;
}

bool is_all_quoted(const Record& record) {
  return std::all_of(record.fields.begin(), record.fields.end(),
                     [](const Field& field) { return field.quoted; });
}

/// Whether a word among the numbers of a record is a usual heading, as "gene" and "class" are.
bool has_heading(const Record& top, const Records& records) {
  if (top.used <= 2 || recurs_below(top, records)) return false;
  const Field& first = top.fields[0];
  if (first.content == Content::word &&
      (is_identifier_heading(first.text) ||
       is_among(lower_case(first.text), "|gene|genes|symbol|probe|feature|variable|"))) {
    return true;
  }
  const auto names_outcome = [](const Field& field) {
    return is_among(lower_case(field.text), "|class|label|group|target|outcome|status|y|");
  };
  // With features in rows, "y,1,2" is a row. The words below it then name features, and differ.
  const auto repeats_a_word = [&](const Record* other) {
    return other->line > top.line && recurs_below(*other, records);
  };
  return std::any_of(top.fields.begin(), top.fields.end(), names_outcome) &&
         std::any_of(records.begin(), records.end(), repeats_a_word);
}

/// Whether a record starts with an empty field above row labels: words that differ, or 0, 1, 2.
bool has_empty_corner(const Record& top, const Records& records) {
  if (!top.fields[0].text.empty()) return false;
  std::set<std::string_view> labels;
  for (const Record* record : records) {
    if (record->line <= top.line) continue;
    const Field& first = record->fields[0];
    const bool is_label =
        first.content == Content::word || parse_count(first.text) == labels.size();
    if (!is_label || !labels.insert(first.text).second) return false;
  }
  return true;
}

/// Whether the record is "0,1" and the rows below start with fractions.
bool numbers_two_columns(const Record& top, const Records& records) {
  if (top.used != 2 || top.fields[0].text != "0" || top.fields[1].text != "1") return false;
  return std::all_of(records.begin(), records.end(), [&](const Record* other) {
    return other->line <= top.line || other->fields[0].text.find('.') != std::string::npos;
  });
}

/// Whether the words after a # name what is counted: "of visits", "visits", "children".
bool names_counted_things(std::string_view text) {
  const std::string word = lower_case(text.substr(0, text.find(' ')));
  const bool is_plural = word.size() > 3 && word.ends_with('s') && !word.ends_with("ss") &&
                         !word.ends_with("us") && !word.ends_with("is");
  return is_plural || is_among(word, "|of|children|people|teeth|");
}

/// NumPy writes every number of a table in one format, with as many characters after its point.
bool is_in_one_format(const Record& row) {
  std::set<std::size_t> tails;
  for (const Field& field : row.fields) {
    const std::size_t point = field.text.find('.');
    if (point == std::string::npos) return false;
    tails.insert(field.text.size() - point);
  }
  return tails.size() == 1;
}

}  // namespace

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

bool recurs_below(const Record& top, const Records& records) {
  const auto same = [](const Field& a, const Field& b) { return a.text == b.text; };
  for (const Record* other : records) {
    if (other->line <= top.line || other->fields.size() != top.fields.size()) continue;
    const bool repeat =
        std::equal(top.fields.begin(), top.fields.end(), other->fields.begin(), same);
    if (repeat && top.used > 2) continue;  // the header of a second file, joined to the first
    for (std::size_t j = 0; j < top.used; ++j) {
      const Field& field = top.fields[j];
      if (field.content == Content::word && same(field, other->fields[j])) return true;
    }
  }
  return false;
}

bool numbers_are_names(const Record& top, const Records& records) {
  if (&top == records.back()) return false;
  for (const auto sign : {counts_up, is_evenly_spaced, is_long_and_ordered, is_all_quoted}) {
    const auto row_has_it = [&](const Record* row) { return row->line > top.line && sign(*row); };
    if (sign(top) && std::none_of(records.begin(), records.end(), row_has_it)) return true;
  }
  return has_heading(top, records) || has_empty_corner(top, records) ||
         numbers_two_columns(top, records);
}

Record as_header(Record comment, const Record& first_row, char separator) {
  std::string& first = comment.fields.front().text;
  if (first.size() == 1 && separator == white_space) {
    comment.fields.erase(comment.fields.begin());
    --comment.used;
  } else if (first.size() > 1 && first[0] == '#') {
    const bool means_number = first[1] == ' ' && names_counted_things(first.substr(2)) &&
                              (first.starts_with("# of ") || !is_in_one_format(first_row));
    if (!means_number) first = std::string(trim(first.substr(1)));
  }
  return comment;
}

}  // namespace equilasso::cli::reading
