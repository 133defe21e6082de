#include "input/columns/target.hpp"

#include <algorithm>

#include "input/columns/missing_codes.hpp"
#include "input/columns/model_values.hpp"

namespace equilasso::cli::reading {
namespace {

bool has_two_values(std::span<const double> y) {
  const auto other = std::find_if(y.begin(), y.end(), [&](double x) { return x != y[0]; });
  return other != y.end() &&
         std::all_of(other, y.end(), [&](double x) { return x == y[0] || x == *other; });
}

class TargetReader {
 public:
  TargetReader(const ModelColumns& columns, const InputOptions& options, Dataset& data,
               Remarks& remarks)
      : options_(options),
        columns_(columns),
        target_(columns.target),
        data_(data),
        notices_(remarks.notices),
        warnings_(remarks.warnings) {}

  void read() {
    read_values();
    if (!data_.classes && data_.class_names.empty()) check_numeric_outcome();
  }

 private:
  [[nodiscard]] std::span<const double> outcome() const {
    return {data_.y.data(), static_cast<std::size_t>(data_.y.size())};
  }

  void read_values() {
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

  void read_classes() {
    const Levels levels = levels_of(target_, notices_);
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
                    "runs one class against the rest, and --loss multinomial ",
                    rarest < 2 ? "with a --lambda " : "", "fits them all"}));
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

  const InputOptions& options_;
  const ModelColumns& columns_;
  const ModelColumn& target_;
  Dataset& data_;
  Notices& notices_;
  Notices& warnings_;
};

}  // namespace

void read_target(const ModelColumns& columns, const InputOptions& options, Dataset& data,
                 Remarks& remarks) {
  TargetReader(columns, options, data, remarks).read();
}

}  // namespace equilasso::cli::reading
