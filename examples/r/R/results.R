# The engine's results, with names in place of positions and data frames in place of lists.

# The features that some columns belong to.
features_at <- function(columns, recipe) unique(recipe$feature_of[columns])

# `about` has the recipe and the classes. Fields beyond a model's own stay.
new_model <- function(model, about) {
  if (is.null(model)) {
    return(NULL)
  }
  recipe <- about$recipe
  names <- recipe$columns[model$columns]
  if (about$family == "multinomial") {
    model$coefficients <- matrix(model$coefficients, length(names), length(about$classes),
                                 dimnames = list(names, about$classes))
    names(model$intercept) <- about$classes
  } else {
    names(model$coefficients) <- names
  }
  if (about$family == "cox") model$intercept <- NULL
  for (field in intersect(names(model), c("banned", "substitutes"))) {
    model[[field]] <- features_at(model[[field]], recipe)
  }
  model <- c(list(features = features_at(model$columns, recipe)), model)
  structure(model, class = "equilasso_model")
}

new_fit <- function(result, data, call, notices) {
  recipe <- data$recipe
  about <- list(family = data$family, classes = data$classes, recipe = recipe)
  models <- c("reference", "smallest", "cheapest", "without", "without_droppable")
  as_they_are <- c("lambda", "lambda_max", "tolerance", "empty_loss", "converged", "convergence",
                   "signature_count_with_copies", "why_no_signals", "stored_signatures", "html")
  fit <- c(
    list(format = saved_format, call = call, rows = data$rows, has_offset = !is.null(data$offset),
         events = if (!is.null(data$event)) sum(data$event), alpha = data$l1_ratio,
         notices = notices),
    about, result[as_they_are], lapply(result[models], new_model, about),
    feature_results(result$features, about),
    list(
      means = if (data$na_impute) checked(.Call(c_column_means, data), data),
      ranges = range_table(result$ranges, recipe),
      signals = signal_table(result$signals, recipe),
      cover_groups = group_table(result$cover_groups, recipe),
      alternatives = lapply(result$alternatives$models, new_model, about),
      stability = stability_of(result$stability, recipe),
      cross_validation = validation_of(result$cross_validation),
      search = c(result$search[names(result$search) != "levels"], list(levels = table_of(
        result$search$levels, dimension = 0L, vertices = 0L, within_tolerance = 0L, worst_loss = 0,
        bound = 0, complete = NA
      )))
    )
  )
  structure(fit, class = "equilasso")
}

range_table <- function(ranges, recipe) {
  table <- table_of(ranges, column = 0L, coefficient = 0, lower = 0, upper = 0, role = "")
  data.frame(name = recipe$columns[table$column], table)
}

feature_results <- function(records, about) {
  recipe <- about$recipe
  records <- lapply(records, function(record) {
    record$feature <- recipe$feature_of[record$column]
    record$price <- record$replacement$price
    record$copies <- features_at(record$copies, recipe)
    record$shares <- table_of(record$stand_ins, column = 0L, share = 0, correlation = 0)
    record$stand_ins <- recipe$feature_of[record$shares$column]
    record
  })
  features <- table_of(records, feature = "", coefficient = 0, verdict = "", price = 0,
                       signal = 0L, stand_ins = list(), copies = list())
  features$coefficient[is.nan(features$coefficient)] <- NA
  names(records) <- features$feature
  shares <- lapply(unname(records), function(record) record$shares)
  list(
    features = features,
    stand_ins = data.frame(
      feature = rep(features$feature, lengths(features$stand_ins)),
      stand_in = as.character(unlist(features$stand_ins)),
      share = as.double(unlist(lapply(shares, `[[`, "share"))),
      correlation = as.double(unlist(lapply(shares, `[[`, "correlation")))
    ),
    replacements = lapply(records, function(record) new_model(record$replacement, about))
  )
}

with_feature_names <- function(groups, recipe) {
  lapply(groups, function(group) c(group, list(features = features_at(group$columns, recipe))))
}

signal_table <- function(signals, recipe) {
  if (is.null(signals)) {
    return(NULL)
  }
  table <- table_of(with_feature_names(signals$groups, recipe), features = list(), probability = 0,
                    price = 0, least_correlation = 0, inclusion = list())
  attributes(table) <- c(attributes(table), signals[c("level", "converged", "probability_of_any")])
  table
}

group_table <- function(groups, recipe) {
  table_of(with_feature_names(groups, recipe), features = list(), price = 0, least_correlation = 0)
}

stability_of <- function(stability, recipe) {
  if (is.null(stability)) {
    return(NULL)
  }
  table <- table_of(stability$features, column = 0L, selected = 0, with_stand_ins = 0)
  stability$features <- data.frame(feature = recipe$feature_of[table$column], table[-1])
  stability$stable <- features_at(stability$stable, recipe)
  stability
}

validation_of <- function(validation) {
  if (!is.null(validation)) validation$curve <- list2DF(validation$curve)
  validation
}

features <- function(object, ...) UseMethod("features")

features.equilasso <- function(object, ...) {
  refuse_others(...)
  check_format(object)
  object$features
}
