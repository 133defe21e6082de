# The options of a search, as the engine reads them (see src/options.h).

# These are the arguments that equilasso() takes in its dots; see ?equilasso_options.
search_options <- function(recipe, strong = FALSE, max.dimension = 20, max.vertices = 1e5,
                           bound = TRUE, merge.copies = TRUE, replacements = TRUE, smallest = TRUE,
                           without = NULL, alternatives = 0, costs = NULL, signals = TRUE,
                           level = 0.95, least.correlation = 0.5, effort = 1, bootstrap = 0,
                           subsample = FALSE, stability.threshold = 0.8, bootstrap.reference = 0,
                           reference = NULL, polish = FALSE, nlambda = 100, lambda.min.ratio = 0,
                           stop.early = TRUE, maxit = 1e5) {
  if (identical(ncol(reference), 1L)) reference <- as.matrix(reference)[, 1] # as glmnet's coef
  if (!is.null(names(reference))) reference <- reference[names(reference) != "(Intercept)"]
  c(
    list(
      strong = as_flag(strong), max_dimension = as_count(max.dimension),
      max_vertices = as_count(max.vertices), bound = as_flag(bound),
      merge_copies = as_flag(merge.copies), replacements = as_flag(replacements),
      smallest = as_flag(smallest), without = columns_of(without, recipe),
      alternatives = as_count(alternatives), costs = for_each_column(costs, recipe, NA),
      signals = as_flag(signals), bootstrap = as_count(bootstrap), subsample = as_flag(subsample),
      stability_threshold = as_number(stability.threshold),
      bootstrap_reference = as_count(bootstrap.reference),
      reference = for_each_column(reference, recipe, 0), polish = as_flag(polish),
      grid_size = as_count(nlambda), grid_ratio = as_number(lambda.min.ratio),
      stop_early = as_flag(stop.early), max_iterations = as_count(maxit)
    ),
    signal_options(level, least.correlation, effort)
  )
}

search_option_names <- function() names(formals(search_options))[-1]

signal_options <- function(level, least.correlation, effort) {
  list(
    level = as_number(level), least_correlation = as_number(least.correlation),
    effort = as_number(effort)
  )
}

# The held-out scores that can choose lambda. The held-out loss always can.
family_scores <- list(gaussian = "mae", binomial = "auc")

validation_options <- function(data, lambda, nfolds, foldid, s, type.measure) {
  if (!is.null(lambda) && (!is.numeric(lambda) || length(lambda) == 0 || anyNA(lambda))) {
    fail("lambda must be one number or several, but is ", described(lambda))
  }
  by_loss <- c("deviance", if (data$family == "gaussian") "mse")
  measure <- as_choice(type.measure, c("default", by_loss, family_scores[[data$family]]))
  list(
    lambda = if (length(lambda) == 1) as.double(lambda),
    lambdas = if (length(lambda) > 1) sort(as.double(lambda), decreasing = TRUE),
    folds = as_count(nfolds), fold_labels = as.integer(foldid),
    one_standard_error = as_choice(s, c("lambda.min", "lambda.1se")) == "lambda.1se",
    choose_by_loss = measure %in% by_loss
  )
}
