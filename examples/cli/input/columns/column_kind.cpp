#include "input/columns/column_kind.hpp"

#include <algorithm>
#include <optional>

#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {

struct ColumnJudge::Census {
  std::size_t numbers = 0;  // infinities too
  std::size_t gap_words = 0;
  std::size_t dates = 0;
  std::size_t near_numbers = 0;
  std::size_t words = 0;
};

ColumnKind ColumnJudge::settle(std::size_t column, const Rows& rows, std::string_view advice) {
  const Census census = take_census(column, rows);
  const std::size_t others = census.dates + census.near_numbers + census.words;
  if (census.numbers == 0 && others + census.gap_words > 0) {
    return census.dates > others / 2 ? ColumnKind::dates : ColumnKind::words;
  }
  if (census.numbers < others) {
    // A few numbers among words are names or levels, unless they look measured, as beside "<0.5".
    Rows numeric;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(numeric),
                 [&](std::size_t i) { return is_number(table_.at(i, column)); });
    const bool whole = is_whole(table_, column, numeric);
    const std::size_t values = count_distinct(table_, column, numeric);
    const std::size_t texts = count_distinct(table_, column, rows) - values;
    if (whole && census.dates > others / 2) return ColumnKind::dates;
    if (whole && values < texts && census.near_numbers < census.words) return ColumnKind::words;
  }
  convert(column, rows, advice);
  return ColumnKind::numbers;
}

void ColumnJudge::report(Notices& notices) const {
  const auto add = [&](const Example& example, std::string_view like) {
    if (example.count == 0) return;
    notices.push_back(example.count == 1
                          ? example.text
                          : sentence({example.text, ", and ", example.count - 1, like}));
  };
  add(formatted_, " more with a unit or grouped digits likewise");
  add(gaps_, " more such words likewise");
}

ColumnJudge::Meaning ColumnJudge::meaning(Cell text) {
  meanings_.resize(table_.pool.texts().size());
  Meaning& known = meanings_[text_id(text) - 1];
  if (known != Meaning::unknown) return known;
  const std::string& spelled = table_.pool.text(text);
  if (is_missing_among_numbers(spelled)) return known = Meaning::missing;
  if (is_infinite(spelled)) return known = Meaning::infinity;
  if (looks_numeric(spelled)) return known = Meaning::number;
  if (is_date_or_time(spelled)) return known = Meaning::date;
  return known = starts_like_number(spelled) ? Meaning::near_number : Meaning::word;
}

ColumnJudge::Census ColumnJudge::take_census(std::size_t column, const Rows& rows) {
  Census census;
  for (const std::size_t i : rows) {
    const Cell cell = table_.at(i, column);
    if (is_missing(cell)) continue;
    const Meaning kind = is_number(cell) ? Meaning::number : meaning(cell);
    census.numbers += kind == Meaning::number || kind == Meaning::infinity ? 1 : 0;
    census.gap_words += kind == Meaning::missing ? 1 : 0;
    census.dates += kind == Meaning::date ? 1 : 0;
    census.near_numbers += kind == Meaning::near_number ? 1 : 0;
    census.words += kind == Meaning::word ? 1 : 0;
  }
  return census;
}

void ColumnJudge::convert(std::size_t column, const Rows& rows, std::string_view advice) {
  std::string unit;
  const bool has_bare = std::any_of(rows.begin(), rows.end(), [&](std::size_t i) {
    return is_number(table_.at(i, column)) && table_.at(i, column) != 0;
  });
  for (const std::size_t i : rows) {
    Cell& cell = table_.at(i, column);
    if (!is_text(cell)) continue;
    const std::string& text = table_.pool.text(cell);
    const auto note = [&](Example& example, double value) {
      cell = value;
      if (example.count++ > 0) return;
      example.text = sentence({table_.place(i, column), ": ", in_quotes(text), " was read as ",
                               is_number(value) ? number_text(value) : "a gap"});
    };
    if (meaning(cell) == Meaning::missing) {
      note(gaps_, missing_cell);
      continue;
    }
    if (const auto plain = plain_number(text, table_.decimal_mark)) {
      cell = *plain;
      continue;
    }
    const auto number = formatted_number(text, table_.decimal_mark);
    if (!number || meaning(cell) != Meaning::number) refuse(i, column, advice);
    if (number->ambiguous && !table_.mark_is_certain) {
      fail({table_.place(i, column), ": the mark in ", in_quotes(text),
            " could set off decimals or thousands; give --decimal comma or --decimal point"});
    }
    // Beside bare numbers, "5 k" or "5%" may be on another scale.
    if (unit.empty()) unit = number->unit;
    if (!number->unit.empty() && (number->unit != unit || (has_bare && !is_currency(unit)))) {
      fail({table_.place(i, column), ": ", in_quotes(text),
            " has a unit that other cells of its column lack; ", advice});
    }
    note(formatted_, number->value);
  }
}

void ColumnJudge::refuse(std::size_t row, std::size_t column, std::string_view advice) {
  const Cell cell = table_.at(row, column);
  const char* fault = " is not a number, though others in its column are; ";
  if (meaning(cell) == Meaning::infinity) fault = " is not a finite number; ";
  if (meaning(cell) == Meaning::number) {
    fault = table_.decimal_mark == '.' ? " has a decimal comma where --decimal is point; "
                                       : " has a decimal point where --decimal is comma; ";
  }
  fail({table_.place(row, column), ": ", in_quotes(table_.text_of(cell)), fault, advice});
}

bool is_identifier_name(std::string_view name) {
  if (name.size() > 40) return false;
  std::string key = lower_case(name);
  for (const std::string_view ending : {"_id", " id", ".id", "-id"}) {
    if (key.ends_with(ending)) return true;
  }
  const char before_id = name.size() > 2 ? name[name.size() - 3] : ' ';
  if ((name.ends_with("ID") || name.ends_with("Id")) && before_id >= 'a' && before_id <= 'z') {
    return true;
  }
  std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '.' || c == '#'; });
  if (key == "id" || key == "idref" || key == "rownames" || key == "identifier") return true;
  for (const std::string_view stem : {"sample", "subject", "patient", "participant", "respondent",
                                      "record", "row", "obs", "index", "name"}) {
    if (!key.starts_with(stem)) continue;
    const std::string ending = key.substr(stem.size());
    return ending.empty() || is_among(ending, "|id|no|nr|num|number|name|code|");
  }
  return false;
}

bool is_date_name(std::string_view name) {
  for (std::size_t start = 0, end = 0; start < name.size(); start = std::max(end, start + 1)) {
    for (end = start; end < name.size() && is_letter(name[end]);) {
      if (++end < name.size() && name[end - 1] >= 'a' && name[end] <= 'Z')
        break;  // as in visitDate
    }
    if (is_among(lower_case(name.substr(start, end - start)),
                 "|date|datum|fecha|timestamp|datetime|dob|"))
      return true;
  }
  return false;
}

bool is_whole(const Table& table, std::size_t column, const Rows& rows) {
  return std::none_of(rows.begin(), rows.end(), [&](std::size_t i) {
    const Cell cell = table.at(i, column);
    return is_number(cell) && cell != std::trunc(cell);
  });
}

std::size_t count_distinct(const Table& table, std::size_t column, const Rows& rows) {
  std::vector<std::uint64_t> cells;
  for (const std::size_t i : rows) {
    const Cell cell = table.at(i, column);
    if (!is_missing(cell)) cells.push_back(std::bit_cast<std::uint64_t>(cell));
  }
  std::sort(cells.begin(), cells.end());
  return std::unique(cells.begin(), cells.end()) - cells.begin();
}

bool counts_rows(const Table& table, std::size_t column) {
  for (std::size_t i = 1; i < table.rows(); ++i) {
    if (table.at(i, column) != table.at(i - 1, column) + 1) return false;
  }
  return table.rows() > 1;
}

}  // namespace equilasso::cli::reading
