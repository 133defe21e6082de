#include "input/lists.hpp"

#include <algorithm>
#include <unordered_map>

#include "input/column_kind.hpp"
#include "input/fields.hpp"
#include "input/table_reader.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

/// Whether each line but a header is one number, so that the comma in 0,5 parts no fields.
bool has_one_number_a_line(LineReader& lines) {
  const LineReader::Bookmark top = lines.bookmark();
  std::size_t numbers = 0;
  bool fits = true;
  for (std::string_view line; fits && numbers < 1000 && lines.next(line);) {
    line = trim(line);
    if (line.empty() || starts_like_comment(line)) continue;
    const bool is_value =
        !line.starts_with(',') && (plain_number(line, '.') || plain_number(line, ','));
    fits = is_value || (numbers == 0 && line.find(',') == line.npos);
    numbers += is_value ? 1 : 0;
  }
  lines.go_to(top);
  return fits && numbers > 0;
}

Table read_list(const std::string& path, bool named, const InputOptions& data, Notices& notices) {
  FileOptions file{.encoding = data.file.encoding};
  LineReader lines(path, file, data.limits, data.poll);
  if (!named && has_one_number_a_line(lines)) {
    file.separator = "none";
  }
  return read_table(lines, file,
                    {.flag_prefix = "", .likely_decimal = data.file.decimal, .names_first = named},
                    notices);
}

/// The columns that are neither empty nor row numbers beside a list of `width` columns.
std::vector<std::size_t> list_columns(const Table& table, std::size_t width) {
  std::vector<std::size_t> columns;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    if (!table.is_void(j)) columns.push_back(j);
  }
  if (columns.size() > width && table.has_index && columns[0] == 0) columns.erase(columns.begin());
  return columns;
}

/// Leaves a number in every row of the column.
void require_numbers(Table& table, std::size_t column, Notices& notices) {
  const std::string& heading = table.names[column];
  const bool is_value =
      is_gap_word(heading) || (starts_like_number(heading) && !parse_count(heading));
  if (is_value) {
    fail(
        {table.source, ", line ", table.header_line, ": ", in_quotes(heading), " is not a number"});
  }
  ColumnJudge judge(table);
  judge.settle(column, table.all_rows(), "correct it");
  judge.report(notices);
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const Cell cell = table.at(i, column);
    if (is_gap(cell)) fail({table.place(i, column), ": the number is missing"});
    if (is_text(cell))
      fail({table.place(i, column), ": ", in_quotes(table.spell(cell)), " is not a number"});
  }
}

std::string row_place(const Table& table, std::size_t row) {
  return sentence({table.source, ", line ", table.row_places[row]});
}

/// Of the columns after the names: the only one, or the one headed as a cost, or the one of
/// numbers.
std::size_t value_column(const Table& table, const std::vector<std::size_t>& columns) {
  if (columns.size() == 2) return columns[1];
  std::vector<std::size_t> numeric;
  for (std::size_t k = 1; k < columns.size(); ++k) {
    if (is_among(lower_case(table.names[columns[k]]), "|cost|costs|value|price|"))
      return columns[k];
    if (looks_numeric(table.spell(table.at(0, columns[k])))) numeric.push_back(columns[k]);
  }
  if (numeric.size() == 1) return numeric[0];
  fail({row_place(table, 0), " has ", counted(columns.size(), "field"),
        " where a name and a number are expected"});
}

}  // namespace
}  // namespace reading

std::vector<ListedNumber> read_numbers(const std::string& path, Notices& notices,
                                       const InputOptions& data) {
  using namespace reading;
  Table table = read_list(path, false, data, notices);
  const std::vector<std::size_t> columns = list_columns(table, 1);
  if (columns.empty() || (columns.size() > 1 && (table.rows() > 1 || table.has_header))) {
    fail({row_place(table, 0), " has ", counted(columns.size(), "field"),
          " where one number is expected"});
  }
  std::vector<ListedNumber> numbers;
  for (const std::size_t j : columns) {
    require_numbers(table, j, notices);
    for (std::size_t i = 0; i < table.rows(); ++i)
      numbers.push_back({table.at(i, j), row_place(table, i)});
  }
  return numbers;
}

std::vector<NamedValue> read_named_values(const std::string& path, Notices& notices,
                                          const InputOptions& data) {
  using namespace reading;
  Table table = read_list(path, true, data, notices);
  const std::vector<std::size_t> columns = list_columns(table, 2);
  const std::size_t value = value_column(table, columns);
  require_numbers(table, value, notices);
  std::vector<NamedValue> values;
  std::unordered_map<std::string, std::size_t> lines;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    const std::string name = table.spell(table.at(i, columns[0]));
    if (name.empty()) fail({row_place(table, i), ": the name is missing"});
    if (const auto [first, is_new] = lines.emplace(name, table.row_places[i]); !is_new) {
      fail({row_place(table, i), ": ", in_quotes(name), " is also on line ", first->second});
    }
    values.push_back({name, table.at(i, value), row_place(table, i)});
  }
  return values;
}

}  // namespace equilasso::cli
