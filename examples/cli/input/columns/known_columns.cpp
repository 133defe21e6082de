#include "input/columns/known_columns.hpp"

#include "input/columns/column_kind.hpp"
#include "input/columns/levels.hpp"
#include "input/samples/name_columns.hpp"
#include "input/text/missing.hpp"

namespace equilasso::cli::reading {
namespace {

/// `values` are what the column was read as. Its levels are kept unless those are its own numbers.
KnownColumn known_from(const ModelColumn& column, const Eigen::VectorXd& values, bool has_classes) {
  bool is_coded = has_classes;
  for (Eigen::Index i = 0; i < values.size(); ++i) is_coded = is_coded || column.at(i) != values[i];
  if (!is_coded) return {column.name()};
  const Levels levels = find_levels(*column.table, column.column, *column.rows);
  KnownColumn known{column.name(), levels.labels, std::vector<double>(levels.size())};
  for (Eigen::Index i = 0; i < values.size(); ++i) {
    known.values[static_cast<std::size_t>(levels.codes[i])] = values[i];
  }
  return known;
}

Eigen::VectorXd read_known_numbers(const ModelColumn& column, Notices& notices) {
  ColumnJudge judge(*column.table);
  if (judge.settle(column.column, *column.rows) == ColumnKind::faulty) {
    fail({judge.fault(), "; correct it or, if it marks a missing value, give it to --missing"});
  }
  judge.report(notices);
  Eigen::VectorXd values(column.rows->size());
  for (Eigen::Index i = 0; i < values.size(); ++i) {
    const Cell cell = column.at(i);
    if (is_text(cell) && !is_missing_among_numbers(column.table->text_of(cell))) {
      fail({column.place(i), ": ", in_quotes(column.table->text_of(cell)),
            " is not a number, but the model was fitted to numbers there"});
    }
    values[i] = is_number(cell) ? cell : missing_cell;
  }
  return values;
}

}  // namespace

void record_parts(const Samples& samples, const ModelColumns& model, const ColumnPlans& plans,
                  Dataset& data) {
  const bool has_classes = data.classes || !data.class_names.empty();
  data.parts[Role::outcome] = known_from(model.target, data.y, has_classes);
  if (data.event) data.parts[Role::event] = known_from(model.event, *data.event, false);
  if (model.offset) data.parts[Role::offset] = {model.offset.name()};
  if (model.weights) data.parts[Role::weights] = {model.weights.name()};
  if (model.start) data.parts[Role::start] = {model.start.name()};
  if (model.strata) data.parts[Role::strata] = {model.strata.name()};

  const Table& table = samples.data;
  for (std::size_t j = 0; j < plans.dense.size(); ++j) {
    const Role role = plans.dense[j].role;
    if (role == Role::sample_names && !table.unnamed[j]) {
      data.parts.try_emplace(Role::sample_names, KnownColumn{table.names[j]});
    }
    const bool is_feature = role == Role::feature || role == Role::indicators;
    if (is_feature && table.unnamed[j] && !table.has_header) data.unnamed_columns = table.columns();
  }
  for (const std::size_t j : name_columns(table)) {
    const Role role = plans.dense[j].role;
    if (table.unnamed[j] || (role != Role::identifier && role != Role::free_text)) continue;
    data.parts.try_emplace(Role::sample_names, KnownColumn{table.names[j]});
  }
}

Eigen::VectorXd read_as_known(const ModelColumn& column, const KnownColumn& known,
                              Notices& notices) {
  if (known.levels.empty()) return read_known_numbers(column, notices);
  const Levels found = find_levels(*column.table, column.column, *column.rows);
  std::vector<double> value_of_level;
  for (std::size_t k = 0; k < found.size(); ++k) {
    const std::optional<std::size_t> level = same_level(known.levels, found.labels[k]);
    if (!level) {
      fail({column.table->place(found.first_rows[k], column.column), ": ",
            in_quotes(found.labels[k]), " is not among the levels that the model was fitted to (",
            listed(known.levels, most_levels),
            "); correct it, or give it to --missing to have it taken as missing"});
    }
    value_of_level.push_back(known.values[*level]);
  }
  Eigen::VectorXd values(found.codes.size());
  for (Eigen::Index i = 0; i < values.size(); ++i) {
    const double code = found.codes[i];
    values[i] = is_number(code) ? value_of_level[static_cast<std::size_t>(code)] : missing_cell;
  }
  return values;
}

}  // namespace equilasso::cli::reading
