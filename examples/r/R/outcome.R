# What y means. An outcome is a list of its `family` and its numbers `y`, and where they apply
# `classes`, `trials`, `event`, `start`, `strata` and `notices`.

# The library's loss for each of glmnet's families.
losses <- c(
  gaussian = "rmse", binomial = "deviance", poisson = "poisson", multinomial = "multinomial",
  cox = "cox"
)

canonical_links <- c(gaussian = "identity", binomial = "logit", poisson = "log")

as_family <- function(family) {
  if (is.function(family)) family <- family()
  if (!inherits(family, "family")) {
    return(as_choice(family, names(losses)))
  }
  if (!identical(family$link, unname(canonical_links[family$family]))) {
    fail("the ", family$family, " family with the ", family$link, " link is not supported")
  }
  family$family
}

is_words <- function(y) is.factor(y) || is.character(y)

guess_family <- function(y) {
  if (inherits(y, c("Surv", "stratifySurv")) || all(c("time", "status") %in% colnames(y))) {
    return("cox")
  }
  if (NCOL(y) > 1) {
    fail("y has ", NCOL(y), " columns. Give family = \"binomial\" for counts of two classes, or ",
         "family = \"cox\" for times and events")
  }
  values <- length(unique(y[!is.na(y)]))
  if (values == 2) "binomial" else if (is_words(y)) "multinomial" else "gaussian"
}

as_outcome <- function(y, family, rows) {
  if (is.data.frame(y) && ncol(y) == 1) y <- y[[1]]
  if (is.null(y) || !(is.atomic(y) || is.data.frame(y))) {
    fail("y must be numbers, a factor or a Surv object, but is ", described(y))
  }
  if (NROW(y) != rows) fail("x has ", counted(rows, "row"), ", but y has ", NROW(y))
  family <- if (is.null(family)) guess_family(y) else as_family(family)
  refuse_missing_outcomes(y)
  if (family != "cox" && inherits(y, c("Surv", "stratifySurv"))) {
    fail("y holds survival times, which need family = \"cox\"")
  }
  c(list(family = family), if (family == "cox") survival_outcome(y) else plain_outcome(y, family))
}

refuse_missing_outcomes <- function(y) {
  missing <- which(!stats::complete.cases(if (is.data.frame(y)) y else unclass(y)))
  if (length(missing) > 0) {
    fail("y is missing in ", counted(length(missing), "row"), ", the first being row ", missing[1],
         ". Leave those rows out")
  }
}

plain_outcome <- function(y, family) {
  if (family == "binomial" && NCOL(y) == 2) {
    return(counts_outcome(as.matrix(y)))
  }
  if (NCOL(y) != 1) fail("y must have one column for the ", family, " family, but has ", NCOL(y))
  if (family == "multinomial" || (family == "binomial" && !is_proportion(y))) {
    return(class_outcome(y, family))
  }
  if (!is_numbers(y)) fail("y must be numeric for the ", family, " family, but is ", described(y))
  list(y = as.double(y))
}

is_proportion <- function(y) is.numeric(y) && all(y >= 0 & y <= 1) && any(y > 0 & y < 1)

class_outcome <- function(y, family) {
  classes <- factor(y)
  count <- nlevels(classes)
  if (count < 2) fail("y has only one class, ", quoted(levels(classes)))
  if (family == "binomial" && count > 2) {
    fail("y has ", count, " classes (", listed(levels(classes)), "), which need ",
         "family = \"multinomial\"")
  }
  list(y = as.integer(classes) - 1, classes = enc2utf8(levels(classes)))
}

# As in glmnet, and unlike glm, the second column counts the class that is modelled.
counts_outcome <- function(y) {
  if (!is_numbers(y) || any(!is.finite(y) | y < 0)) {
    fail("a y of two columns must hold counts that are finite and not negative")
  }
  trials <- rowSums(y)
  classes <- or_else(colnames(y), c("", ""))
  classes[classes == ""] <- c("first column", "second column")[classes == ""]
  text <- paste0("the second column of y (", quoted(classes[2]), ") is the class that is ",
                 "modelled, as in glmnet; glm models the first")
  list(y = as.double(ifelse(trials > 0, y[, 2] / trials, 0)), trials = as.double(trials),
       classes = enc2utf8(classes), notices = list(new_notice("second_column", text, FALSE)))
}

survival_outcome <- function(y) {
  type <- attr(y, "type")
  if (!is.null(type) && !type %in% c("right", "counting")) {
    fail("survival times of the type ", quoted(type), " are not supported")
  }
  if (!NCOL(y) %in% 2:3) {
    fail("the cox family needs y as Surv(time, event) or Surv(start, stop, event)")
  }
  table <- if (is.data.frame(y)) y else as.data.frame(unclass(y)[, , drop = FALSE])
  # glmnet goes by these names, in any order.
  known <- if (ncol(table) == 2) c("time", "status") else c("start", "stop", "status")
  if (all(known %in% names(table))) table <- table[known]
  last <- ncol(table)
  times <- lapply(table[-last], as_row_numbers, nrow(table), "the time in y")
  c(
    list(y = times[[last - 1]], start = if (last == 3) times[[1]], strata = attr(y, "strata")),
    read_events(table[[last]], names(table)[last])
  )
}

# The program's rules say which value marks an event.
read_events <- function(values, heading) {
  values <- factor(values)
  column <- list(heading = heading, labels = levels(values), counts = tabulate(values))
  reading <- .Call(c_event_level, column)
  if (is.null(reading$level)) {
    fail("the column ", quoted(heading), " of y holds ", listed(levels(values)), ", which does ",
         "not tell the events from the censored rows. Give y as Surv(time, event)")
  }
  notices <- lapply(without_nulls(list(reading$notice)), function(notice) {
    with_advice(new_notice(notice$kind, paste0("in ", quoted(heading), ", ", notice$message)))
  })
  list(event = as.double(as.integer(values) == reading$level), notices = notices)
}

# Surv() takes 1 as the event, whatever the column is called.
review_surv_call <- function(expression) {
  if (function_name(expression) != "Surv") {
    return(NULL)
  }
  event <- or_else(expression$event, utils::tail(unnamed_arguments(expression), 1)[1][[1]])
  if (!is.name(event)) {
    return(NULL)
  }
  column <- list(heading = as.character(event), labels = c("0", "1"), counts = c(1L, 1L))
  notice_if(.Call(c_event_level, column)$level == 1, "event_is_censoring",
            "Surv() takes 1 as the event, but the name ", quoted(column$heading), " says that 1 ",
            "is censored. If so, write ", column$heading, " == 0")
}
