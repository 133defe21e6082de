# Notices: what was assumed, and reasons to doubt an answer whose numbers are right. Each is raised
# as a condition of class equilasso_KIND, and kept in the fit.

new_notice <- function(kind, message, is_warning = TRUE) {
  list(kind = kind, message = message, is_warning = is_warning)
}

notice_if <- function(condition, kind, ...) {
  if (isTRUE(condition)) list(new_notice(kind, paste0(...)))
}

# What settles each of the library's notices.
advice <- c(
  best_lambda_is_last = "Give smaller values of lambda",
  coded_classes = "Give classes as a factor, and counts with family = \"poisson\"",
  counts_with_offset = "Give family = \"poisson\"",
  event_among_features = "Give y as Surv(time, event)",
  event_is_ambiguous = "To settle it, give y as Surv(time, event), where 1 is the event",
  event_is_censoring = "To settle it, give y as Surv(time, event), where 1 is the event",
  feature_equals_outcome = "Leave it out with exclude",
  feature_like_event = "Leave it out with exclude",
  feature_like_start = "If it is, give y as Surv(start, stop, event)",
  heavy_ties = "Give ties = \"efron\"",
  identifier = "Leave it out with exclude; if it names subjects with several rows, give subject",
  missing_code = "If it does, replace it by NA",
  offset_not_logarithm = "Give offset = log(exposure)",
  proportions_without_trials = "Give the numbers of trials as weights",
  repeated_subjects = "subject = rownames(x) keeps each subject's rows together",
  rests_on_few_rows = "Check those rows; a weight of 0 leaves a row out",
  small_gain = "Give a smaller tolerance",
  subjects_unknown = "Give subject, or cluster() in a formula",
  supplied_for_other_class = "The positive class here is the second level",
  supplied_not_standardized = "Give standardize = FALSE",
  supplied_standardized = "Give standardize = TRUE",
  supplied_worse_than_empty = "The positive class here is the second level"
)

with_advice <- function(notice) {
  if (notice$kind %in% names(advice)) {
    notice$message <- paste0(notice$message, ". ", advice[[notice$kind]])
  }
  notice
}

library_notices <- function(notices, data) {
  lapply(notices, function(notice) {
    with_advice(new_notice(notice$kind, in_terms_of_r(notice$message, data), notice$is_warning))
  })
}

signal_doubts <- function(signals, recipe) {
  if (is.null(signals)) {
    return(NULL)
  }
  thin <- unlist(lapply(signals$resting_on_one_row, function(group) group$columns))
  c(
    notice_if(!signals$converged, "signals_not_converged",
              "the chains that sample the signals did not converge, so their probabilities are ",
              "rough. A higher effort may help"),
    notice_if(!signals$whole_weights, "fractional_weights",
              "signals take a weight as that many repeats of its row, and so assume ",
              signif(signals$observations, 6), " independent rows; these weights are not whole ",
              "numbers, so the probabilities may not hold"),
    notice_if(length(thin) > 0, "signal_on_one_row", listed_in_quotes(recipe$feature_of[thin]),
              " seems to matter, but varies in little more than one row, and so is no signal")
  )
}

notice_table <- function(notices) {
  table <- table_of(notices, kind = "", message = "", is_warning = NA)
  # Nothing else matters if the model is no better than none.
  table <- table[order(table$kind != "no_better_than_empty"), ]
  rownames(table) <- NULL
  table
}

raise_notices <- function(notices) {
  table <- if (is.data.frame(notices)) notices else notice_table(notices)
  for (i in seq_len(nrow(table))) {
    kind <- paste0("equilasso_", table$kind[i])
    if (table$is_warning[i]) {
      warning(warningCondition(table$message[i], class = c(kind, "equilasso_warning")))
    } else {
      message(structure(list(message = paste0(table$message[i], "\n"), call = NULL),
                        class = c(kind, "equilasso_message", "message", "condition")))
    }
  }
}
