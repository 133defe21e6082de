#include "input/columns/outcome.hpp"

#include <algorithm>

#include "input/columns/model_values.hpp"
#include "input/columns/survival.hpp"
#include "input/columns/target.hpp"
#include "input/text/numbers.hpp"

namespace equilasso::cli::reading {
namespace {

void drop_rows_without_outcome(Samples& samples, const ModelColumns& columns, Notices& notices) {
  const ModelColumn& target = columns.target;
  Pairing& rows = samples.rows;
  const std::size_t count = rows.data.size();
  std::size_t kept = 0;
  std::string first_dropped;
  for (std::size_t i = 0; i < count; ++i) {
    const bool no_event = columns.event && is_missing(columns.event.at(i));
    if (no_event || is_missing(target.at(i))) {
      if (first_dropped.empty()) first_dropped = (no_event ? columns.event : target).place(i);
      continue;
    }
    if (samples.outcomes) rows.outcomes[kept] = rows.outcomes[i];
    rows.data[kept] = rows.data[i];
    ++kept;
  }
  if (kept == 0) {
    const bool is_own = !samples.outcomes && samples.data.own_outcome == target.column;
    fail({first_dropped, " is missing, and no other row has an outcome either",
          is_own ? "; --target-file takes the outcome from another file" : ""});
  }
  if (const std::size_t dropped = count - kept; dropped > 0) {
    notices.push_back(sentence({"dropped ", counted(dropped, "row"), " with no outcome",
                                dropped > 1 ? ", the first at " : ": ", first_dropped}));
  }
  rows.data.resize(kept);
  if (samples.outcomes) rows.outcomes.resize(kept);
}

Eigen::VectorXd weights_of(const ModelColumn& weights) {
  Eigen::VectorXd values = numbers_of(weights, "a weight", false);
  const auto is_zero = [](double weight) { return weight == 0; };
  if (std::all_of(values.data(), values.data() + values.size(), is_zero)) {
    fail({weights.place(), ": every weight is 0"});
  }
  return values;
}

void read_folds(const ModelColumn& folds, Dataset& data, Notices& notices) {
  const Levels levels = complete_levels_of(folds, "a fold label", notices);
  for (const double code : levels.codes) data.folds.push_back(static_cast<Eigen::Index>(code));
  if (levels.size() < 2) fail({folds.place(), " has one fold; there must be two or more"});
  data.fold_labels = levels.labels;
}

}  // namespace

void read_model_columns(Samples& samples, const ModelColumns& columns, Dataset& data,
                        Remarks& remarks) {
  const InputOptions& options = samples.options;
  const ModelColumn& target = columns.target;
  // A word that an option names shows that its column is not one of numbers.
  const auto is_word = [](const std::string& text) { return !text.empty() && !plain_number(text); };
  if (!is_word(options.positive)) settle(target, remarks.notices);
  if (!is_word(options.event_value)) settle(columns.event, remarks.notices);
  drop_rows_without_outcome(samples, columns, remarks.notices);

  read_target(columns, options, data, remarks);
  if (columns.event) read_survival(columns, options, data, remarks);
  settle(columns.offset, remarks.notices);
  settle(columns.weights, remarks.notices);
  if (columns.offset) data.offset = numbers_of(columns.offset, "an offset", true);
  if (columns.weights) data.weights = weights_of(columns.weights);
  if (const auto own = samples.data.own_weights; own && !columns.weights) {
    remarks.warnings.push_back(
        sentence({samples.data.source, " gives its rows weights, which are used ",
                  "only with --weights ", samples.data.names[*own]}));
  }
  if (columns.folds) read_folds(columns.folds, data, remarks.notices);

  data.source = target.table->source;
  data.transposed = target.table->transposed;
  data.lines.reserve(target.rows->size());
  for (const std::size_t i : *target.rows) data.lines.push_back(target.table->row_places[i]);
}

}  // namespace equilasso::cli::reading
