#include "commands/feature_lists.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>
#include <unordered_map>

#include "format/words.hpp"
#include "input/lists.hpp"
#include "input/lookup.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli {
namespace {

using reading::fail;
using reading::in_quotes;

/// Finds features by name, in constant time when the name is exact.
class FeatureFinder {
 public:
  explicit FeatureFinder(const std::vector<std::string>& names) : names_(names) {
    for (Index j = 0; j < std::ssize(names); ++j) columns_.emplace(names[j], j);
  }

  [[nodiscard]] bool has(std::string_view name) const { return columns_.contains(name); }

  [[nodiscard]] Index one(std::string_view name, std::string_view asker) const {
    return has(name) ? columns_.at(name) : static_cast<Index>(find_name(names_, name, asker));
  }

  /// The feature of that name or, for a column of words, its indicators "name=word".
  [[nodiscard]] Indices all(std::string_view name, std::string_view asker) const {
    Indices indicators;
    const std::string prefix = sentence({name, "="});
    for (Index j = 0; !has(name) && j < std::ssize(names_); ++j) {
      if (names_[j].starts_with(prefix)) indicators.push_back(j);
    }
    return indicators.empty() ? Indices{one(name, asker)} : indicators;
  }

 private:
  const std::vector<std::string>& names_;
  std::unordered_map<std::string_view, Index> columns_;
};

std::vector<NamedValue> read_entries(Session& session, const std::string& path,
                                     bool allows_infinity = false) {
  const auto read = allows_infinity ? read_named_factors : read_named_values;
  Notices notices;
  std::vector<NamedValue> entries = read(path, notices, session.request().input);
  for (const std::string& text : notices) session.notice(text);
  return entries;
}

/// Gives a feature its value. Those that have none yet hold NaN.
void assign_once(Vector& values, Index column, const NamedValue& entry) {
  if (!std::isnan(values[column])) {
    fail({entry.place, ": ", in_quotes(entry.name), " names a feature that already has a value"});
  }
  values[column] = entry.value;
}

Vector unassigned(const Session& session) {
  return Vector::Constant(std::ssize(session.names()), std::nan(""));
}

Vector with_default(Vector values, double fallback) {
  std::replace_if(
      values.begin(), values.end(), [](double value) { return std::isnan(value); }, fallback);
  return values;
}

/// Values that cannot be negative; NaN for the features that the file does not have.
Vector read_sizes(Session& session, const std::string& path, const char* what,
                  bool allows_infinity) {
  const FeatureFinder finder(session.names());
  Vector values = unassigned(session);
  for (const NamedValue& entry : read_entries(session, path, allows_infinity)) {
    if (entry.value < 0) {
      fail({entry.place, ": ", what, " cannot be negative, but is ", exact(entry.value)});
    }
    for (const Index j : finder.all(entry.name, entry.place)) assign_once(values, j, entry);
  }
  return values;
}

}  // namespace

Indices named_features(const Session& session, const std::vector<std::string>& items,
                       const char* flag) {
  if (items.empty()) return {};
  const FeatureFinder finder(session.names());
  std::set<Index> columns;
  for (std::string_view rest : items) {
    do {
      const std::string_view name = finder.has(rest) ? rest : rest.substr(0, rest.find(','));
      for (const Index j : finder.all(reading::trim(name), flag)) columns.insert(j);
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    } while (!rest.empty());
  }
  return {columns.begin(), columns.end()};
}

Vector read_penalty_factors(Session& session, const FitRequest& fit) {
  if (fit.force.empty() && fit.penalty_factors.empty()) return {};
  Vector factors =
      with_default(fit.penalty_factors.empty()
                       ? unassigned(session)
                       : read_sizes(session, fit.penalty_factors, "a penalty factor", true),
                   1);
  for (const Index j : named_features(session, fit.force, "--force")) factors[j] = 0;
  return factors;
}

Vector read_costs(Session& session, const std::string& path, std::optional<double> default_cost) {
  Vector costs = read_sizes(session, path, "a cost", false);
  if (default_cost) return with_default(std::move(costs), *default_cost);
  std::vector<std::string> missing;
  for (Index j = 0; j < costs.size(); ++j) {
    if (std::isnan(costs[j])) missing.push_back(session.names()[j]);
  }
  if (missing.empty()) return costs;
  fail({printable(path), " has no cost for ", reading::listed(missing),
        ". Any feature may serve as a substitute, so add what is missing, or give --default-cost"});
}

SuppliedFit read_reference(Session& session, const std::string& path) {
  const FeatureFinder finder(session.names());
  SuppliedFit fit{.coefficients = unassigned(session)};
  for (const NamedValue& entry : read_entries(session, path)) {
    const bool is_intercept =
        !finder.has(entry.name) && reading::is_among(reading::lower_case(entry.name),
                                                     "|(intercept)|intercept|intercept_|const|");
    if (!is_intercept) {
      assign_once(fit.coefficients, finder.one(entry.name, entry.place), entry);
      continue;
    }
    if (fit.intercept) fail({entry.place, ": there is an intercept already"});
    fit.intercept = entry.value;
  }
  fit.coefficients = with_default(std::move(fit.coefficients), 0);
  return fit;
}

}  // namespace equilasso::cli
