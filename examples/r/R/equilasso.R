# The first argument decides, whatever it is called: a glmnet fit is followed by its own x.
equilasso <- function(...) UseMethod("equilasso")

equilasso.default <- function(x, y, family = NULL, ..., tolerance = 0.01, lambda = NULL, alpha = 1,
                              weights = NULL, offset = NULL, penalty.factor = NULL, exclude = NULL,
                              force = NULL, standardize = TRUE, intercept = TRUE, nfolds = 10,
                              foldid = NULL, s = "lambda.min", type.measure = "default",
                              strata = NULL, subject = NULL, ties = "breslow", na.impute = FALSE,
                              seed = NULL, threads = getOption("equilasso.threads", 1)) {
  refuse_others(..., known = search_option_names())
  data <- as_data(x, y, family, weights, offset, strata, subject, ties, intercept, na.impute)
  data$standardize <- as_flag(standardize)
  data$l1_ratio <- as_number(alpha)
  data$scale_outcome <- data$family == "gaussian"
  data$penalty_factors <- penalty_factors(data$recipe, penalty.factor, exclude, force)
  foldid <- as_row_labels(foldid, data$rows)
  data$fold_names <- levels(foldid)
  options <- c(
    search_options(data$recipe, ...),
    validation_options(data, lambda, nfolds, foldid, s, type.measure),
    list(tolerance = as_number(tolerance), seed = as_seed(seed), threads = as_count(threads))
  )
  origin <- if (inherits(x, "equilasso_design")) x$origin
  if (!is.null(origin$adjust)) data <- origin$adjust(data)
  run_search(data, options, or_else(origin$call, match.call()), origin$review)
}

equilasso.formula <- function(formula, data = NULL, ..., weights = NULL, offset = NULL,
                              foldid = NULL, subject = NULL) {
  call <- match.call()
  fit_default <- function(x, ...) {
    x$origin <- list(call = call)
    equilasso.default(x, ...)
  }
  call_with_formula(fit_default, formula, data, environment(), parent.frame(), ...)
}

# A call as the user would have written it. do.call() puts values in one, and a fit holds no rows.
tidy_call <- function(call) {
  longest <- 20
  without_values <- function(part) {
    if (is.call(part)) {
      return(as.call(lapply(as.list(part), without_values)))
    }
    is_short <- is.null(part) || is.name(part) || (is.atomic(part) && length(part) <= longest)
    if (is_short) part else as.name(paste0("<", class(part)[1], ">"))
  }
  call[[1]] <- quote(equilasso)
  without_values(call)
}

# A change to what a fit's fields mean needs a new number, and a reader of each old one in
# check_format(). tests/testthat/fixtures keeps a fit of each.
saved_format <- 1L

check_format <- function(object) {
  if (!identical(object$format, saved_format)) {
    fail("this fit was saved in a format that needs a later version of equilasso")
  }
}

# `review` may add notices about the result.
run_search <- function(data, options, call, review = NULL) {
  call <- tidy_call(call)
  notices <- review_table(data)
  # The engine calls this between the search and the report, which shows the notices.
  options$notes <- function(result) {
    found <- c(
      notices,
      if (!is.null(result$cross_validation)) review_row_names(data, options$fold_labels),
      library_notices(unique(c(result$notices, result$signals$notices)), data),
      search_doubts(result, options),
      if (!is.null(review)) review(result, data)
    )
    notices <<- c(found, signal_doubts(result$signals, data$recipe))
    report_notes(notice_table(notices), call)
  }
  result <- checked(.Call(c_search, data, options), data)
  fit <- new_fit(result, data, call, notice_table(notices))
  fit$strong <- options$strong
  raise_notices(fit$notices)
  fit
}

# What fell short of its accuracy.
search_doubts <- function(result, options) {
  fit <- result$convergence
  residual <- signif(fit$kkt_residual, 2)
  search <- result$search
  last_level <- utils::tail(search$levels, 1)[1][[1]]
  cause <- if (fit$status == "stalled") "rounding error stopped it" else "it reached maxit"
  doubts <- c(
    notice_if(fit$status != "converged", "not_converged", "the fit did not converge: ", cause,
              " at a KKT residual of ", residual, ". All results rest on the best fit found"),
    notice_if(!search$reliable, "unreliable_geometry", "the geometry is too close to degenerate ",
              "for double precision, so some signatures may be missing")
  )
  c(
    doubts,
    notice_if(!result$converged && length(doubts) == 0, "not_converged",
              "some fits did not converge, so the held-out scores, the prices or the frequencies ",
              "may be too high or too low"),
    notice_if(fit$status == "converged" && fit$fitted && !fit$maximal, "not_maximal",
              "tied features could not be separated at this precision, so an exact solution may ",
              "use features that no signature has"),
    notice_if(!is.null(options$reference) && !options$polish && !fit$optimal, "not_optimal",
              "the reference is not optimal (KKT residual ", residual, "), so a price can be ",
              "below 0. polish = TRUE solves on from it to the optimum"),
    notice_if(search$stop == "tolerance" && isFALSE(last_level$complete), "vertex_limit",
              "the last step of the search reached max.vertices, so some of its signatures may ",
              "be missing"),
    notice_if(isFALSE(result$alternatives$complete), "alternatives_incomplete",
              "the search for alternatives ended early, so some may be missing"),
    notice_if(result$stability$resamples < options$bootstrap, "fewer_resamples", "only ",
              result$stability$resamples, " of the resamples could be fitted")
  )
}
