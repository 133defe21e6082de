ses <- function(...) UseMethod("ses")

ses.default <- function(x, y, family = NULL, ..., max.k = 3, threshold = 0.05, weights = NULL,
                        offset = NULL, strata = NULL, subject = NULL, ties = "breslow",
                        na.impute = FALSE, threads = getOption("equilasso.threads", 1)) {
  refuse_others(...)
  data <- as_data(x, y, family, weights, offset, strata, subject, ties, TRUE, na.impute)
  if (!(as_number(threshold) > 0 && threshold < 1)) {
    fail("threshold must be above 0 and below 1, but is ", threshold)
  }
  options <- list(max_k = as_count(max.k), alpha = threshold, threads = as_count(threads))
  result <- checked(.Call(c_ses, data, options), data)
  notices <- notice_table(c(review_table(data), library_notices(result$notices, data)))
  raise_notices(notices)
  structure(class = "equilasso_ses", list(
    format = saved_format, family = data$family, classes = data$classes, test = result$test,
    names = data$names, queues = result$queues, log_p = result$log_p,
    signature_count = result$signature_count, notices = notices
  ))
}

ses.formula <- function(formula, data = NULL, ..., weights = NULL, offset = NULL, subject = NULL) {
  call_with_formula(ses.default, formula, data, environment(), parent.frame(), ...)
}

features.equilasso_ses <- function(object, ...) { # nolint: object_name_linter. It is a method.
  refuse_others(...)
  check_format(object)
  queues <- lapply(object$queues, function(queue) object$names[queue])
  list2DF(list(
    feature = vapply(queues, function(queue) queue[1], ""), log_p = object$log_p,
    equivalents = list_column(lapply(queues, function(queue) queue[-1]))
  ))
}

# Left to R, coef() would give NULL, and summary() the lengths of the list's fields.
coef.equilasso_ses <- function(object, ...) {
  fail("ses() selects features and fits no model. Fit one to the features of a signature")
}

predict.equilasso_ses <- coef.equilasso_ses

summary.equilasso_ses <- function(object, ...) object

print.equilasso_ses <- function(x, ...) {
  table <- features(x)
  print_paragraph(
    "SES selects ", counted(nrow(table), "feature"), " by the ", x$test, " test. A signature has ",
    "each of them or one of its equivalents, which gives ", counted(x$signature_count, "signature"),
    "."
  )
  print_table(data.frame(feature = listed_each(table$feature),
                         equivalents = listed_each(table$equivalents, 6)))
  print_notices(x$notices)
  invisible(x)
}
