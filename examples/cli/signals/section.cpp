#include <algorithm>
#include <cmath>

#include "signals/outputs.hpp"

namespace equilasso::cli {
namespace {

/// Rounded down, and never 100%: a sample cannot show certainty.
std::string probability_words(double probability) {
  if (probability > 0.99) return ">99%";
  return probability < 0.01 ? "<1%" : fixed(std::floor(100 * probability + 1e-9), 0) + "%";
}

/// The most probable features that are in no group, which a reader may otherwise think ruled out.
std::string describe_runners_up(const Signals& signals, const Names& names) {
  constexpr double notable = 0.5;
  constexpr int most = 5;
  const Signals doubtful{.groups = signals.resting_on_one_row};  // these get a warning
  std::string text;
  int count = 0;
  for (const Index j : leading_features(signals)) {
    if (signals.inclusion[j] < notable || count == most) break;
    if (signals.group_of(j) || doubtful.group_of(j)) continue;
    text += sentence(
        {count++ > 0 ? ", " : "", names(j), " (", probability_words(signals.inclusion[j]), ")"});
  }
  return count == 0 ? "" : "The most probable features in no signal: " + text + ". ";
}

/// Where many features matter, a large group holds one of them whatever its members are.
std::string describe_idle_groups(const Signals& signals) {
  constexpr double likely = 0.75;
  const auto features = static_cast<double>(signals.inclusion.size());
  std::string numbers;
  for (Index k = 0; k < std::ssize(signals.groups); ++k) {
    const auto size = static_cast<double>(signals.groups[k].features.size());
    const double background = std::min((signals.expected_count - 1) / features, 1.0);
    if (size < 2 || 1 - std::pow(1 - background, size) < likely) continue;
    numbers += sentence({numbers.empty() ? "#" : ", #", grouped(k + 1)});
  }
  if (numbers.empty()) return "";
  const std::string why =
      " features seem to matter, so a group picked at random would probably hold one too, if it "
      "were as large as ";
  return sentence(
      {"About ", fixed(signals.expected_count, 0), why, numbers, ". Such a signal says little. "});
}

}  // namespace

Indices leading_features(const Signals& signals) {
  constexpr double least_inclusion = 0.01;
  Indices features;
  for (Index j = 0; j < std::ssize(signals.inclusion); ++j) {
    if (signals.inclusion[j] >= least_inclusion && signals.owners.of(j) == j) features.push_back(j);
  }
  std::stable_sort(features.begin(), features.end(),
                   [&](Index a, Index b) { return signals.inclusion[a] > signals.inclusion[b]; });
  return features;
}

std::string signals_headline(const Signals& signals) {
  const std::string level = percent(signals.level, 6);
  if (!signals.groups.empty()) {
    const std::string definition =
        "A signal is a group of correlated features, of which at least one truly matters";
    return sentence({"Found ", count_of(std::ssize(signals.groups), "signal"), ". ", definition,
                     ", with a probability of ", level, " or more."});
  }
  const std::string none = sentence(
      {"No signal: no feature, and no group of correlated features, reaches a probability of ",
       level, ". "});
  const std::string any = probability_words(signals.probability_of_any);
  // Fixed, since a low level must not turn the prior's own 75% into evidence.
  constexpr double evident = 0.95;
  if (signals.probability_of_any >= evident) {
    return sentence({none, "Yet there is evidence of some effect (probability ", any,
                     "): these rows cannot tell which features have it."});
  }
  return sentence({none, "Nor is there clear evidence of any effect: its probability is ", any,
                   ", from 75% before the outcome was seen."});
}

Section signals_section(const Run& session, const Signals& signals, const Names& names, Index most,
                        double tolerance) {
  const Index count = std::ssize(signals.groups);
  const bool has_prices = std::any_of(signals.groups.begin(), signals.groups.end(),
                                      [](const Signal& group) { return group.price.has_value(); });
  Section section{
      .title = "Signals",
      .paragraphs = {signals_headline(signals)},
      .headings = {numeric("#"), numeric("probability"), numeric("size"), numeric("correlation")}};
  if (has_prices) section.headings.push_back(numeric("price"));
  section.headings.push_back({"features, most probable first"});
  for (Index k = 0; k < std::min(count, most); ++k) {
    const Signal& group = signals.groups[k];
    std::vector<std::string>& row = section.rows.emplace_back();
    row = {
        grouped(k + 1), probability_words(group.probability), grouped(std::ssize(group.features)),
        group.features.size() > 1 ? fixed(std::floor(100 * group.least_correlation + 1e-9) / 100, 2)
                                  : ""};
    if (has_prices) row.push_back(group.price ? rise(*group.price, tolerance) : "-");
    row.push_back(names.list(group.features, 48));
  }

  std::string& note = section.footnote;
  if (count > most) {
    note = sentence({"The first ", grouped(most), " are shown; ", session.spelled("--json"),
                     " has them all. "});
  }
  note += describe_runners_up(signals, names);
  if (count == 0) {
    note += "That does not show that nothing matters: weak effects need more rows.";
    return section;
  }
  note += describe_idle_groups(signals);
  note += "The correlation is the weakest within the group. ";
  if (has_prices) note += "The price is the rise in the Lasso's training loss without all of it. ";
  note +=
      "A signal is an association given the measured columns, and no proof of cause. It assumes "
      "independent rows.";
  return section;
}

std::string signal_label(const Signals& signals, Index feature) {
  const std::optional<Index> group = signals.group_of(feature);
  return group ? "#" + grouped(*group + 1) : "no";
}

}  // namespace equilasso::cli
