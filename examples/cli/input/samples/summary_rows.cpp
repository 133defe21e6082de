#include "input/samples/summary_rows.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "input/table/column_summary.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

constexpr std::size_t most_summary_rows = 4;
constexpr std::size_t fewest_rows_summarised = 4;
constexpr std::size_t most_columns_examined = 100;

/// A row is a summary only if a sample would agree so well with less than this probability.
constexpr double negligible_chance = 1e-3;

/// Half a unit in the last decimal place.
double rounding_error(double value) {
  const std::string text = number_text(value);
  if (text.find('e') != text.npos) return 0;
  const std::size_t point = text.find('.');
  const std::size_t decimals = point == text.npos ? 0 : text.size() - point - 1;
  return 0.5 * std::pow(10.0, -static_cast<double>(decimals));
}

/// How a cell compares with the column above it.
struct Agreement {
  bool holds = false;
  bool is_sum = false;
  double chance = 1;  // that a sample agrees as well
};

Agreement agreement(double cell, const ColumnSummary& above) {
  // The rows may be shown with fewer digits than the summary was computed from.
  constexpr double hidden_digits = 1e-3;
  constexpr double chance_of_sum = 0.01;  // of a sample that lies outside the range, and just there
  constexpr double telling_chance = 0.2;  // above it, as with codes 0 and 1, a match says nothing
  const double rounding = rounding_error(cell) * (1 + hidden_digits);
  const double deviation = above.standard_deviation();
  const bool is_outside = cell < above.lowest || cell > above.highest;
  const bool is_sum =
      std::abs(cell - above.sum) <= std::max(rounding, hidden_digits * std::abs(above.sum));
  if (is_sum && is_outside) return {true, true, chance_of_sum};
  const double tolerance = std::max(rounding, hidden_digits * deviation);
  if (std::abs(cell - above.mean()) > tolerance) return {.holds = is_sum};
  // A normal density is 0.4 / sd at its mean, and the window is two tolerances wide.
  const double chance = 0.8 * tolerance / deviation;
  return {true, false, chance < telling_chance ? chance : 1};
}

class SummaryFinder {
 public:
  explicit SummaryFinder(const Table& table)
      : table_(table),
        labels_(table.first_column()),
        surely_data_(std::max(fewest_rows_summarised,
                              table.rows() - std::min(table.rows(), most_summary_rows))),
        summaries_(std::min(table.columns(), most_columns_examined)) {}

  /// The rows that are left.
  std::size_t find(bool only_unlabelled) {
    const std::size_t end = table_.rows();
    for (std::size_t rows = surely_data_; rows < end; ++rows) {
      bool is_footer = true;
      for (std::size_t i = rows; i < end && is_footer; ++i) {
        // Below a row of means, one with no label may hold the standard deviations.
        const bool may_go = lacks_label(i) || !only_unlabelled;
        is_footer = may_go && ((i > rows && lacks_label(i)) || summarises(i, rows));
      }
      if (is_footer) return rows;
    }
    return end;
  }

 private:
  [[nodiscard]] bool lacks_label(std::size_t row) const {
    return is_missing(table_.at(row, labels_)) && is_text(table_.at(0, labels_));
  }

  ColumnSummary summary_of(std::size_t column, std::size_t rows) {
    std::optional<ColumnSummary>& known = summaries_[column];
    if (!known) known = summarise(table_, column, 0, surely_data_);
    ColumnSummary summary = *known;
    for (std::size_t i = surely_data_; i < rows; ++i) summary.add(table_.at(i, column));
    return summary;
  }

  /// Whether a row holds the sums or means of the first `rows`.
  bool summarises(std::size_t row, std::size_t rows) {
    // A lead of so many misses ends the search, which spares reading every column.
    const std::size_t hopeless_lead = lacks_label(row) ? 3 : 2;
    std::size_t matches = 0;
    std::size_t sums = 0;
    std::size_t misses = 0;
    double chance = 1;
    for (std::size_t j = 0; j < summaries_.size() && misses < matches + hopeless_lead; ++j) {
      if (!is_number(table_.at(row, j))) continue;
      const ColumnSummary above = summary_of(j, rows);
      if (!above.varies()) continue;
      const Agreement found = agreement(table_.at(row, j), above);
      matches += found.holds ? 1 : 0;
      misses += found.holds ? 0 : 1;
      sums += found.is_sum ? 1 : 0;
      chance *= found.chance;
    }
    // The centre point of an experiment is at the mean of every column but the outcome.
    const bool may_miss = sums > 1 || lacks_label(row);
    const bool agrees = misses == 0 || (may_miss && matches >= 2 * misses);
    return agrees && (chance < negligible_chance || (sums > 0 && lacks_label(row)));
  }

  const Table& table_;
  std::size_t labels_;
  std::size_t surely_data_;                              // the rows above any summary
  std::vector<std::optional<ColumnSummary>> summaries_;  // of those rows, by column
};

}  // namespace

void drop_summary_rows(Table& table, bool features_in_rows, Notices& notices) {
  const std::size_t rows = SummaryFinder(table).find(features_in_rows);
  if (rows == table.rows()) return;
  const std::size_t more = table.rows() - rows - 1;
  notices.push_back(sentence({table.source, ", line ", table.row_places[rows],
                              more > 0 ? sentence({" and ", more, " more"}) : "",
                              ": skipped, as it holds the sums or means of the rows above"}));
  table.row_places.resize(rows);
}

}  // namespace equilasso::cli::reading
