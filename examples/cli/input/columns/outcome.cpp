#include "input/columns/outcome.hpp"

#include <algorithm>

#include "input/columns/column_kind.hpp"
#include "input/columns/levels.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// `what` is one value, as in "a weight".
Eigen::VectorXd numbers_of(const RoleColumn& role, std::string_view what, bool may_be_negative) {
  Eigen::VectorXd values(role.rows->size());
  for (std::size_t i = 0; i < role.rows->size(); ++i) {
    const Cell cell = role.at(i);
    if (is_missing(cell)) fail({role.place(i), ": ", what, " is missing"});
    if (is_text(cell) || (cell < 0 && !may_be_negative)) {
      fail({role.place(i), ": ", what, is_text(cell) ? " must be a number" : " cannot be negative",
            ", but is ", in_quotes(role.table->text_of(cell))});
    }
    values[static_cast<Eigen::Index>(i)] = cell;
  }
  return values;
}

Eigen::VectorXd indicator_of(const Levels& levels, std::size_t level) {
  Eigen::VectorXd values(levels.codes.size());
  std::transform(levels.codes.begin(), levels.codes.end(), values.data(),
                 [&](double code) { return code == static_cast<double>(level) ? 1.0 : 0.0; });
  return values;
}

Levels levels_of(const RoleColumn& role, Notices& notices) {
  Levels levels = find_levels(*role.table, role.column, *role.rows);
  report_spellings(levels, *role.table, role.column, notices);
  return levels;
}

/// Names the rarest value, which may be a typing mistake.
[[noreturn]] void refuse_levels(const RoleColumn& role, const Levels& levels,
                                std::string_view advice) {
  const std::size_t rarest = std::min_element(levels.counts.rbegin(), levels.counts.rend()).base() -
                             1 - levels.counts.begin();
  fail({role.table->place(levels.first_rows[rarest], role.column), ": ",
        in_quotes(levels.labels[rarest]), " is one of ", levels.size(), " values (",
        listed(levels.labels), "), but ", advice});
}

/// Of a column of numbers: whether it has exactly two.
bool has_two_values(const Eigen::VectorXd& y) {
  const double low = y.minCoeff();
  const double high = y.maxCoeff();
  return low < high && std::all_of(y.data(), y.data() + y.size(),
                                   [&](double value) { return value == low || value == high; });
}

void read_classes(const RoleColumn& target, const InputOptions& options, Dataset& data) {
  const Levels levels = levels_of(target, data.notices);
  if (levels.size() < 2) {
    fail({target.place(), ": the outcome is ", in_quotes(levels.labels[0]),
          " in every row; there must be two classes"});
  }
  const bool chosen = !options.positive.empty();
  if (!chosen && levels.size() > 2) {
    refuse_levels(target, levels,
                  "there must be two classes; --positive CLASS runs one against the rest, and "
                  "--missing VALUE drops the rows that have a value");
  }
  const std::size_t positive =
      chosen ? levels.find(options.positive, "--positive") : affirmative(levels.labels).value_or(1);
  data.y = indicator_of(levels, positive);
  const bool two = levels.size() == 2;
  const ClassLabels classes{
      .negative = two ? levels.labels[1 - positive] : "not " + levels.labels[positive],
      .positive = levels.labels[positive]};
  if (options.outcome == OutcomeKind::automatic || options.outcome == OutcomeKind::classes) {
    data.classes = classes;
  }
  if (classes.negative == "0" && classes.positive == "1") return;
  data.notices.push_back(
      sentence({"the positive class of ", in_quotes(data.outcome_name), " is ",
                in_quotes(classes.positive), " (", counted(levels.counts[positive], "row"),
                "), against ", two ? in_quotes(classes.negative) : "all others", " (",
                levels.codes.size() - levels.counts[positive], ")",
                chosen ? "" : "; --positive changes it"}));
}

/// The level that marks an event; past the last level if none does.
std::size_t event_level(const RoleColumn& event, const Levels& levels) {
  if (levels.size() > 2) {
    refuse_levels(event, levels,
                  "an event column has two; with --event-value VALUE all others count as censored");
  }
  const std::string& first = levels.labels[0];
  if (levels.size() == 1) {
    if (first == "0" || polarity(first) < 0) return 1;
    if (first == "1" || polarity(first) > 0) return 0;
  } else if (const auto level = affirmative(levels.labels)) {
    return *level;
  } else if (is_among(first + " " + levels.labels[1], "|0 1|1 2|-1 1|")) {
    return 1;
  }
  fail({event.place(), " holds ", listed(levels.labels),
        "; say which value marks an event with --event-value"});
}

}  // namespace

void settle_role_column(const RoleColumn& role, Notices& notices) {
  ColumnJudge judge(*role.table);
  const char* advice = "correct it or, if it marks a missing value, give it to --missing";
  if (judge.settle(role.column, *role.rows, advice) == ColumnKind::dates) {
    fail({role.place(), " holds dates or times of day, where numbers or classes are needed"});
  }
  judge.report(notices);
}

void read_outcome(const RoleColumn& target, const InputOptions& options, Dataset& data) {
  data.outcome_name = target.table->names[target.column];
  const bool survival = !options.event.empty();
  if (survival || options.outcome == OutcomeKind::counts) {
    const char* what = survival ? "a survival time" : "a count";
    if (!options.positive.empty()) fail({"--positive is for classes, but the outcome is ", what});
    data.y = numbers_of(target, what, false);
    return;
  }
  const bool worded = std::any_of(target.rows->begin(), target.rows->end(), [&](std::size_t i) {
    return is_text(target.table->at(i, target.column));
  });
  if (!worded && options.positive.empty() && options.outcome != OutcomeKind::classes) {
    data.y = numbers_of(target, "the outcome", true);
    if (options.outcome == OutcomeKind::numeric || !has_two_values(data.y)) return;
  }
  read_classes(target, options, data);
}

void read_event(const RoleColumn& event, const InputOptions& options, Dataset& data) {
  const Levels levels = levels_of(event, data.notices);
  const bool chosen = !options.event_value.empty();
  const std::size_t level =
      chosen ? levels.find(options.event_value, "--event-value") : event_level(event, levels);
  if (level == levels.size()) {
    fail({event.place(), " has no events: every time is censored (", listed(levels.labels), ")"});
  }
  data.event = indicator_of(levels, level);
  const bool named_censored = lower_case(event.table->names[event.column]).starts_with("cens");
  if (chosen || (levels.labels[level] == "1" && levels.labels[0] == "0" && !named_censored)) return;
  data.notices.push_back(
      sentence({event.place(), ": ", in_quotes(levels.labels[level]), " was taken as an event (",
                counted(levels.counts[level], "row"), "); --event-value changes it"}));
}

void read_offset(const RoleColumn& offset, Dataset& data) {
  data.offset = numbers_of(offset, "an offset", true);
}

void read_weights(const RoleColumn& weights, Dataset& data) {
  Eigen::VectorXd values = numbers_of(weights, "a weight", false);
  if (values.maxCoeff() == 0) fail({weights.place(), ": every weight is 0"});
  data.weights = std::move(values);
}

void read_folds(const RoleColumn& folds, Dataset& data) {
  const Levels levels = levels_of(folds, data.notices);
  for (std::size_t i = 0; i < levels.codes.size(); ++i) {
    if (!is_number(levels.codes[i])) fail({folds.place(i), ": a fold label is missing"});
    data.folds.push_back(static_cast<Eigen::Index>(levels.codes[i]));
  }
  if (levels.size() < 2) fail({folds.place(), " has one fold; there must be two or more"});
  data.fold_labels = levels.labels;
}

}  // namespace equilasso::cli::reading
