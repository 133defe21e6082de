#pragma once

#include "equilasso/detail/push_options.hpp"

#include <string>
#include <string_view>
#include <vector>

#include "equilasso/core/notice.hpp"
#include "equilasso/data/design.hpp"

// What a table's names and labels say about it. No other part of the library sees names, so a
// caller that has them asks here.

namespace equilasso {

/// What 1, "yes" or "true" means in a survival table's event column.
enum class EventCoding {
  event,      ///< As usual.
  censored,   ///< As under the names "censored", "Is_Censored" and "CNSR".
  ambiguous,  ///< "cens" and "censor" are used both ways.
};

EventCoding event_coding_of(std::string_view column_name);

/// Says how a column with a coding other than `event` was read: an ambiguous one takes 1 as an
/// event.
Notice event_coding_notice(EventCoding coding, Index events, Index rows);

/// For a linear model: whether the outcome looks like a survival time whose event is a feature.
std::vector<Notice> review_names(const Design& x, const std::vector<std::string>& feature_names,
                                 std::string_view outcome_name);

/// Whether cross-validation would put one subject's rows in several folds. Both lists have a label
/// for each row; with no fold labels, folds are drawn at random. A negative subject is unknown.
std::vector<Notice> review_subjects(const Indices& subjects, const Indices& fold_labels = {});

}  // namespace equilasso

#ifndef EQUILASSO_SEPARATE_COMPILATION
#include "equilasso/detail/data/names.ipp"
#endif

#include "equilasso/detail/pop_options.hpp"
