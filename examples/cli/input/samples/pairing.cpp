#include "input/samples/pairing.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "input/columns/column_kind.hpp"
#include "input/lookup.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

using Names = std::vector<std::string>;

Names spelled(const Table& table, std::size_t column) {
  Names names;
  for (std::size_t i = 0; i < table.rows(); ++i)
    names.push_back(table.text_of(table.at(i, column)));
  return names;
}

std::size_t count_shared(const Names& a, const Names& b) {
  std::unordered_set<std::string_view> left(a.begin(), a.end());
  left.erase("");
  std::size_t count = 0;
  for (const std::string& name : b) count += left.erase(name);
  return count;
}

bool mostly_differ(const Table& table, std::size_t column) {
  const Rows rows = table.all_rows();
  return 4 * count_distinct(table, column, rows) > 3 * rows.size() && is_whole(table, column, rows);
}

/// How surely a column holds sample names. Row numbers come last, since files that were sorted
/// differently have the same ones.
enum class Trust { row_numbers, numbers, names };

struct Key {
  std::size_t column;
  Trust trust;
};

/// With --id, that column if the table has it. Else its name columns, and whole numbers that mostly
/// differ if they come first or the other table has their heading too.
std::vector<Key> keys_of(const Table& table, const Table& other, const InputOptions& options) {
  const bool by_position = parse_count(options.id) || options.id == "last";
  if (by_position || !matching_names(table.names, options.id).empty()) {
    return {{find_column(table.names, options.id, "--id"), Trust::names}};
  }
  std::vector<Key> keys;
  for (const std::size_t j : name_columns(table)) {
    const bool numbered = j == 0 && table.has_index && counts_rows(table, j);
    keys.push_back({j, numbered ? Trust::row_numbers : Trust::names});
  }
  const std::unordered_set<std::string_view> headings(other.names.begin(), other.names.end());
  for (std::size_t j = 0; j < table.columns() && table.columns() > 1 && keys.size() < 8; ++j) {
    const bool placed =
        j == 0 ? !table.has_index : !table.unnamed[j] && headings.contains(table.names[j]);
    const bool is_target = table.names[j] == options.target || parse_count(options.target) == j + 1;
    if (placed && !is_target && is_number(table.at(0, j)) && mostly_differ(table, j))
      keys.push_back({j, Trust::numbers});
  }
  return keys;
}

/// Of the most trusted pairs of columns, the one that shares the most names.
void choose_keys(const Table& data, const Table& outcomes, const InputOptions& options,
                 Pairing& pairing) {
  std::optional<std::pair<Trust, std::size_t>> best;
  const std::vector<Key> outcome_keys = keys_of(outcomes, data, options);
  for (const Key a : keys_of(data, outcomes, options)) {
    const Names names = spelled(data, a.column);
    for (const Key b : outcome_keys) {
      const std::size_t shared = count_shared(names, spelled(outcomes, b.column));
      const std::pair score{std::min(a.trust, b.trust), shared};
      const bool guessed = a.trust == Trust::numbers || b.trust == Trust::numbers;
      if (guessed && 10 * shared < 9 * std::min(data.rows(), outcomes.rows())) continue;
      if ((score.first != Trust::names && shared == 0) || score <= best) continue;
      best = score;
      pairing.data_names = a.column;
      pairing.outcome_names = b.column;
    }
  }
}

void pair_by_order(const Table& data, const Table& outcomes, Pairing& pairing, Notices& notices) {
  if (data.rows() != outcomes.rows()) {
    fail({data.source, " has ", counted(data.rows(), "sample"), " but ", outcomes.source, " has ",
          outcomes.rows(), ", and they cannot be matched by name; check --id, --transpose, ",
          "--header and --target-header"});
  }
  pairing.data = pairing.outcomes = data.all_rows();
  notices.push_back(sentence({"the rows of ", outcomes.source, " were paired with the samples of ",
                              data.source, " in their order"}));
}

void pair_by_name(const Table& data, std::size_t a, const Table& outcomes, std::size_t b,
                  Pairing& pairing, Notices& notices) {
  const Names samples = spelled(data, a);
  const Names known = spelled(outcomes, b);
  if (samples == known) {
    pairing.data = pairing.outcomes = data.all_rows();
    return;
  }
  const std::size_t shared = count_shared(samples, known);
  // Rows that one file numbered afresh would match in part, and wrongly.
  const bool renumbered = samples.size() == known.size() && shared < known.size() &&
                          (counts_rows(data, a) || counts_rows(outcomes, b));
  if (renumbered || shared == 0) {
    fail({"the sample names of ", data.place(a), " (", listed(samples, 2), ") are not those of ",
          outcomes.place(b), " (", listed(known, 2), "); give --id, or --match-by-order"});
  }
  std::unordered_map<std::string_view, std::size_t> rows;
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (!known[i].empty() && !rows.emplace(known[i], i).second) {
      fail({outcomes.place(i, b), ": the sample ", in_quotes(known[i]),
            " is listed twice; remove one, or give --id or --match-by-order"});
    }
  }
  Names unmatched;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto row = rows.find(samples[i]);
    if (row == rows.end()) {
      unmatched.push_back(samples[i]);
      continue;
    }
    pairing.data.push_back(i);
    pairing.outcomes.push_back(row->second);
  }
  notices.push_back(sentence({counted(pairing.data.size(), "sample"),
                              " matched by name: ", data.place(a), " with ", outcomes.place(b)}));
  if (unmatched.empty()) return;
  notices.push_back(sentence({"dropped ", counted(unmatched.size(), "sample"), " that ",
                              outcomes.source, " does not list: ", listed(unmatched)}));
}

}  // namespace

std::vector<std::size_t> name_columns(const Table& table) {
  constexpr std::size_t most = 4;
  std::vector<std::size_t> columns;
  for (std::size_t j = 0; j < table.columns() && columns.size() < most; ++j) {
    const auto is_word = [&](std::size_t i) {
      const Cell cell = table.at(i, j);
      return is_text(cell) && !looks_numeric(table.pool.text(cell)) &&
             !is_date_or_time(table.pool.text(cell));
    };
    const bool labelled = (j == 0 && table.has_index) || is_identifier_name(table.names[j]);
    const bool worded = is_word(0) || is_word(table.rows() - 1);
    if (labelled ? is_whole(table, j, table.all_rows()) && !table.is_blank_column(j)
                 : worded && table.rows() > 2 && mostly_differ(table, j)) {
      columns.push_back(j);
    }
  }
  return columns;
}

Pairing pair_rows(const Table& data, const Table& outcomes, const InputOptions& options,
                  Notices& notices) {
  Pairing pairing;
  if (!options.match_by_order) choose_keys(data, outcomes, options, pairing);
  if (pairing.data_names && pairing.outcome_names) {
    pair_by_name(data, *pairing.data_names, outcomes, *pairing.outcome_names, pairing, notices);
  } else {
    pair_by_order(data, outcomes, pairing, notices);
  }
  return pairing;
}

bool samples_are_columns(const Table& data, const Table& outcomes) {
  if (!data.has_header) return false;
  std::size_t as_columns = 0;
  std::size_t as_rows = 0;
  for (const std::size_t b : name_columns(outcomes)) {
    const Names known = spelled(outcomes, b);
    if (!counts_rows(outcomes, b))
      as_columns = std::max(as_columns, count_shared(known, data.names));
    for (const std::size_t a : name_columns(data)) {
      as_rows = std::max(as_rows, counts_rows(data, a) ? 0 : count_shared(known, spelled(data, a)));
    }
  }
  return as_rows == 0 && 2 * as_columns > std::min(data.columns(), outcomes.rows());
}

}  // namespace equilasso::cli::reading
