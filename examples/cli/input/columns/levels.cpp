#include "input/columns/levels.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "input/lookup.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// Orders levels, and is equal for spellings of one. Case counts in short codes, as in Aa and AA.
using LevelKey = std::tuple<bool, double, std::string, std::string>;

LevelKey key_of_word(const std::string& text) {
  std::string lower = loose_form(text);
  const bool is_code = text.size() <= 2 && !is_among(lower, "|m|f|y|n|no|ja|si|ok|");
  return {true, 0, std::move(lower), is_code ? text : ""};
}

LevelKey level_key(const Table& table, Cell cell) {
  return is_number(cell) ? LevelKey{false, cell, "", ""} : key_of_word(table.pool.text(cell));
}

}  // namespace

std::optional<std::size_t> same_level(const std::vector<std::string>& labels,
                                      const std::string& label) {
  // The label of a number is always spelled in the same way.
  const LevelKey key = key_of_word(label);
  auto found = std::find(labels.begin(), labels.end(), label);
  if (found == labels.end() && !plain_number(label)) {
    found = std::find_if(labels.begin(), labels.end(),
                         [&](const std::string& other) { return key_of_word(other) == key; });
  }
  if (found == labels.end()) return std::nullopt;
  return static_cast<std::size_t>(found - labels.begin());
}

std::size_t Levels::find(const std::string& wanted, std::string_view asker) const {
  const auto number = plain_number(wanted);
  const bool is_label = std::count(labels.begin(), labels.end(), wanted) > 0;
  return find_name(labels, number && !is_label ? number_text(*number) : wanted, asker);
}

Levels find_levels(const Table& table, std::size_t column, const Rows& rows) {
  struct Level {
    std::size_t first_row;
    std::size_t code;
  };
  Levels levels;
  std::map<LevelKey, Level> sorted;
  std::unordered_map<std::uint64_t, const Level*> by_cell;
  const auto bits = [&](std::size_t i) {
    return std::bit_cast<std::uint64_t>(table.at(i, column));
  };
  for (const std::size_t i : rows) {
    const Cell cell = table.at(i, column);
    if (is_missing(cell) || by_cell.contains(bits(i))) continue;
    const auto [entry, is_new] = sorted.try_emplace(level_key(table, cell), Level{i, 0});
    by_cell[bits(i)] = &entry->second;
    if (!is_new && is_text(cell)) levels.merged = table.text_of(cell);
  }
  for (auto& [key, level] : sorted) {
    level.code = levels.size();
    levels.labels.push_back(table.text_of(table.at(level.first_row, column)));
    levels.first_rows.push_back(level.first_row);
  }
  levels.counts.resize(levels.size());
  for (const std::size_t i : rows) {
    const auto entry = by_cell.find(bits(i));
    levels.codes.push_back(entry == by_cell.end() ? missing_cell
                                                  : static_cast<double>(entry->second->code));
    if (entry != by_cell.end()) ++levels.counts[entry->second->code];
  }
  return levels;
}

void report_spellings(const Levels& levels, const Table& table, std::size_t column,
                      Notices& notices) {
  constexpr std::size_t shortest_word = 4;  // shorter ones are codes, which differ by a letter
  constexpr std::size_t longest_word = 64;
  constexpr std::size_t usual_count = 3;
  if (!levels.merged.empty()) {
    notices.push_back(
        sentence({table.place(column), ": ", in_quotes(levels.merged),
                  " was joined to a value that differs only in letter case or spacing"}));
  }
  for (std::size_t a = 0; a < levels.size() && levels.size() <= most_levels; ++a) {
    const std::string& rare = levels.labels[a];
    if (levels.counts[a] > 1 || rare.size() < shortest_word || rare.size() > longest_word) continue;
    for (std::size_t b = 0; b < levels.size(); ++b) {
      const std::string& usual = levels.labels[b];
      if (levels.counts[b] < usual_count || std::any_of(usual.begin(), usual.end(), is_digit)) {
        continue;
      }
      if (edit_distance(rare, usual) > rare.size() / shortest_word) continue;
      notices.push_back(
          sentence({table.place(levels.first_rows[a], column), ": ", in_quotes(rare),
                    " was kept apart from ", in_quotes(usual), ", but may be a slip for it"}));
      break;
    }
  }
}

}  // namespace equilasso::cli::reading
