#include "input/columns/meaning.hpp"

#include <algorithm>

#include "equilasso/data/names.hpp"
#include "input/message.hpp"
#include "input/table/table.hpp"
#include "input/text/headings.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

/// More values than these make a column headed "id" one of names, and not of groups.
constexpr std::size_t most_groups = 5;

/// Whether the labels say only yes or no, so that the heading must say what was asked.
bool holds_plain_answers(const Labels& labels) {
  return std::all_of(labels.begin(), labels.end(), [](const std::string& label) {
    return parse_count(label) || truth_value(label) ||
           is_among(lower_case(label), "|-1|yes|no|y|n|t|f|");
  });
}

bool says_no(const std::string& label) {
  return label == "0" || lower_case(label) == "f" || polarity(label) < 0;
}

/// Of two numbers, where they are one of the usual codings.
std::optional<std::size_t> numbered_event(const Labels& labels) {
  for (const std::size_t event : {0, 1}) {
    if (is_among(labels[1 - event] + " " + labels[event], "|0 1|1 2|-1 1|")) return event;
  }
  return std::nullopt;
}

}  // namespace

int polarity(std::string_view label) {
  if (const auto truth = truth_value(label)) return *truth ? 1 : -1;
  const std::string word = lower_case(label);
  const bool yes =
      word.starts_with("1:") ||
      is_among(word,
               "|yes|y|ja|oui|si|s\u00ed|sim|+|pos|positive|case|event|present|dead|died|death|"
               "deceased|relapse|relapsed|recurrence|recurred|progressed|progression|failed|"
               "disease|diseased|sick|affected|cancer|tumor|tumour|malignant|");
  const bool no =
      word.starts_with("0:") || word.starts_with("no ") || word.starts_with("not ") ||
      word.starts_with("non-") ||
      is_among(word,
               "|no|n|nein|non|nee|n\u00e3o|-|neg|negative|control|ctrl|absent|none|alive|living|"
               "censored|censor|normal|healthy|unaffected|benign|");
  if (yes) return 1;
  return no ? -1 : 0;
}

std::optional<std::size_t> affirmative(const Labels& labels) {
  const std::string both = lower_case(labels[0]) + " " + lower_case(labels[1]);
  if (both == "f t" || both == "t f") return both == "f t" ? 1 : 0;
  const int lead = polarity(labels[1]) - polarity(labels[0]);
  if (lead == 0) return std::nullopt;
  return lead > 0 ? 1 : 0;
}

std::optional<bool> truth_value(std::string_view label) {
  const std::string word = lower_case(label);
  if (is_among(word, "|true|wahr|vrai|verdadero|verdadeiro|vero|waar|prawda|sant|")) return true;
  if (is_among(word, "|false|falsch|faux|falso|onwaar|fa\u0142sz|fa\u0141sz|falskt|")) return false;
  return std::nullopt;
}

std::optional<std::size_t> event_level(std::string_view heading, const Labels& labels) {
  if (event_coding_of(heading) == EventCoding::censored && holds_plain_answers(labels)) {
    // CDISC numbers the reasons for censoring from 1, so there may be more than two levels.
    const auto no = std::find_if(labels.begin(), labels.end(), says_no);
    if (no == labels.end() && labels.size() > 1) return std::nullopt;
    return no - labels.begin();
  }
  if (labels.size() == 1) {
    if (labels[0] == "0" || polarity(labels[0]) < 0) return 1;
    if (labels[0] == "1" || polarity(labels[0]) > 0) return 0;
  }
  if (labels.size() != 2) return std::nullopt;
  const std::optional<std::size_t> worded = affirmative(labels);
  return worded ? worded : numbered_event(labels);
}

std::optional<Notice> censoring_warning(std::string_view heading, const Labels& labels,
                                        std::size_t events, std::size_t rows) {
  const EventCoding coding = event_coding_of(heading);
  if (coding == EventCoding::event || !holds_plain_answers(labels)) return std::nullopt;
  return event_coding_notice(coding, static_cast<Index>(events), static_cast<Index>(rows));
}

bool is_plain_event(std::string_view heading, const Labels& labels, std::size_t level) {
  const bool has_zero = std::find(labels.begin(), labels.end(), "0") != labels.end();
  return level < labels.size() && labels[level] == "1" && has_zero &&
         event_coding_of(heading) == EventCoding::event;
}

std::vector<Indicator> indicators_of(const std::string& heading, const Labels& labels) {
  std::vector<Indicator> indicators;
  for (std::size_t k = 0; k < labels.size(); ++k) {
    if (labels.size() == 2 && k != affirmative(labels).value_or(1)) continue;
    const bool is_true = labels.size() <= 2 && truth_value(labels[k]) == true;
    indicators.push_back({k, is_true ? heading : sentence({heading, "=", labels[k]})});
  }
  return indicators;
}

Role role_of_words(std::string_view heading, std::size_t distinct, std::size_t rows) {
  if (distinct > 2 && mostly_differ(distinct, rows)) return Role::free_text;
  if (distinct > most_groups && is_identifier_heading(heading)) return Role::identifier;
  return distinct > most_levels ? Role::many_values : Role::indicators;
}

bool numbers_identify(std::string_view heading, std::size_t distinct, std::size_t zeros,
                      std::size_t rows) {
  const IdentifierHint hint = identifier_hint(heading);
  const bool nearly_all_differ = 10 * distinct > 9 * rows;
  // The counts of the word "patient" in some documents are often zero, and identifiers are not.
  const bool may_repeat = hint == IdentifierHint::strong && 4 * zeros <= rows;
  return hint != IdentifierHint::none &&
         (nearly_all_differ || (may_repeat && distinct > most_groups));
}

}  // namespace equilasso::cli::reading
