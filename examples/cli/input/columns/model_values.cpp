#include "input/columns/model_values.hpp"

#include <algorithm>

#include "input/columns/column_kind.hpp"

namespace equilasso::cli::reading {

bool is_nominal(const ModelColumn& column) {
  return column.table->declared[column.column] == Declared::nominal;
}

void settle(const ModelColumn& column, Notices& notices) {
  if (!column || is_nominal(column)) return;
  ColumnJudge judge(*column.table);
  const ColumnKind kind = judge.settle(column.column, *column.rows);
  if (kind == ColumnKind::faulty) {
    fail({judge.fault(), "; correct it or, if it marks a missing value, give it to --missing"});
  }
  if (kind == ColumnKind::dates) {
    fail({column.place(), " holds dates or times of day, where numbers or classes are needed"});
  }
  judge.report(notices);
}

Eigen::VectorXd numbers_of(const ModelColumn& column, std::string_view what, bool may_be_negative) {
  Eigen::VectorXd values(column.rows->size());
  for (std::size_t i = 0; i < column.rows->size(); ++i) {
    const Cell cell = column.at(i);
    if (is_missing(cell)) fail({column.place(i), ": ", what, " is missing"});
    if (is_text(cell) || (cell < 0 && !may_be_negative)) {
      fail({column.place(i), ": ", what,
            is_text(cell) ? " must be a number" : " cannot be negative", ", but is ",
            in_quotes(column.table->text_of(cell))});
    }
    values[static_cast<Eigen::Index>(i)] = cell;
  }
  return values;
}

Levels levels_of(const ModelColumn& column, Notices& notices) {
  Levels levels = find_levels(*column.table, column.column, *column.rows);
  report_spellings(levels, *column.table, column.column, notices);
  return levels;
}

Levels complete_levels_of(const ModelColumn& column, std::string_view what, Notices& notices) {
  Levels levels = levels_of(column, notices);
  for (std::size_t i = 0; i < levels.codes.size(); ++i) {
    if (!is_number(levels.codes[i])) fail({column.place(i), ": ", what, " is missing"});
  }
  return levels;
}

Eigen::VectorXd indicator_of(const Levels& levels, std::size_t level) {
  Eigen::VectorXd values(levels.codes.size());
  std::transform(levels.codes.begin(), levels.codes.end(), values.data(),
                 [&](double code) { return code == static_cast<double>(level) ? 1.0 : 0.0; });
  return values;
}

void refuse_levels(const ModelColumn& column, const Levels& levels, std::string_view advice) {
  std::size_t rarest = 0;
  for (std::size_t k = 1; k < levels.size(); ++k) {
    if (levels.counts[k] <= levels.counts[rarest]) rarest = k;
  }
  fail({column.table->place(levels.first_rows[rarest], column.column), ": ",
        in_quotes(levels.labels[rarest]), " is one of ", levels.size(), " values (",
        listed(levels.labels), "), but ", advice});
}

}  // namespace equilasso::cli::reading
