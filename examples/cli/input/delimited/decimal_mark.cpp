#include "input/delimited/decimal_mark.hpp"

#include <algorithm>

#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

bool texts_prove(const Table& table, char mark) {
  const auto& texts = table.pool.texts();
  return std::any_of(texts.begin(), texts.end(),
                     [&](const std::string& text) { return proves_mark(text, mark); });
}

/// Whether some number is one that a point between thousands cannot give.
bool numbers_prove_point(const Table& table) {
  const Cell* const cells = &table.at(0, 0);
  return std::any_of(cells, cells + table.rows() * table.columns(), [](Cell cell) {
    if (!is_fraction(cell)) return false;
    return std::abs(cell) < 1 || std::abs(cell) >= 1000 || std::round(cell * 1000) / 1000 != cell;
  });
}

}  // namespace

char named_decimal_mark(const std::string& name) {
  if (name == "." || name == "point") return '.';
  if (name == "," || name == "comma") return ',';
  if (!name.empty()) fail({"--decimal: ", in_quotes(name), " is not point or comma"});
  return 0;
}

char proven_decimal_mark(const Preview& preview) {
  constexpr int decisive_lead = 100;
  int lead = 0;  // of points over commas
  bool proved = false;
  for (const Record& record : preview.records) {
    if (record.comment || record.fields.size() != preview.width) continue;
    for (const Field& field : record.fields) {
      if (field.content != Content::number || std::abs(lead) == decisive_lead) continue;
      const bool point = proves_mark(field.text, '.');
      if (!point && !proves_mark(field.text, ',')) continue;
      lead += point ? 1 : -1;
      proved = true;
    }
  }
  if (!proved) return 0;
  return lead >= 0 ? '.' : ',';
}

std::string_view doubtful_point(std::string_view line) {
  constexpr std::string_view bounds = " \t,;|\"+-";
  for (auto point = line.find('.'); point != line.npos; point = line.find('.', point + 1)) {
    std::size_t first = point;
    std::size_t last = point + 1;
    while (first > 0 && is_digit(line[first - 1])) --first;
    while (last < line.size() && is_digit(line[last])) ++last;
    const bool alone = (first == 0 || bounds.find(line[first - 1]) != bounds.npos) &&
                       (last == line.size() || bounds.find(line[last]) != bounds.npos);
    const bool three_digits_follow = last == point + 4;
    const bool could_lead_thousands = first < point && point <= first + 3 && line[first] != '0';
    if (alone && three_digits_follow && could_lead_thousands) {
      return line.substr(first, last - first);
    }
  }
  return {};
}

void settle_decimal_mark(Table& table, char separator, const std::string& doubt) {
  table.mark_is_certain = true;
  if (numbers_prove_point(table) || texts_prove(table, '.')) return;
  const bool comma = texts_prove(table, ',');
  if (!doubt.empty() && (comma || separator == ';')) {
    fail({doubt, " could set off decimals or thousands; give --decimal point or --decimal comma"});
  }
  if (comma) table.decimal_mark = ',';
  table.mark_is_certain = comma || (separator == ',' && !doubt.empty());
}

}  // namespace equilasso::cli::reading
