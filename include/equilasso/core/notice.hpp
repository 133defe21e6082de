#pragma once

#include "equilasso/detail/push_options.hpp"

#include <string>
#include <vector>

#include "equilasso/core/types.hpp"

namespace equilasso {

/// What a Notice is about. Each line says what its `columns`, `rows` and `value` hold, if anything.
enum class NoticeKind {
  // Of a cross-validation.
  no_better_than_empty,  ///< The chosen model is empty, or is not clearly better than the empty
                         ///< one.
  best_lambda_is_last,   ///< A smaller lambda might be better still. The value is that lambda.
  fewer_folds,           ///< The value is the number of folds used.

  // Of the inputs.
  coded_classes,           ///< A linear model of a few whole numbers. The value is how many.
  counts_with_offset,      ///< A linear model of counts that have an offset.
  offset_not_logarithm,    ///< A Poisson offset looks like the exposure itself.
  feature_equals_outcome,  ///< The columns; the value is the largest size of their correlations.
  feature_like_event,      ///< The columns repeat the event; the value is as above.
  feature_like_start,      ///< The columns look like the start of follow-up.
  constant_forced,         ///< The columns are forced in, but the intercept does their work.
  outcome_scale,           ///< Of an elastic net. The value is the outcome's standard deviation.

  // Of names and labels.
  event_among_features,  ///< A linear model of a time, with its event as this column.
  event_is_censoring,    ///< The event's name says that 1 is censored. The value counts the events.
  event_is_ambiguous,    ///< The event's name may mean either. The value counts the events.
  repeated_subjects,     ///< The rows are two of one subject; the value counts such subjects.

  // Of a fitted model.
  rests_on_few_rows,  ///< The columns, and for each the row that matters most.
  small_gain,         ///< The value is the empty model's loss over the model's, less 1.

  // Of a supplied fit.
  supplied_for_other_class,   ///< It models the class coded 0, and its signs were reversed.
  supplied_worse_than_empty,  ///< It is no Lasso fit, but would do better with its signs reversed.
  // It is optimal under other ModelOptions than the problem's. The value is its lambda there.
  supplied_standardized,
  supplied_not_standardized,
  supplied_outcome_scaled,
  supplied_outcome_not_scaled,

  // Of survival times, proportions and subjects.
  heavy_ties,  ///< Under Breslow's rule. The value is the share of a risk set that ties with an
               ///< event.
  constant_in_strata,  ///< The columns vary only between strata.
  subjects_unknown,    ///< Rows look like periods of subjects, which the folds part.
  dependent_rows,  ///< The rows are two outcomes of one subject; the value counts such subjects.
  proportions_without_trials,  ///< The weights of proportions are not numbers of trials.
  proportions_as_amounts,      ///< A linear model of proportions that are weighted by their trials.
  lone_strata,                 ///< The rows are each alone in their stratum.

  // Of several classes.
  lone_classes,  ///< The rows are each alone in their class.
};

/// The kind's name as it is spelled above.
inline const char* name_of(NoticeKind kind) {
  static constexpr const char* names[] = {"no_better_than_empty",
                                          "best_lambda_is_last",
                                          "fewer_folds",
                                          "coded_classes",
                                          "counts_with_offset",
                                          "offset_not_logarithm",
                                          "feature_equals_outcome",
                                          "feature_like_event",
                                          "feature_like_start",
                                          "constant_forced",
                                          "outcome_scale",
                                          "event_among_features",
                                          "event_is_censoring",
                                          "event_is_ambiguous",
                                          "repeated_subjects",
                                          "rests_on_few_rows",
                                          "small_gain",
                                          "supplied_for_other_class",
                                          "supplied_worse_than_empty",
                                          "supplied_standardized",
                                          "supplied_not_standardized",
                                          "supplied_outcome_scaled",
                                          "supplied_outcome_not_scaled",
                                          "heavy_ties",
                                          "constant_in_strata",
                                          "subjects_unknown",
                                          "dependent_rows",
                                          "proportions_without_trials",
                                          "proportions_as_amounts",
                                          "lone_strata",
                                          "lone_classes"};
  return names[static_cast<int>(kind)];
}

/// Something that was assumed, or a reason to doubt a result whose numbers are right.
struct Notice {
  NoticeKind kind{};
  /// In plain words, with no option's name. As in errors, places are "row 3" and "column 5".
  std::string message{};
  Indices columns{};
  Indices rows{};
  double value = 0;

  /// Whether a reader who misses it may draw a wrong conclusion. The others only inform.
  bool is_warning() const {
    return kind != NoticeKind::fewer_folds && kind != NoticeKind::constant_forced &&
           kind != NoticeKind::heavy_ties;
  }
};

}  // namespace equilasso

#include "equilasso/detail/pop_options.hpp"
