#include "input/columns/survival.hpp"

#include "input/columns/model_values.hpp"

namespace equilasso::cli::reading {
namespace {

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

std::string censoring_advice(const ModelColumn& event, const Notice& notice, const Levels& levels,
                             std::size_t level) {
  std::string text = sentence({event.place(), ": ", notice.message, ". --event-value ",
                               levels.labels[level], " confirms that"});
  if (levels.size() == 2) {
    text += sentence({", and --event-value ", levels.labels[1 - level], " turns it round"});
  }
  return text + ".";
}

void read_event(const ModelColumn& event, const InputOptions& options, Dataset& data,
                Remarks& remarks) {
  const Levels levels = levels_of(event, remarks.notices);
  const bool chosen = !options.event_value.empty();
  const std::size_t level = chosen ? levels.find(options.event_value, "--event-value")
                                   : implied_event_level(event, levels);
  if (level == levels.size()) {
    fail({event.place(), " has no events: every time is censored (", listed(levels.labels), ")"});
  }
  data.event = indicator_of(levels, level);
  if (chosen || is_plain_event(event.name(), levels.labels, level)) return;
  const auto warning =
      censoring_warning(event.name(), levels.labels, levels.counts[level], levels.codes.size());
  if (warning) {
    remarks.warnings.push_back(censoring_advice(event, *warning, levels, level));
    return;
  }
  remarks.notices.push_back(
      sentence({event.place(), ": ", in_quotes(levels.labels[level]), " was taken as an event (",
                counted(levels.counts[level], "row"), "); --event-value changes it"}));
}

}  // namespace

void read_survival(const ModelColumns& columns, const InputOptions& options, Dataset& data,
                   Remarks& remarks) {
  read_event(columns.event, options, data, remarks);
  data.efron = options.efron.value_or(false);
  settle(columns.start, remarks.notices);
  if (columns.start) data.start = numbers_of(columns.start, "a start", true);
  if (!columns.strata) return;
  const Levels levels = complete_levels_of(columns.strata, "a stratum", remarks.notices);
  data.stratum = Eigen::VectorXd::Map(levels.codes.data(), std::ssize(levels.codes));
  data.strata = levels.size();
}

}  // namespace equilasso::cli::reading
