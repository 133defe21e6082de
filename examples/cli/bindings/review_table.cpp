#include <algorithm>
#include <set>
#include <span>

#include "bindings/bindings.hpp"
#include "bindings/feature_name.hpp"
#include "input/columns/missing_codes.hpp"
#include "input/table/column_summary.hpp"
#include "input/text/headings.hpp"

namespace equilasso::cli {
namespace {

/// A sparse column has `rows` less its stored values as zeros.
bool is_identifier(const std::string& name, std::span<const double> values, std::size_t rows) {
  if (!reading::is_identifier_heading(name)) return false;
  std::set<double> distinct;
  std::size_t zeros = rows - values.size();
  if (zeros > 0) distinct.insert(0);
  for (const double value : values) {
    if (reading::is_fraction(value)) return false;
    if (value == 0) ++zeros;
    if (!std::isnan(value)) distinct.insert(value);
  }
  return reading::numbers_identify(name, distinct.size(), zeros, rows);
}

}  // namespace

std::vector<TableWarning> review_table(const Design& x, const Vector& y, const TableNames& names) {
  check_names(names, x);
  std::vector<TableWarning> warnings;
  const auto rows = static_cast<std::size_t>(x.rows());
  reading::MissingCodeFinder in_features;
  for (Index j = 0; j < x.cols(); ++j) {
    const Design::Column column = x.column(j);
    const std::span values(column.values, static_cast<std::size_t>(column.size));
    const std::string name = feature_name(names, j);
    if (is_identifier(name, values, rows)) {
      warnings.push_back({"identifier",
                          reading::in_quotes(name) + " is a feature, but its name and its values "
                                                     "are those of an identifier",
                          {j}});
      continue;
    }
    // A sparse column is mostly zeros, so that any large count lies far from the rest.
    const auto is_negative = [](double value) { return value < 0; };
    if (x.is_sparse() && std::none_of(values.begin(), values.end(), is_negative)) continue;
    in_features.examine(name, values, rows - values.size());
  }

  const auto add = [&](const std::vector<reading::MissingCode>& codes) {
    for (const reading::MissingCode& code : codes)
      warnings.push_back({"missing_code", code.remark});
  };
  if (names.classes.empty()) {
    reading::MissingCodeFinder in_outcome;
    in_outcome.examine(names.outcome, {y.data(), static_cast<std::size_t>(y.size())});
    add(in_outcome.codes(1));
  }
  add(in_features.codes(static_cast<std::size_t>(x.cols())));
  return warnings;
}

}  // namespace equilasso::cli
