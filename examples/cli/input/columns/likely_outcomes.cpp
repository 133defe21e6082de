#include "input/columns/likely_outcomes.hpp"

#include <algorithm>

#include "input/columns/levels.hpp"
#include "input/text/dates.hpp"
#include "input/text/headings.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// A column that has two or more values, and is of numbers or of a few words.
struct Candidate {
  std::size_t column;
  std::size_t values;
  bool is_numeric;
  bool is_at_edge;
};

std::vector<Candidate> find_candidates(const Table& table) {
  const Rows rows = table.all_rows();
  std::vector<Candidate> candidates;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    const std::string& name = table.names[j];
    if ((j == 0 && table.has_index) || is_identifier_heading(name)) continue;
    std::size_t numbers = 0;
    std::size_t texts = 0;
    for (const std::size_t i : rows) {
      numbers += is_number(table.at(i, j)) ? 1 : 0;
      texts += is_text(table.at(i, j)) ? 1 : 0;
    }
    const bool is_numeric = numbers > texts;
    if (is_date_or_time(table.text_of(table.at(0, j)))) continue;
    const std::size_t values = count_distinct(table, j, rows);
    const bool has_classes =
        values <= most_levels && (values == 2 || !mostly_differ(values, rows.size()));
    if (values < 2 || (!is_numeric && !has_classes)) continue;
    const bool is_at_edge = !table.transposed && (candidates.empty() || j + 1 == table.columns());
    candidates.push_back({j, values, is_numeric, is_at_edge});
  }
  return candidates;
}

/// Pairs each column of events with a time that stands beside it.
void add_survival(const Table& table, const std::vector<Candidate>& candidates,
                  std::vector<LikelyOutcome>& found) {
  constexpr std::size_t farthest = 2;
  for (std::size_t e = 0; e < candidates.size(); ++e) {
    const std::string& event = table.names[candidates[e].column];
    if (candidates[e].values != 2 ||
        !heading_has(event, "|event|status|dead|death|died|cnsr|cens|censor|censored|")) {
      continue;
    }
    for (std::size_t t = e - std::min(e, farthest); t <= e + farthest && t < candidates.size();
         ++t) {
      const std::string& time = table.names[candidates[t].column];
      const bool names_time =
          heading_has(time, "|time|futime|days|months|survival|aval|duration|") ||
          (t + 1 == e && time == "y");
      if (!candidates[t].is_numeric || candidates[t].values == 2 || !names_time) continue;
      found.push_back({time, event, "a time beside a column of events"});
      break;
    }
  }
}

}  // namespace

std::vector<LikelyOutcome> likely_outcomes(const Table& table) {
  constexpr std::size_t most_listed = 5;
  const std::vector<Candidate> candidates = find_candidates(table);
  std::vector<LikelyOutcome> found;
  add_survival(table, candidates, found);
  const auto add_those = [&](const char* reason, const auto& fits) {
    for (const Candidate& candidate : candidates) {
      const std::string& name = table.names[candidate.column];
      const auto has_it = [&](const LikelyOutcome& other) { return other.name == name; };
      if (found.size() >= most_listed || !fits(candidate)) continue;
      if (std::none_of(found.begin(), found.end(), has_it)) found.push_back({name, "", reason});
    }
  };
  add_those("its heading is usual for an outcome",
            [&](const Candidate& c) { return is_outcome_heading(table.names[c.column]); });
  add_those("it has two values, and comes first or last",
            [](const Candidate& c) { return c.values == 2 && c.is_at_edge; });
  add_those("it has two words", [](const Candidate& c) { return c.values == 2 && !c.is_numeric; });
  add_those("it describes the samples",
            [&](const Candidate& c) { return table.declared[c.column] == Declared::annotation; });
  if (found.empty()) {
    add_those("it is the last column",
              [&](const Candidate& c) { return c.is_at_edge && &c == &candidates.back(); });
    add_those("it has two values", [](const Candidate& c) { return c.values == 2; });
  }
  found.resize(std::min(found.size(), most_listed));
  return found;
}

}  // namespace equilasso::cli::reading
