signals <- function(...) UseMethod("signals")

signals.equilasso <- function(object, ...) {
  refuse_others(...)
  check_format(object)
  if (is.null(object$signals)) {
    fail("the fit has no signals: ", or_else(object$why_no_signals, "it was given signals = FALSE"))
  }
  object$signals
}

signals.default <- function(x, y, family = NULL, ..., level = 0.95, least.correlation = 0.5,
                            effort = 1, weights = NULL, offset = NULL, exclude = NULL, force = NULL,
                            intercept = TRUE, strata = NULL, subject = NULL, ties = "breslow",
                            na.impute = FALSE, seed = NULL,
                            threads = getOption("equilasso.threads", 1)) {
  refuse_others(...)
  data <- as_data(x, y, family, weights, offset, strata, subject, ties, intercept, na.impute)
  data$penalty_factors <- penalty_factors(data$recipe, NULL, exclude, force)
  options <- c(
    signal_options(level, least.correlation, effort),
    list(seed = as_seed(seed), threads = as_count(threads))
  )
  result <- checked(.Call(c_signals, data, options), data)
  raise_notices(c(
    review_table(data), library_notices(result$notices, data), signal_doubts(result, data$recipe)
  ))
  signal_table(result, data$recipe)
}

signals.formula <- function(formula, data = NULL, ..., weights = NULL, offset = NULL,
                            subject = NULL) {
  call_with_formula(signals.default, formula, data, environment(), parent.frame(), ...)
}
