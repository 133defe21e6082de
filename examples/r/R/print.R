digits <- function(values, count = 3) {
  ifelse(is.na(values), "", trimws(formatC(as.double(values), digits = count, format = "g")))
}

percent <- function(values) ifelse(is.na(values), "", sprintf("%+.2f%%", 100 * values))

# Rounded down, and never 100%: a sample cannot show certainty.
chance <- function(values) ifelse(values > 0.99, ">99%", paste0(floor(round(100 * values, 6)), "%"))

listed_each <- function(lists, most = 4) vapply(lists, listed, "", most, USE.NAMES = FALSE)

print_paragraph <- function(...) writeLines(strwrap(paste0(...), getOption("width")))

print_table <- function(table, most = 25) {
  if (nrow(table) == 0) {
    return(invisible())
  }
  columns <- Map(function(heading, cells) format(c(heading, as.character(cells))),
                 names(table), utils::head(table, most))
  writeLines(trimws(paste(" ", do.call(paste, c(unname(columns), sep = "  "))), "right"))
  if (nrow(table) > most) cat("  and", nrow(table) - most, "more\n")
}

print_section <- function(table, ...) {
  cat("\n")
  print_paragraph(...)
  if (!is.null(table)) print_table(table)
}

print_notices <- function(notices) {
  for (i in seq_len(nrow(notices))) {
    print_paragraph(if (notices$is_warning[i]) "Warning: " else "Notice: ", notices$message[i], ".")
  }
}

describe_outcome <- function(fit) {
  classes <- fit$classes
  switch(fit$family,
    gaussian = "an amount",
    poisson = "counts",
    cox = paste0("survival times (", counted(fit$events, "event"), ")"),
    multinomial = paste0(length(classes), " classes (", listed(classes), ")"),
    binomial = if (is.null(classes)) {
      "proportions"
    } else {
      paste0("two classes (", quoted(classes[2]), " is modelled, against ", quoted(classes[1]), ")")
    }
  )
}

score_names <- c(mae = "mean absolute error", auc = "AUC")

measure_name <- function(validation) {
  name <- validation$chosen_by
  if (name %in% names(score_names)) score_names[[name]] else name
}

describe_validation <- function(fit) {
  validation <- fit$cross_validation
  if (is.null(validation)) {
    return(NULL)
  }
  measure <- if (validation$chosen_by == "loss") "loss" else "score"
  value <- validation$curve[[measure]][match(fit$lambda, validation$curve$lambda)]
  paste0(
    " Over ", validation$folds, " folds the held-out ", measure_name(validation), " is ",
    digits(value), ", against ", digits(validation[[paste0("empty_", measure)]]),
    " with no feature selected.",
    if (nrow(validation$curve) > 1) " That is optimistic, as the same rows chose lambda."
  )
}

describe_signatures <- function(fit) {
  if (isTRUE(fit$strong)) {
    return(paste0(
      "The search lists ", counted(length(signatures(fit)), "strong signature"), ": subsets of ",
      "these with exactly the fit's predictions",
      if (fit$search$stop == "max_vertices") ". A higher max.vertices may find more", "."
    ))
  }
  limit <- c(max_dimension = "max.dimension", max_vertices = "max.vertices")[fit$search$stop]
  paste0(
    "The search lists ", counted(length(signatures(fit)), "signature"), ": subsets of these whose ",
    "loss is within ", digits(100 * fit$tolerance), "% of the fit's. There may be others",
    if (!is.na(limit)) paste(", and a higher", limit, "may find more"), "."
  )
}

print_opening <- function(fit) {
  check_format(fit)
  leading <- fit$notices$kind == "no_better_than_empty"
  print_notices(fit$notices[leading, ])
  print_paragraph(
    "The outcome is ", describe_outcome(fit), ", on ", counted(fit$rows, "row"), " and ",
    counted(length(unique(fit$recipe$feature_of)), "feature"), ".", describe_validation(fit)
  )
  print_paragraph(
    "At lambda ", digits(fit$lambda, 4),
    if (!is.null(fit$lambda_source)) paste0(" (cv.glmnet's ", fit$lambda_source, ")"),
    if (fit$alpha < 1) paste(" and alpha", fit$alpha),
    " the fit has ", counted(length(fit$reference$features), "feature"), ". ",
    describe_signatures(fit)
  )
  print_notices(fit$notices[!leading, ])
}

# In the order that they are shown.
verdicts <- c(
  irreplaceable = "no equally good model does without it",
  replaceable = "a copy, or features that were not selected, can take its place",
  droppable = "the other selected features are enough without it, if it alone goes",
  forced = "it has no penalty, and is in every model",
  undecided = "replacements were not sought, or its price is not known well enough"
)

print.equilasso <- function(x, ...) {
  print_opening(x)
  cat("\n")
  for (verdict in intersect(names(verdicts), x$features$verdict)) {
    table <- x$features[x$features$verdict == verdict, ]
    print_paragraph(verdict, " (", nrow(table), "): ",
                    listed(table$feature[order(-table$price)], 8))
  }
  print_paragraph("Each verdict is for one feature at a time. summary() has the prices, the ",
                  "features that cover for each other, and the signals.")
  invisible(x)
}

summary.equilasso <- function(object, ...) {
  check_format(object)
  structure(unclass(object), class = "summary.equilasso")
}

print.summary.equilasso <- function(x, ...) {
  fit <- structure(unclass(x), class = "equilasso")
  print_opening(fit)
  if (!is.null(fit$signals)) print_signals(fit$signals, fit$tolerance)
  print_verdicts(fit)
  groups <- fit$cover_groups
  if (nrow(groups) > 0) {
    print_section(
      list2DF(list("price of all" = percent(groups$price), r = digits(groups$least_correlation, 2),
                   features = listed_each(groups$features))),
      "Features that cover for each other"
    )
  }
  print_models(fit)
  if (!is.null(fit$stability)) {
    table <- fit$stability$features
    table[-1] <- lapply(table[-1], digits, 2)
    table$feature <- listed_each(table$feature)
    print_section(table, "How often each is selected over ", fit$stability$resamples, " resamples")
  }
  invisible(x)
}

print_signals <- function(signals, tolerance) {
  level <- paste0(digits(100 * attr(signals, "level")), "%")
  if (nrow(signals) == 0) {
    return(print_section(
      NULL, "No signal: no group of correlated features reaches a probability of ", level,
      ". The probability that any feature matters is ", chance(attr(signals, "probability_of_any")),
      ", from 75% before the outcome was seen."
    ))
  }
  print_section(
    data.frame(signal = seq_len(nrow(signals)), probability = chance(signals$probability),
               price = percent(signals$price), features = listed_each(signals$features)),
    "Found ", counted(nrow(signals), "signal"), ": groups of correlated features, of which ",
    "at least one truly matters with a probability of ", level, " or more. That is no proof of ",
    "cause."
  )
  if (any(signals$price <= tolerance, na.rm = TRUE)) {
    print_paragraph("A real effect can be within the tolerance too, as these prices show.")
  }
}

print_verdicts <- function(fit) {
  for (verdict in intersect(names(verdicts), fit$features$verdict)) {
    table <- fit$features[fit$features$verdict == verdict, ]
    table <- table[order(-table$price), ]
    shown <- list2DF(list(
      feature = listed_each(table$feature), coefficient = digits(table$coefficient),
      price = percent(table$price), signal = digits(table$signal),
      copies = listed_each(table$copies, 2), "stand-ins" = listed_each(table$stand_ins, 2)
    ))
    if (fit$family == "multinomial") names(shown)[2] <- "strength"
    print_section(shown[colSums(shown != "") > 0], verdict, " (", nrow(table), "): ",
                  verdicts[[verdict]])
    if (verdict == "droppable") print_droppable(fit, table$price)
  }
  if (nrow(fit$features) > 0) {
    print_section(NULL, "Verdicts are about prediction on these rows, not about causes, and make ",
                  "no allowance for chance.")
  }
}

print_droppable <- function(fit, prices) {
  if (!is.null(fit$without_droppable)) {
    print_paragraph("Losing them all at once has a price of ", percent(fit$without_droppable$price),
                    ".")
  }
  if (any(prices > fit$tolerance, na.rm = TRUE)) {
    print_paragraph("One with a price above ", digits(100 * fit$tolerance), "% can be dropped ",
                    "only by a model with more total penalty than the fit.")
  }
}

print_models <- function(fit) {
  show <- function(model, ...) {
    if (!is.null(model)) print_section(NULL, ..., " has ", describe_model(model), ".")
  }
  proof <- function(model) if (model$proven) "(proven)" else "that was found"
  show(fit$smallest, "The smallest equally good model ", proof(fit$smallest))
  show(fit$cheapest, "The cheapest equally good model ", proof(fit$cheapest), " costs ",
       digits(fit$cheapest$cost), ", and")
  show(fit$without, "The best model without ", listed(fit$without$banned), ", at a price of ",
       percent(fit$without$price), ",")
  for (model in fit$alternatives) show(model, "An alternative at ", percent(model$price))
}

describe_model <- function(model) {
  count <- length(model$features)
  paste0(counted(count, "feature"), if (count > 0) ": ", listed(model$features, 12))
}

print.equilasso_model <- function(x, ...) {
  cat("A model of ", counted(length(x$features), "feature"), ", with a loss of ",
      digits(x$loss, 6), "\n", sep = "")
  print(coef(x), ...)
  invisible(x)
}
