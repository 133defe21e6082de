#include "input/lists.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>

#include "input/columns/column_kind.hpp"
#include "input/delimited/decimal_mark.hpp"
#include "input/formats/formats.hpp"
#include "input/text/missing.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

Table read_list(const std::string& path, bool named, const InputOptions& data, Notices& notices) {
  Table table;
  const Remarks remarks = with_remarks(path, [&](Remarks& own) {
    InputFile file(path, FileRole::list, {.encoding = data.file.encoding}, data, own);
    file.hints = {.likely_decimal_mark = named_decimal_mark(data.file.decimal),
                  .may_be_one_column = !named,
                  .names_first = named};
    table = read_file(file);
  });
  notices.insert(notices.end(), remarks.notices.begin(), remarks.notices.end());
  notices.insert(notices.end(), remarks.warnings.begin(), remarks.warnings.end());
  return table;
}

/// Whether a heading is more likely a faulty first value, as "1O" and "about 1" are.
bool is_faulty_value(std::string_view heading) {
  const std::string_view last_word = heading.substr(heading.rfind(' ') + 1);
  if (heading == "0") return false;  // as pandas heads a series with no name
  const bool o_for_zero =
      heading.size() > 2 && lower_case(heading)[0] == 'o' && plain_number(heading.substr(1));
  return o_for_zero || is_missing_word(heading) || starts_like_number(heading) ||
         looks_numeric(last_word);
}

/// The column with one of the headings in a list for is_among.
std::optional<std::size_t> headed_column(const Table& table, std::string_view headings) {
  for (std::size_t j = 0; j < table.columns(); ++j) {
    if (is_among(lower_case(table.names[j]), headings)) return j;
  }
  return std::nullopt;
}

/// The columns that are neither empty nor row numbers beside a list of `width` columns.
std::vector<std::size_t> list_columns(const Table& table, std::size_t width) {
  std::vector<std::size_t> columns;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    if (!table.is_blank_column(j)) columns.push_back(j);
  }
  if (columns.size() > width && table.has_index && columns[0] == 0) columns.erase(columns.begin());
  return columns;
}

/// Leaves a number in every row of the column.
void require_numbers(Table& table, std::size_t column, Notices& notices) {
  const std::string heading = table.unnamed[column] ? "" : table.names[column];
  // R heads the coefficients of a Cox fit "1", and their names nothing.
  const bool is_surely_header = heading == "1" && column > 0 && table.unnamed[0];
  if (table.has_header && !is_surely_header && is_faulty_value(heading)) {
    fail(
        {table.source, ", line ", table.header_line, ": ", in_quotes(heading), " is not a number"});
  }
  ColumnJudge judge(table);
  if (judge.settle(column, table.all_rows()) == ColumnKind::faulty) {
    fail({judge.fault(), "; correct it"});
  }
  judge.report(notices);
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const Cell cell = table.at(i, column);
    if (is_missing(cell)) fail({table.place(i, column), ": the number is missing"});
    if (is_text(cell)) {
      fail({table.place(i, column), ": ", in_quotes(table.text_of(cell)), " is not a number"});
    }
  }
}

/// The rows that hold a positive infinity. They are left holding 0.
Rows take_infinities(Table& table, std::size_t column) {
  Rows rows;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const std::string text = table.text_of(table.at(i, column));
    if (!is_infinite(text) || text.starts_with('-')) continue;
    table.at(i, column) = 0;
    rows.push_back(i);
  }
  return rows;
}

std::string row_place(const Table& table, std::size_t row) {
  return sentence({table.source, ", line ", table.row_places[row]});
}

struct ListColumns {
  std::size_t name;
  std::size_t value;
};

/// The values are headed as costs, or are the one column of numbers, or come second of two.
ListColumns name_and_value(const Table& table) {
  std::vector<std::size_t> columns = list_columns(table, 2);
  std::vector<std::size_t> numeric;
  std::copy_if(columns.begin(), columns.end(), std::back_inserter(numeric), [&](std::size_t j) {
    return looks_numeric(table.text_of(table.at(0, j))) &&
           looks_numeric(table.text_of(table.at(table.rows() - 1, j)));
  });
  std::optional<std::size_t> value = headed_column(table, "|cost|costs|value|price|");
  if (!value && numeric.size() == 1) value = numeric[0];
  if (!value && columns.size() == 2) value = columns[1];
  if (!value || columns.size() < 2) {
    fail({row_place(table, 0), " has ", counted(columns.size(), "field"),
          " where a name and a number are expected"});
  }
  std::erase(columns, *value);
  return {headed_column(table, "|name|feature|variable|").value_or(columns[0]), *value};
}

std::vector<NamedValue> named_values(const std::string& path, Notices& notices,
                                     const InputOptions& data, bool allows_infinity) {
  Table table = read_list(path, true, data, notices);
  const auto [names, value] = name_and_value(table);
  const Rows infinite = allows_infinity ? take_infinities(table, value) : Rows{};
  require_numbers(table, value, notices);
  std::vector<NamedValue> values;
  std::unordered_map<std::string, std::size_t> lines;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const std::string name = table.text_of(table.at(i, names));
    if (name.empty()) fail({row_place(table, i), ": the name is missing"});
    if (const auto [first, is_new] = lines.emplace(name, table.row_places[i]); !is_new) {
      fail({row_place(table, i), ": ", in_quotes(name), " is also on line ", first->second});
    }
    values.push_back({name, table.at(i, value), row_place(table, i)});
  }
  for (const std::size_t i : infinite) values[i].value = std::numeric_limits<double>::infinity();
  return values;
}

}  // namespace
}  // namespace reading

std::vector<ListedNumber> read_numbers(const std::string& path, Notices& notices,
                                       const InputOptions& data) {
  using namespace reading;
  Table table = read_list(path, false, data, notices);
  std::vector<std::size_t> columns = list_columns(table, 1);
  if (const auto headed = headed_column(table, "|lambda|lambdas|")) columns = {*headed};
  if (columns.empty() || (columns.size() > 1 && (table.rows() > 1 || table.has_header))) {
    fail({row_place(table, 0), " has ", counted(columns.size(), "field"),
          " where one number is expected"});
  }
  std::vector<ListedNumber> numbers;
  for (const std::size_t j : columns) {
    require_numbers(table, j, notices);
    for (std::size_t i = 0; i < table.rows(); ++i) {
      numbers.push_back({table.at(i, j), row_place(table, i)});
    }
  }
  return numbers;
}

std::vector<NamedValue> read_named_values(const std::string& path, Notices& notices,
                                          const InputOptions& data) {
  return reading::named_values(path, notices, data, false);
}

std::vector<NamedValue> read_named_factors(const std::string& path, Notices& notices,
                                           const InputOptions& data) {
  return reading::named_values(path, notices, data, true);
}

std::string read_whole_file(const std::string& path, const InputLimits& limits) {
  return reading::ByteSource(path, limits.bytes, {}).read_all();
}

}  // namespace equilasso::cli
