# The data of a fit, checked and laid out as the engine reads them (see src/data.h). The engine
# ignores the fields that only R needs, such as the recipe.
as_data <- function(x, y, family, weights, offset, strata, subject, ties, intercept, na.impute) {
  if (missing(x)) fail("give x and y, or a formula and its data")
  design <- as_design(x)
  if (missing(y)) fail("give the outcome as y")
  x <- design$x
  rows <- nrow(x)
  outcome <- as_outcome(y, family, rows)
  is_cox <- outcome$family == "cox"
  if (!is.null(strata) && !is.null(outcome$strata)) fail("both y and strata give strata")
  strata <- as_row_labels(or_else(strata, outcome$strata), rows, "strata")
  if (!is.null(strata) && !is_cox) fail("only the cox family has strata")
  weights <- as_row_numbers(weights, rows)
  if (!is.null(outcome$trials)) weights <- outcome$trials * or_else(weights, 1)

  data <- list(
    rows = rows, columns = ncol(x), na_impute = as_flag(na.impute),
    family = outcome$family, loss = losses[[outcome$family]], y = outcome$y,
    classes = outcome$classes, event = outcome$event, start = outcome$start,
    efron = as_choice(ties, c("breslow", "efron")) == "efron", stratum = as.double(strata),
    subject = as.double(as_row_labels(subject, rows)), weights = weights,
    offset = as_row_numbers(offset, rows), intercept = as_flag(intercept) || is_cox,
    standardize = TRUE, l1_ratio = 1, scale_outcome = FALSE, factors = design$recipe$factors,
    factor_names = design$recipe$feature_of[vapply(design$recipe$factors, min, 0L)],
    names = design$recipe$columns, outcome_name = or_else(design$outcome_name, "y"),
    recipe = design$recipe, notices = c(design$notices, outcome$notices)
  )
  if (is.matrix(x)) {
    data$dense <- x
  } else {
    data$sparse <- list(values = x@x, rows = x@i, starts = x@p)
  }
  if (!data$na_impute) refuse_missing(x, design$recipe)
  data$row_names <- rownames(x)
  data
}

refuse_missing <- function(x, recipe) {
  if (anyNA(if (is.matrix(x)) x else x@x)) {
    column <- Position(function(j) anyNA(x[, j]), seq_len(ncol(x)))
    fail(quoted(recipe$feature_of[column]), " is missing in row ", which(is.na(x[, column]))[1],
         ". Leave such rows out, or give na.impute = TRUE to use each feature's mean")
  }
}

# A factor for each column. As in glmnet, those given are rescaled to a mean of 1, in which a column
# that is left out counts as 1; only so does lambda mean the same.
penalty_factors <- function(recipe, penalty.factor, exclude, force) {
  count <- length(recipe$columns)
  factors <- or_else(for_each_column(penalty.factor, recipe, 1), rep(1, count))
  if (any(factors < 0)) fail("penalty.factor must not be negative")
  barred <- union(columns_of(exclude, recipe), which(factors == Inf))
  forced <- columns_of(force, recipe)
  if (any(forced %in% barred)) {
    fail(listed_in_quotes(unique(recipe$feature_of[intersect(forced, barred)])),
         " cannot be both forced in and left out")
  }
  factors[barred] <- 1
  if (count > 0 && all(factors == 0)) fail("penalty.factor must not be 0 for every feature")
  factors <- factors / mean(factors)
  factors[barred] <- Inf
  factors[forced] <- 0
  factors
}

# What the names and the values of a table suggest.
review_table <- function(data) {
  found <- checked(.Call(c_review_table, data), data)
  in_table <- lapply(found$table, function(doubt) {
    is_used <- length(doubt$columns) == 0 || any(is.finite(data$penalty_factors[doubt$columns]))
    if (is_used || is.null(data$penalty_factors)) with_advice(new_notice(doubt$kind, doubt$message))
  })
  c(data$notices, without_nulls(in_table), library_notices(found$names, data))
}

# Whether row names repeat, so that cross-validation may train on the subject that it scores.
review_row_names <- function(data, fold_labels) {
  if (length(data$subject) > 0 || !anyDuplicated(data$row_names)) {
    return(NULL)
  }
  labels <- list(subjects = match(data$row_names, data$row_names), fold_labels = fold_labels)
  library_notices(.Call(c_review_subjects, labels), data)
}
