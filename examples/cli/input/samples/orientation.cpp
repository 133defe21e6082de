#include "input/samples/orientation.hpp"

#include <algorithm>

#include "input/lookup.hpp"
#include "input/samples/name_columns.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

const std::vector<std::string>& headings_of(const Table& table) {
  return table.sparse ? table.sparse->names : table.names;
}

/// How many of the target file's samples are found in the data's header, and in its rows.
struct Sightings {
  std::size_t as_columns = 0;
  std::size_t as_rows = 0;
};

Sightings find_samples(const Table& data, const Table& outcomes,
                       NameMatch (*match)(const SampleNames&, const SampleNames&)) {
  const SampleNames header = comparable(headings_of(data));
  const std::vector<std::size_t> data_columns = name_columns(data);
  Sightings found;
  for (const std::size_t b : name_columns(outcomes)) {
    const SampleNames known = names_in(outcomes, b);
    if (!counts_rows(outcomes, b)) {
      found.as_columns = std::max(found.as_columns, match(header, known).count);
    }
    for (const std::size_t a : data_columns) {
      if (counts_rows(data, a)) continue;
      found.as_rows = std::max(found.as_rows, match(names_in(data, a), known).count);
    }
  }
  return found;
}

}  // namespace

bool target_is_row(const Table& table, const std::string& target) {
  if (target.empty() || target == "last" || parse_count(target) || table.columns() == 0) {
    return false;
  }
  if (!matching_names(headings_of(table), target).empty()) return false;
  const std::size_t labels = table.first_column();
  return matching_names(table.texts_of_column(labels), target).size() == 1 &&
         mostly_differ(count_distinct(table, labels, table.all_rows()), table.rows());
}

bool samples_are_columns(const Table& data, const Table& outcomes) {
  const std::size_t columns = headings_of(data).size();
  if (data.sparse && !data.sparse->has_names) {
    return !data.has_index && columns == outcomes.rows() && data.rows() != outcomes.rows();
  }
  if (!data.has_header && !data.sparse) return false;
  const auto is_most = [&](std::size_t count) {
    return 2 * count > std::min(columns, outcomes.rows());
  };
  const Sightings exact = find_samples(data, outcomes, match_exactly);
  if (exact.as_rows > 0) return false;
  if (is_most(exact.as_columns)) return true;
  const Sightings alike = find_samples(data, outcomes, match_names);
  return alike.as_columns > alike.as_rows && is_most(alike.as_columns);
}

}  // namespace equilasso::cli::reading
