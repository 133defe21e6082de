#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "input/role.hpp"

// What a column's heading and values say that it means. These rules know nothing of files: the
// Python and R packages ask them too, and tests/meaning.json holds all three to the same answers.
namespace equilasso::cli::reading {

/// The different values of a column as text, in the order of its levels. Whole numbers have no
/// decimal point.
using Labels = std::vector<std::string>;

/// A column with more different words than these gets no indicators unless they are asked for.
inline constexpr std::size_t most_levels = 32;

/// 1 for a word such as "yes" or "dead", -1 for "no" or "control", and 0 if it says neither.
int polarity(std::string_view label);

/// Which of two labels means yes, if their words tell.
std::optional<std::size_t> affirmative(const Labels& labels);

/// The value of TRUE or FALSE, in any of the languages that spreadsheets write them in.
std::optional<bool> truth_value(std::string_view label);

/// The level of an event column that marks an event: past the last if every row is censored, and
/// none if the column does not tell.
std::optional<std::size_t> event_level(std::string_view heading, const Labels& labels);

/// A warning for a column whose heading speaks of censoring, and whose values do not settle it.
std::optional<Notice> censoring_warning(std::string_view heading, const Labels& labels,
                                        std::size_t events, std::size_t rows);

/// Whether it goes without saying that this level marks the event, as 1 does beside 0.
bool is_plain_event(std::string_view heading, const Labels& labels, std::size_t level);

/// A feature that is 1 in the rows of one level.
struct Indicator {
  std::size_t level;
  std::string name;
};

/// Two levels give one indicator. More give one each, so that no level is singled out by its name.
std::vector<Indicator> indicators_of(const std::string& heading, const Labels& labels);

/// What a column of words is: indicators, free_text, identifier or many_values. It has `distinct`
/// different values in the `rows` where it has one.
Role role_of_words(std::string_view heading, std::size_t distinct, std::size_t rows);

/// Whether a column of whole numbers, of which `zeros` are 0, numbers samples or subjects.
bool numbers_identify(std::string_view heading, std::size_t distinct, std::size_t zeros,
                      std::size_t rows);

}  // namespace equilasso::cli::reading
