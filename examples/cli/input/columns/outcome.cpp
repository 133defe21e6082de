#include "input/columns/outcome.hpp"

#include <algorithm>

#include "input/columns/column_kind.hpp"
#include "input/columns/levels.hpp"
#include "input/columns/missing_codes.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

/// `what` is one value, as in "a weight".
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

Eigen::VectorXd indicator_of(const Levels& levels, std::size_t level) {
  Eigen::VectorXd values(levels.codes.size());
  std::transform(levels.codes.begin(), levels.codes.end(), values.data(),
                 [&](double code) { return code == static_cast<double>(level) ? 1.0 : 0.0; });
  return values;
}

/// Names the rarest value, which may be a typing mistake.
[[noreturn]] void refuse_levels(const ModelColumn& column, const Levels& levels,
                                std::string_view advice) {
  std::size_t rarest = 0;
  for (std::size_t k = 1; k < levels.size(); ++k) {
    if (levels.counts[k] <= levels.counts[rarest]) rarest = k;
  }
  fail({column.table->place(levels.first_rows[rarest], column.column), ": ",
        in_quotes(levels.labels[rarest]), " is one of ", levels.size(), " values (",
        listed(levels.labels), "), but ", advice});
}

bool has_two_values(std::span<const double> y) {
  const auto other = std::find_if(y.begin(), y.end(), [&](double x) { return x != y[0]; });
  return other != y.end() &&
         std::all_of(other, y.end(), [&](double x) { return x == y[0] || x == *other; });
}

/// Past the last level if none marks an event.
std::size_t implied_event_level(const ModelColumn& event, const Levels& levels) {
  if (const auto level = event_level(event.name(), levels.labels)) return *level;
  if (levels.size() > 2) {
    refuse_levels(event, levels,
                  "an event column has two; with --event-value VALUE all others count as censored");
  }
  fail({event.place(), " holds ", listed(levels.labels),
        "; say which value marks an event with --event-value"});
}

class OutcomeReader {
 public:
  OutcomeReader(Samples& samples, const ModelColumns& columns, Dataset& data, Remarks& remarks)
      : samples_(samples),
        options_(samples.options),
        columns_(columns),
        target_(columns.target),
        data_(data),
        notices_(remarks.notices),
        warnings_(remarks.warnings) {}

  void read() {
    // A word that an option names shows that its column is not one of numbers.
    const auto is_word = [](const std::string& text) {
      return !text.empty() && !plain_number(text);
    };
    if (!is_word(options_.positive)) settle(target_);
    if (!is_word(options_.event_value)) settle(columns_.event);
    drop_rows_without_outcome();
    read_outcome();
    if (!data_.classes && data_.class_names.empty()) check_numeric_outcome();
    if (columns_.event) read_event();
    if (columns_.event) read_survival_design();
    settle(columns_.offset);
    settle(columns_.weights);
    if (columns_.offset) data_.offset = numbers_of(columns_.offset, "an offset", true);
    if (columns_.weights) read_weights();
    if (const auto own = samples_.data.own_weights; own && !columns_.weights) {
      warnings_.push_back(
          sentence({samples_.data.source, " gives its rows weights, which are used ",
                    "only with --weights ", samples_.data.names[*own]}));
    }
    if (columns_.folds) read_folds();
    data_.source = target_.table->source;
    data_.transposed = target_.table->transposed;
    data_.lines.reserve(target_.rows->size());
    for (const std::size_t i : *target_.rows) data_.lines.push_back(target_.table->row_places[i]);
  }

 private:
  static bool is_nominal(const ModelColumn& column) {
    return column.table->declared[column.column] == Declared::nominal;
  }

  /// Leaves numbers and missing values alone in a column of numbers.
  void settle(const ModelColumn& column) {
    if (!column || is_nominal(column)) return;
    ColumnJudge judge(*column.table);
    const ColumnKind kind = judge.settle(column.column, *column.rows);
    if (kind == ColumnKind::faulty) {
      fail({judge.fault(), "; correct it or, if it marks a missing value, give it to --missing"});
    }
    if (kind == ColumnKind::dates) {
      fail({column.place(), " holds dates or times of day, where numbers or classes are needed"});
    }
    judge.report(notices_);
  }

  void drop_rows_without_outcome() {
    Pairing& rows = samples_.rows;
    const std::size_t count = rows.data.size();
    std::size_t kept = 0;
    std::string first_dropped;
    for (std::size_t i = 0; i < count; ++i) {
      const bool no_event = columns_.event && is_missing(columns_.event.at(i));
      if (no_event || is_missing(target_.at(i))) {
        if (first_dropped.empty()) first_dropped = (no_event ? columns_.event : target_).place(i);
        continue;
      }
      if (samples_.outcomes) rows.outcomes[kept] = rows.outcomes[i];
      rows.data[kept] = rows.data[i];
      ++kept;
    }
    if (kept == 0) {
      const bool is_own = !samples_.outcomes && samples_.data.own_outcome == target_.column;
      fail({first_dropped, " is missing, and no other row has an outcome either",
            is_own ? "; --target-file takes the outcome from another file" : ""});
    }
    if (const std::size_t dropped = count - kept; dropped > 0) {
      notices_.push_back(sentence({"dropped ", counted(dropped, "row"), " with no outcome",
                                   dropped > 1 ? ", the first at " : ": ", first_dropped}));
    }
    rows.data.resize(kept);
    if (samples_.outcomes) rows.outcomes.resize(kept);
  }

  Levels levels_of(const ModelColumn& column) {
    Levels levels = find_levels(*column.table, column.column, *column.rows);
    report_spellings(levels, *column.table, column.column, notices_);
    return levels;
  }

  /// `what` is one value, as in "a stratum".
  Levels complete_levels_of(const ModelColumn& column, std::string_view what) {
    Levels levels = levels_of(column);
    for (std::size_t i = 0; i < levels.codes.size(); ++i) {
      if (!is_number(levels.codes[i])) fail({column.place(i), ": ", what, " is missing"});
    }
    return levels;
  }

  [[nodiscard]] std::span<const double> outcome() const {
    return {data_.y.data(), static_cast<std::size_t>(data_.y.size())};
  }

  void read_outcome() {
    data_.outcome_name = target_.name();
    if (columns_.event || options_.outcome == OutcomeKind::counts) {
      const char* what = columns_.event ? "a survival time" : "a count";
      if (!options_.positive.empty()) {
        fail({"--positive is for classes, but the outcome is ", what});
      }
      data_.y = numbers_of(target_, what, static_cast<bool>(columns_.start));
      return;
    }
    const bool worded = std::any_of(target_.rows->begin(), target_.rows->end(), [&](std::size_t i) {
      return is_text(target_.table->at(i, target_.column));
    });
    if (!worded && read_proportions()) return;
    const bool wants_numbers = options_.outcome == OutcomeKind::numeric;
    const bool wants_classes =
        !options_.positive.empty() || options_.outcome == OutcomeKind::classes ||
        options_.outcome == OutcomeKind::several_classes || (is_nominal(target_) && !wants_numbers);
    if (!worded && !wants_classes) {
      data_.y = numbers_of(target_, "the outcome", true);
      if (wants_numbers || !has_two_values(outcome())) return;
    }
    read_classes();
  }

  void read_classes() {
    const Levels levels = levels_of(target_);
    if (levels.size() < 2) {
      fail({target_.place(), ": the outcome is ", in_quotes(levels.labels[0]),
            " in every row; there must be two classes"});
    }
    const bool chosen = !options_.positive.empty();
    const bool two = levels.size() == 2;
    const bool is_open = options_.outcome == OutcomeKind::automatic && !chosen && !two;
    if (is_open || options_.outcome == OutcomeKind::several_classes) {
      return read_several_classes(levels, is_open);
    }
    if (!chosen && !two) {
      refuse_levels(target_, levels,
                    "there must be two classes; --loss multinomial fits them all, --positive CLASS "
                    "runs one against the rest, and "
                    "--missing VALUE drops the rows that have a value");
    }
    const std::size_t positive = chosen ? levels.find(options_.positive, "--positive")
                                        : affirmative(levels.labels).value_or(1);
    data_.y = indicator_of(levels, positive);
    const ClassLabels classes{
        .negative = two ? levels.labels[1 - positive] : "not " + levels.labels[positive],
        .positive = levels.labels[positive]};
    if (options_.outcome == OutcomeKind::automatic || options_.outcome == OutcomeKind::classes) {
      data_.classes = classes;
    }
    if (classes.negative == "0" && classes.positive == "1") return;
    notices_.push_back(
        sentence({"the positive class of ", in_quotes(data_.outcome_name), " is ",
                  in_quotes(classes.positive), " (", counted(levels.counts[positive], "row"),
                  "), against ", two ? in_quotes(classes.negative) : "all others", " (",
                  levels.codes.size() - levels.counts[positive], ")",
                  chosen ? "" : "; --positive changes it"}));
  }

  /// Unless the user has said that these are classes, each value must look like one.
  void read_several_classes(const Levels& levels, bool is_guess) {
    const std::size_t rarest = *std::min_element(levels.counts.begin(), levels.counts.end());
    if (levels.size() > 2 && 2 * levels.size() > levels.codes.size() && !is_guess) {
      refuse_levels(target_, levels, "most values differ, so they are too many to be classes");
    }
    if (is_guess && (rarest < 2 || levels.size() > most_levels)) {
      refuse_levels(
          target_, levels,
          sentence({rarest < 2 ? "it is in one row only, and may be a mistake"
                               : "that is very many for classes",
                    "; --missing VALUE drops the rows that have a value, --positive CLASS "
                    "runs one class against the rest, and --loss multinomial fits them all"}));
    }
    data_.y = Eigen::Map<const Eigen::VectorXd>(levels.codes.data(), std::ssize(levels.codes));
    data_.class_names = levels.labels;
    constexpr std::size_t most_named = 12;
    std::string text = sentence({in_quotes(data_.outcome_name), " has ", levels.size(),
                                 " classes, which are fitted together: "});
    for (std::size_t k = 0; k < std::min(levels.size(), most_named); ++k) {
      text += sentence({k > 0 ? ", " : "", in_quotes(levels.labels[k]), " (",
                        counted(levels.counts[k], "row"), ")"});
    }
    if (levels.size() > most_named)
      text += sentence({" and ", levels.size() - most_named, " more"});
    if (is_guess) text += "; --positive CLASS runs one against the rest";
    notices_.push_back(text);
  }

  void check_numeric_outcome() {
    MissingCodeFinder codes;
    codes.examine(data_.outcome_name, outcome());
    codes.report(1, warnings_);

    // SVMlight labels a row 0 if its class is not known.
    const auto count = [y = outcome()](double x) { return std::count(y.begin(), y.end(), x); };
    const bool is_libsvm = target_.table->sparse && target_.table->own_outcome;
    if (!is_libsvm || options_.outcome != OutcomeKind::automatic) return;
    if (count(-1) == 0 || count(1) == 0 || count(-1) + count(0) + count(1) < data_.y.size()) return;
    warnings_.emplace_back(
        "the labels -1, 0 and +1 were fitted as numbers; if 0 marks a row with no label, remove "
        "those rows, and if they are three classes, give --loss multinomial or --positive");
  }

  void read_event() {
    const ModelColumn& event = columns_.event;
    const Levels levels = levels_of(event);
    const bool chosen = !options_.event_value.empty();
    const std::size_t level = chosen ? levels.find(options_.event_value, "--event-value")
                                     : implied_event_level(event, levels);
    if (level == levels.size()) {
      fail({event.place(), " has no events: every time is censored (", listed(levels.labels), ")"});
    }
    data_.event = indicator_of(levels, level);
    if (chosen || is_plain_event(event.name(), levels.labels, level)) return;
    const auto warning =
        censoring_warning(event.name(), levels.labels, levels.counts[level], levels.codes.size());
    if (warning) return warn_of_censoring(*warning, levels, level);
    notices_.push_back(
        sentence({event.place(), ": ", in_quotes(levels.labels[level]), " was taken as an event (",
                  counted(levels.counts[level], "row"), "); --event-value changes it"}));
  }

  void warn_of_censoring(const Notice& notice, const Levels& levels, std::size_t level) {
    std::string text = sentence({columns_.event.place(), ": ", notice.message, ". --event-value ",
                                 levels.labels[level], " confirms that"});
    if (levels.size() == 2) {
      text += sentence({", and --event-value ", levels.labels[1 - level], " turns it round"});
    }
    warnings_.push_back(text + ".");
  }

  void read_survival_design() {
    data_.efron = options_.efron.value_or(false);
    settle(columns_.start);
    if (columns_.start) data_.start = numbers_of(columns_.start, "a start", true);
    if (!columns_.strata) return;
    const Levels levels = complete_levels_of(columns_.strata, "a stratum");
    data_.stratum = Eigen::VectorXd::Map(levels.codes.data(), std::ssize(levels.codes));
    data_.strata = levels.size();
  }

  /// Numbers under --loss deviance are proportions if they have a fraction or, as trials, weights.
  /// Two values are classes unless they have both.
  bool read_proportions() {
    if (options_.outcome != OutcomeKind::classes || !options_.positive.empty()) return false;
    data_.y = numbers_of(target_, "the outcome", true);
    const std::span<const double> y = outcome();
    const bool has_fraction =
        std::any_of(y.begin(), y.end(), [](double x) { return x > 0 && x < 1; });
    const bool has_trials = static_cast<bool>(columns_.weights);
    const bool is_constant = std::count(y.begin(), y.end(), y[0]) == std::ssize(y);
    if (is_constant || has_two_values(y) ? !(has_fraction && has_trials)
                                         : !(has_fraction || has_trials))
      return false;
    for (std::size_t i = 0; i < y.size(); ++i) {
      if (y[i] >= 0 && y[i] <= 1) continue;
      fail({target_.place(i), ": the outcome is ", target_.table->text_of(target_.at(i)),
            ", but must be one of two classes, or a proportion from 0 to 1: the successes over the "
            "trials"});
    }
    data_.is_proportion = true;
    return true;
  }

  void read_weights() {
    Eigen::VectorXd values = numbers_of(columns_.weights, "a weight", false);
    const auto is_zero = [](double weight) { return weight == 0; };
    if (std::all_of(values.data(), values.data() + values.size(), is_zero)) {
      fail({columns_.weights.place(), ": every weight is 0"});
    }
    data_.weights = std::move(values);
  }

  void read_folds() {
    const ModelColumn& folds = columns_.folds;
    const Levels levels = complete_levels_of(folds, "a fold label");
    for (const double code : levels.codes) data_.folds.push_back(static_cast<Eigen::Index>(code));
    if (levels.size() < 2) fail({folds.place(), " has one fold; there must be two or more"});
    data_.fold_labels = levels.labels;
  }

  Samples& samples_;
  const InputOptions& options_;
  const ModelColumns& columns_;
  const ModelColumn& target_;
  Dataset& data_;
  Notices& notices_;
  Notices& warnings_;
};

}  // namespace

void read_model_columns(Samples& samples, const ModelColumns& columns, Dataset& data,
                        Remarks& remarks) {
  OutcomeReader(samples, columns, data, remarks).read();
}

}  // namespace equilasso::cli::reading
