#include "input/matrix/features.hpp"

#include <algorithm>
#include <span>

#include "input/columns/levels.hpp"
#include "input/columns/missing_codes.hpp"
#include "input/lookup.hpp"
#include "input/matrix/gather.hpp"
#include "input/matrix/sort_into_columns.hpp"

namespace equilasso::cli::reading {
namespace {

/// Tells of the missing values in the features, and of numbers that may stand for some.
class MissingValueReport {
 public:
  explicit MissingValueReport(std::size_t rows) : rows_(rows) {}

  /// A column with no values at all becomes zeros.
  void count_missing(const std::string& name, std::span<double> values) {
    const auto is_nan = [](double value) { return std::isnan(value); };
    const auto count =
        static_cast<std::size_t>(std::count_if(values.begin(), values.end(), is_nan));
    if (count == rows_) {
      std::fill(values.begin(), values.end(), 0.0);
      empty_.push_back(name);
    } else if (count > 0) {
      cells_ += count;
      incomplete_.push_back(name);
    }
  }

  void look_for_codes(const std::string& name, std::span<const double> values) {
    codes_.examine(name, values, rows_ - values.size());
  }

  void write(std::size_t columns, Remarks& remarks) const {
    if (cells_ > 0) {
      remarks.notices.push_back(
          sentence({counted(cells_, "missing value"), " in ", counted(incomplete_.size(), "column"),
                    " (", listed(incomplete_, 3), ") will be filled with the column's mean"}));
    }
    if (!empty_.empty()) {
      remarks.notices.push_back("no values at all, so never selected: " + listed(empty_));
    }
    codes_.report(columns, remarks.warnings);
  }

 private:
  std::size_t rows_;
  std::size_t cells_ = 0;
  std::vector<std::string> incomplete_;
  std::vector<std::string> empty_;
  MissingCodeFinder codes_;
};

void number_repeated_names(Dataset& data, Notices& notices) {
  const std::vector<std::string> renamed = make_unique_names(data.feature_names);
  if (!renamed.empty()) {
    notices.push_back("repeated column names were numbered: " + listed(renamed));
  }
}

void number_repeated_factors(Dataset& data) {
  if (data.factors.empty()) return;
  std::vector<bool> is_indicator(data.feature_names.size());
  for (const FactorColumns& factor : data.factors) {
    for (const Eigen::Index j : factor.columns) is_indicator[j] = true;
  }
  std::vector<std::string> names;
  for (std::size_t j = 0; j < is_indicator.size(); ++j) {
    if (!is_indicator[j]) names.push_back(data.feature_names[j]);
  }
  std::size_t next = names.size();
  for (const FactorColumns& factor : data.factors) names.push_back(factor.name);
  make_unique_names(names);
  for (FactorColumns& factor : data.factors) factor.name = names[next++];
}

std::vector<FeatureSource> list_features(const Table& table, const ColumnPlans& plans,
                                         Dataset& data) {
  std::vector<std::string>& names = data.feature_names;
  std::vector<FeatureSource> sources;
  for (std::size_t j = 0; j < table.columns(); ++j) {
    const std::string& name = table.names[j];
    if (plans.dense[j].role == Role::feature) {
      sources.push_back({.column = j});
      names.push_back(name);
    }
    if (plans.dense[j].levels.empty()) continue;
    FactorColumns& factor = data.factors.emplace_back();
    factor = {.name = name, .levels = plans.dense[j].levels};
    for (const Indicator& indicator : indicators_of(name, factor.levels)) {
      factor.columns.push_back(std::ssize(names));
      factor.marked.push_back(indicator.level);
      sources.push_back({.column = j, .level = static_cast<double>(indicator.level)});
      names.push_back(indicator.name);
    }
  }
  return sources;
}

void make_dense_features(Samples& samples, const ColumnPlans& plans, Dataset& data,
                         Remarks& remarks) {
  Table& table = samples.data;
  const Rows& rows = samples.rows.data;
  const std::vector<FeatureSource> sources = list_features(table, plans, data);
  number_repeated_names(data, remarks.notices);
  number_repeated_factors(data);
  if (sources.empty()) {
    fail({table.source, " has no feature columns",
          table.columns() == 1 && table.separator != 0
              ? "; if its fields were not told apart, give --separator"
              : " once the outcome, sample names, dates and free text are set aside"});
  }
  if (sources.size() * rows.size() > samples.options.limits.cells) {
    fail({table.source, " holds more than ", samples.options.limits.cells,
          " cells with its indicator columns; --max-cells raises the limit"});
  }
  Gathered gathered = gather(table, rows, sources, samples.options.threads);
  MissingValueReport report(rows.size());
  for (std::size_t j = 0; j < sources.size(); ++j) {
    const std::span values(gathered.matrix.data() + j * rows.size(), rows.size());
    const Extremes& extremes = gathered.extremes[j];
    if (extremes.may_have_missing()) report.count_missing(data.feature_names[j], values);
    if (MissingCodeFinder::may_hold_code(extremes.lowest, extremes.highest)) {
      report.look_for_codes(data.feature_names[j], values);
    }
  }
  report.write(sources.size(), remarks);
  data.features = std::move(gathered.matrix);
}

void make_sparse_features(Samples& samples, const ColumnPlans& plans, Dataset& data,
                          Remarks& remarks) {
  SparseFeatures& sparse = *samples.data.sparse;
  std::vector<bool> used(sparse.first_index, false);  // by index
  used.insert(used.end(), plans.uses_sparse.begin(), plans.uses_sparse.end());
  if (std::count(used.begin(), used.end(), true) == 0) {
    fail({samples.data.source, " has no feature columns left; see --ignore"});
  }
  auto& matrix = data.features.emplace<Eigen::SparseMatrix<double>>();
  sort_into_columns(sparse.entries, samples.rows.data, used, matrix);

  data.feature_names = std::move(sparse.names);
  std::size_t kept = 0;
  for (std::size_t j = 0; j < data.feature_names.size(); ++j) {
    if (!plans.uses_sparse[j]) continue;
    std::swap(data.feature_names[kept], data.feature_names[j]);
    ++kept;
  }
  data.feature_names.resize(kept);
  if (sparse.has_names) number_repeated_names(data, remarks.notices);

  MissingValueReport report(samples.rows.data.size());
  const int* const starts = matrix.outerIndexPtr();
  for (std::size_t j = 0; j < kept; ++j) {
    const std::span values(matrix.valuePtr() + starts[j], matrix.valuePtr() + starts[j + 1]);
    Extremes extremes;
    for (const double value : values) extremes.add(value);
    if (extremes.may_have_missing()) report.count_missing(data.feature_names[j], values);
    // A sparse column is mostly zeros, so that any large count lies far from the rest.
    if (extremes.lowest < 0 && MissingCodeFinder::may_hold_code(extremes.lowest, 0)) {
      report.look_for_codes(data.feature_names[j], values);
    }
  }
  report.write(kept, remarks);
}

}  // namespace

void make_features(Samples& samples, const ColumnPlans& plans, Dataset& data, Remarks& remarks) {
  if (samples.data.sparse) {
    make_sparse_features(samples, plans, data, remarks);
  } else {
    make_dense_features(samples, plans, data, remarks);
  }
}

}  // namespace equilasso::cli::reading
