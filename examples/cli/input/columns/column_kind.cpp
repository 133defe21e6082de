#include "input/columns/column_kind.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "input/text/dates.hpp"
#include "input/text/missing.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// Whether the text is a measurement beyond a limit of detection, as "<0.5" is.
bool is_bound(std::string_view text) {
  for (const std::string_view sign : {"<", ">", "~", "=", "\u2264", "\u2265"}) {
    if (take_prefix(text, sign)) return starts_like_number(text);
  }
  return false;
}

/// Whether the words after the numbers are too many to be units, as in "12 Main" and "5 High".
bool has_many_units(const Table& table, std::size_t column, const Rows& rows) {
  constexpr std::size_t most_units = 4;
  std::set<std::string> units;
  for (const std::size_t i : rows) {
    const Cell cell = table.at(i, column);
    if (!is_text(cell)) continue;
    const auto number = formatted_number(table.pool.text(cell), table.decimal_mark);
    if (number) units.insert(number->unit);
    if (units.size() > most_units) return true;
  }
  return false;
}

}  // namespace

/// The cells of a column by their meaning.
struct ColumnJudge::Census {
  std::size_t numbers = 0;  // infinities too
  std::size_t missing_words = 0;
  std::size_t dates = 0;
  std::size_t bounds = 0;
  std::size_t words = 0;

  [[nodiscard]] std::size_t others() const { return dates + bounds + words; }
  [[nodiscard]] bool is_mostly_dates() const { return dates > others() / 2; }
};

ColumnKind ColumnJudge::settle(std::size_t column, const Rows& rows) {
  const Census census = take_census(column, rows);
  if (census.numbers == 0 && census.others() + census.missing_words > 0) {
    return census.is_mostly_dates() ? ColumnKind::dates : ColumnKind::words;
  }
  if (census.others() > 0) {
    const ColumnKind kind = kind_of_mixture(census, column, rows);
    if (kind != ColumnKind::numbers) return kind;
  }
  return convert(column, rows);
}

/// For a column with both numbers and other text. It is one of numbers, and so faulty, unless the
/// numbers are only some of its labels or notes.
ColumnKind ColumnJudge::kind_of_mixture(const Census& census, std::size_t column,
                                        const Rows& rows) {
  constexpr std::size_t fewest_different_notes = 5;
  Rows numeric;
  Rows worded;
  for (const std::size_t i : rows) {
    const Cell cell = table_.at(i, column);
    if (is_number(cell)) numeric.push_back(i);
    if (is_text(cell) && meaning(cell) == Meaning::word) worded.push_back(i);
  }
  const bool whole = is_whole(table_, column, numeric);
  const std::size_t values = count_distinct(table_, column, numeric);
  const std::size_t texts = count_distinct(table_, column, rows) - values;
  const bool numbers_are_few = census.numbers < census.others();
  if (numbers_are_few && whole && census.is_mostly_dates()) return ColumnKind::dates;
  if (census.bounds >= census.words) return ColumnKind::numbers;
  if (numbers_are_few && whole && values < texts) return ColumnKind::words;

  // Slips and excuses in a measurement are rare, and the excuses repeat.
  const bool words_vary = count_distinct(table_, column, worded) >= fewest_different_notes;
  const bool words_are_common = numbers_are_few || (whole && 10 * census.words >= census.numbers);
  const auto is_wordy = [&](std::size_t i) {
    const std::string& text = table_.pool.text(table_.at(i, column));
    return !starts_like_number(text) || text.find(' ') != text.npos;
  };
  const bool are_no_slips =
      2 * std::count_if(worded.begin(), worded.end(), is_wordy) > std::ssize(worded);
  return words_vary && words_are_common && are_no_slips ? ColumnKind::free_text
                                                        : ColumnKind::numbers;
}

void ColumnJudge::report(Notices& notices) const {
  const auto add = [&](const Example& example, std::string_view likewise) {
    if (example.count == 0) return;
    const std::size_t more = example.count - 1;
    notices.push_back(more == 0 ? example.text
                                : sentence({example.text, ", and ", more, likewise}));
  };
  add(formatted_, " more with a unit or grouped digits likewise");
  add(missing_, " more such words likewise");
}

ColumnJudge::Meaning ColumnJudge::meaning(Cell text) {
  const auto classify = [](const std::string& written) {
    if (is_missing_among_numbers(written)) return Meaning::missing;
    if (is_infinite(written)) return Meaning::infinity;
    if (looks_numeric(written)) return Meaning::number;
    if (is_date_or_time(written)) return Meaning::date;
    return is_bound(written) ? Meaning::bound : Meaning::word;
  };
  if (text_id(text) > meanings_.size()) meanings_.resize(table_.pool.texts().size());
  Meaning& known = meanings_[text_id(text) - 1];
  if (known == Meaning::unknown) known = classify(table_.pool.text(text));
  return known;
}

ColumnJudge::Census ColumnJudge::take_census(std::size_t column, const Rows& rows) {
  Census census;
  for (const std::size_t i : rows) {
    const Cell cell = table_.at(i, column);
    if (is_missing(cell)) continue;
    const Meaning kind = is_number(cell) ? Meaning::number : meaning(cell);
    if (kind == Meaning::number || kind == Meaning::infinity) ++census.numbers;
    if (kind == Meaning::missing) ++census.missing_words;
    if (kind == Meaning::date) ++census.dates;
    if (kind == Meaning::bound) ++census.bounds;
    if (kind == Meaning::word) ++census.words;
  }
  return census;
}

ColumnKind ColumnJudge::convert(std::size_t column, const Rows& rows) {
  // Beside bare numbers, "5 k" or "5%" may be on another scale. Zero is the same on any.
  const bool has_bare_numbers = std::any_of(rows.begin(), rows.end(), [&](std::size_t i) {
    return is_number(table_.at(i, column)) && table_.at(i, column) != 0;
  });
  std::string unit;
  for (const std::size_t i : rows) {
    const Cell cell = table_.at(i, column);
    if (!is_text(cell)) continue;
    const std::string& text = table_.pool.text(cell);
    if (meaning(cell) == Meaning::missing) {
      replace(i, column, missing_cell, missing_);
      continue;
    }
    if (const auto plain = plain_number(text, table_.decimal_mark)) {
      table_.at(i, column) = *plain;
      continue;
    }
    const auto number = formatted_number(text, table_.decimal_mark);
    if (!number || meaning(cell) != Meaning::number) {
      return find_fault(i, column, describe_fault(cell));
    }
    if (number->ambiguous && !table_.mark_is_certain) {
      fail({table_.place(i, column), ": the mark in ", in_quotes(text),
            " could set off decimals or thousands; give --decimal comma or --decimal point"});
    }
    if (unit.empty()) unit = number->unit;
    const bool unit_fits = number->unit == unit && (!has_bare_numbers || is_currency(unit));
    if (!number->unit.empty() && !unit_fits) {
      if (has_many_units(table_, column, rows)) return ColumnKind::free_text;
      return find_fault(i, column, " has a unit that other cells of its column lack");
    }
    replace(i, column, number->value, formatted_);
  }
  return ColumnKind::numbers;
}

void ColumnJudge::replace(std::size_t row, std::size_t column, Cell value, Example& example) {
  Cell& cell = table_.at(row, column);
  if (example.count == 0) {
    example.text = sentence({table_.place(row, column), ": ", in_quotes(table_.text_of(cell)),
                             " was read as ", is_number(value) ? number_text(value) : "missing"});
  }
  ++example.count;
  cell = value;
}

ColumnKind ColumnJudge::find_fault(std::size_t row, std::size_t column, std::string_view what) {
  const std::string text = table_.text_of(table_.at(row, column));
  fault_ = sentence({table_.place(row, column), ": ", in_quotes(text), what});
  return ColumnKind::faulty;
}

const char* ColumnJudge::describe_fault(Cell text) {
  if (meaning(text) == Meaning::infinity) return " is not a finite number";
  if (meaning(text) != Meaning::number) return " is not a number, though others in its column are";
  return table_.decimal_mark == '.' ? " has a decimal comma where --decimal is point"
                                    : " has a decimal point where --decimal is comma";
}

}  // namespace equilasso::cli::reading
