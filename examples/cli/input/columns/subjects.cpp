#include "input/columns/subjects.hpp"

#include <algorithm>

#include "input/columns/levels.hpp"
#include "input/text/headings.hpp"

namespace equilasso::cli::reading {

std::optional<Subjects> find_subjects(const Samples& samples, const ColumnPlans& plans) {
  // With fewer different names, a column holds groups such as sites, or one filler for all rows.
  constexpr std::size_t least_subjects = 6;
  const Table& table = samples.data;
  const bool are_named = !samples.options.start.empty() && !samples.options.id.empty();
  for (std::size_t j = 0; j < plans.dense.size(); ++j) {
    // Free text in any but the first column is more likely a note than a name.
    const Role role = plans.dense[j].role;
    const bool is_text_first = role == Role::free_text && j == table.first_column();
    const bool is_set_aside = role == Role::ignored || role == Role::folds;
    const bool is_set_aside_name =
        is_set_aside && identifier_hint(table.names[j]) == IdentifierHint::strong;
    const bool is_name = role == Role::sample_names || role == Role::identifier;
    if (are_named ? role != Role::sample_names : !is_name && !is_text_first && !is_set_aside_name)
      continue;
    // Most such columns have no repeat, and finding that out costs far less than their levels.
    if (count_distinct(table, j, samples.rows.data) == samples.rows.data.size()) continue;

    const Levels levels = find_levels(table, j, samples.rows.data);
    const bool repeats = std::any_of(levels.counts.begin(), levels.counts.end(),
                                     [](std::size_t count) { return count > 1; });
    if (!repeats || (levels.size() < least_subjects && !are_named)) continue;
    Subjects subjects{table.unnamed[j] ? std::to_string(j + 1) : table.names[j]};
    for (const double code : levels.codes) {
      subjects.codes.push_back(is_number(code) ? static_cast<Eigen::Index>(code) : -1);
    }
    return subjects;
  }
  return std::nullopt;
}

}  // namespace equilasso::cli::reading
