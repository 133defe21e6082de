#include "input/columns/features.hpp"

#include <algorithm>

#include "input/columns/column_kind.hpp"
#include "input/columns/levels.hpp"
#include "input/lookup.hpp"
#include "input/matrix/gather.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

std::vector<char> columns_with_text(const Table& table, const Rows& rows) {
  std::vector<char> found(table.columns());
  if (table.pool.texts().empty()) return found;
  const auto visit = [&](std::size_t i, std::size_t j) {
    if (is_text(table.at(i, j))) found[j] = 1;
  };
  if (table.transposed) {  // either way, in the order of memory
    for (std::size_t j = 0; j < found.size(); ++j) {
      for (const std::size_t i : rows) visit(i, j);
    }
  } else {
    for (const std::size_t i : rows) {
      for (std::size_t j = 0; j < found.size(); ++j) visit(i, j);
    }
  }
  return found;
}

/// Decides what becomes of each column.
class FeaturePlanner {
 public:
  FeaturePlanner(Table& table, const Rows& rows, Dataset& data)
      : table_(table), rows_(rows), data_(data), judge_(table) {}

  std::vector<FeatureSource> plan(const std::vector<Use>& uses) {
    const std::vector<char> has_text = columns_with_text(table_, rows_);
    for (std::size_t j = 0; j < table_.columns(); ++j) {
      const bool automatic = uses[j] == Use::automatic;
      if (uses[j] == Use::none || table_.is_blank_column(j) || (automatic && table_.annotation[j]))
        continue;
      if (automatic && set_aside_by_name(j)) continue;
      if (uses[j] == Use::categorical) {
        add_indicators(j, find_levels(table_, j, rows_));
      } else if (has_text[j] == 0) {
        add({.column = j}, table_.names[j]);
      } else {
        add_column_with_text(j);
      }
    }
    report();
    return std::move(sources_);
  }

 private:
  void add(FeatureSource source, std::string name) {
    sources_.push_back(source);
    data_.feature_names.push_back(std::move(name));
  }

  /// Row labels, identifiers and dates can all be numbers, which only their heading gives away.
  bool set_aside_by_name(std::size_t j) {
    const std::string& name = table_.names[j];
    const bool counter =
        j < 3 && table_.rows() > 4 && table_.at(0, j) <= 1 && counts_rows(table_, j);
    const bool bare_heading = table_.unnamed[j] || is_among(name, "|X|X.1|#|No|No.|Nr|Nr.|no|nr|");
    const bool is_index =
        (j == 0 && table_.has_index) || name.starts_with("Unnamed: 0") || (counter && bare_heading);
    const bool identifier = is_identifier_name(name) && is_whole(table_, j, rows_);
    if (is_index || (identifier && 10 * count_distinct(table_, j, rows_) > 9 * rows_.size())) {
      names_.push_back(name);
      return true;
    }
    // As a spreadsheet's day number, as 20210131 or in seconds, a date since 1927 is past 10,000.
    const auto is_stamp = [&](std::size_t i) { return table_.at(i, j) > 10'000; };
    if (is_date_name(name) && std::any_of(rows_.begin(), rows_.end(), is_stamp)) {
      dates_.push_back(name);
      return true;
    }
    if (is_number(table_.at(rows_[0], j)) && (identifier || (counter && table_.rows() > 9)))
      doubtful_.push_back(name);
    return false;
  }

  void add_column_with_text(std::size_t j) {
    constexpr std::size_t most_levels = 32;
    const std::string& name = table_.names[j];
    const ColumnKind kind = judge_.settle(j, rows_,
                                          "correct it, give it to --missing if it marks a missing "
                                          "value, or give the column to --ignore or "
                                          "--categorical");
    if (kind == ColumnKind::numbers) return add({.column = j}, name);
    if (kind == ColumnKind::dates) return dates_.push_back(name);
    const Levels levels = find_levels(table_, j, rows_);
    const std::size_t filled =
        rows_.size() - std::count_if(levels.codes.begin(), levels.codes.end(), is_missing);
    const bool mostly_unique = levels.size() > 2 && 4 * levels.size() > 3 * filled;
    if (mostly_unique || (levels.size() > 5 && is_identifier_name(name)))
      return names_.push_back(name);
    if (levels.size() > most_levels) return wordy_.push_back(name);
    add_indicators(j, levels);
  }

  /// Two levels give one column. More give one each, so that no level is singled out by its name.
  void add_indicators(std::size_t j, const Levels& levels) {
    const std::string& name = table_.names[j];
    if (spellings_.size() < 5) report_spellings(levels, table_, j, spellings_);
    for (std::size_t i = 0; i < rows_.size(); ++i) table_.at(rows_[i], j) = levels.codes[i];
    const bool two = levels.size() == 2;
    const std::size_t shown = two ? affirmative(levels.labels).value_or(1) : 0;
    for (std::size_t k = 0; k < levels.size(); ++k) {
      if (two && k != shown) continue;
      const bool is_true = truth_value(levels.labels[k]) == true && levels.size() <= 2;
      add({.column = j, .level = static_cast<double>(k)},
          is_true ? name : name + "=" + levels.labels[k]);
    }
    categorical_.push_back(name);
  }

  void report() {
    const auto add_notice = [&](const std::vector<std::string>& names, std::string_view what,
                                std::string_view advice = "") {
      if (!names.empty()) data_.notices.push_back(sentence({what, ": ", listed(names), advice}));
    };
    add_notice(names_, "set aside as sample names or notes",
               "; --keep or --categorical uses a column");
    add_notice(dates_, "set aside as dates or times");
    add_notice(wordy_, "set aside for having many different words", "; --categorical uses one");
    add_notice(doubtful_, "used as a feature, but may only number the samples", "; see --ignore");
    add_notice(categorical_, "turned into indicator columns");
    data_.notices.insert(data_.notices.end(), spellings_.begin(), spellings_.end());
    judge_.report(data_.notices);
    add_notice(make_unique_names(data_.feature_names), "repeated column names were numbered");
  }

  Table& table_;
  const Rows& rows_;
  Dataset& data_;
  ColumnJudge judge_;
  std::vector<FeatureSource> sources_;
  std::vector<std::string> names_, dates_, wordy_, doubtful_, categorical_;
  Notices spellings_;
};

void report_gaps(Eigen::MatrixXd& matrix, const std::vector<char>& has_missing, Dataset& data) {
  std::size_t gaps = 0;
  std::vector<std::string> with_gaps;
  std::vector<std::string> empty;
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
    if (has_missing[j] == 0) continue;
    double* const column = matrix.data() + j * matrix.rows();
    const auto count =
        std::count_if(column, column + matrix.rows(), [](double x) { return std::isnan(x); });
    if (count == matrix.rows()) {
      std::fill_n(column, matrix.rows(), 0.0);
      empty.push_back(data.feature_names[j]);
    } else if (count > 0) {
      gaps += count;
      with_gaps.push_back(data.feature_names[j]);
    }
  }
  if (gaps > 0) data.notices.push_back(missing_notice(gaps, with_gaps));
  if (!empty.empty())
    data.notices.push_back("no values at all, so never selected: " + listed(empty));
}

}  // namespace

std::string missing_notice(std::size_t gaps, const std::vector<std::string>& columns) {
  return sentence({counted(gaps, "missing value"), " in ", counted(columns.size(), "column"), " (",
                   listed(columns, 3), ") will be filled with the column's mean"});
}

void read_features(Table& table, const Rows& rows, const std::vector<Use>& uses,
                   const InputOptions& options, Dataset& data) {
  const std::vector<FeatureSource> sources = FeaturePlanner(table, rows, data).plan(uses);
  if (sources.empty()) {
    fail({table.source, " has no feature columns",
          table.columns() == 1
              ? "; if its fields were not told apart, give --separator"
              : " once the outcome, sample names, dates and free text are set aside"});
  }
  if (sources.size() * rows.size() > options.limits.cells) {
    fail({table.source, " holds more than ", options.limits.cells,
          " cells with its indicator columns; --max-cells raises the limit"});
  }
  auto [matrix, has_missing] = gather(table, rows, sources, options.threads);
  report_gaps(matrix, has_missing, data);
  data.features = std::move(matrix);
}

}  // namespace equilasso::cli::reading
