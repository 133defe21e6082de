# Errors, and the wording that all messages share.

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "equilasso_error"))
}

quoted <- function(names) encodeString(as.character(names), quote = "\"")

# The first few, with nothing in them that a terminal would act on.
listed <- function(names, most = 4, quote = "") {
  first <- as.character(utils::head(names, most))
  shown <- paste(encodeString(first, quote = quote), collapse = ", ")
  if (length(names) > most) paste(shown, "and", length(names) - most, "more") else shown
}

listed_in_quotes <- function(names, most = 4) listed(names, most, "\"")

counted <- function(count, noun) {
  paste0(format(count, big.mark = ",", scientific = FALSE), " ", noun, if (count != 1) "s")
}

or_else <- function(value, otherwise) if (is.null(value)) otherwise else value

without_nulls <- function(values) Filter(Negate(is.null), values)

# The library's names for options, and the arguments that set them.
argument_names <- c(
  fold_labels = "foldid", folds = "nfolds", grid_ratio = "lambda.min.ratio", grid_size = "nlambda",
  l1_ratio = "alpha", lambdas = "lambda", least_correlation = "least.correlation",
  max_dimension = "max.dimension", max_iterations = "maxit", max_k = "max.k",
  max_vertices = "max.vertices", penalty_factors = "penalty.factor"
)

# The library counts from 0, and knows no names.
in_terms_of_r <- function(message, data) {
  subject <- sub(" must .*", "", message)
  if (subject %in% names(argument_names)) {
    message <- sub(subject, argument_names[[subject]], message, fixed = TRUE)
  }
  places <- gregexpr("\\b(row|column|fold) [0-9]+\\b", message, perl = TRUE)
  regmatches(message, places) <- lapply(regmatches(message, places), function(found) {
    vapply(found, place_in_r, "", data = data)
  })
  message
}

place_in_r <- function(place, data) {
  position <- as.integer(sub(".* ", "", place)) + 1L
  switch(sub(" .*", "", place),
    row = paste("row", position),
    column = paste("feature", quoted(data$recipe$columns[position])),
    fold = paste("fold", or_else(data$fold_names[position], position))
  )
}

# The engine returns the library's complaint in place of a result.
checked <- function(result, data = NULL) {
  if (is.list(result) && identical(names(result), "invalid_input")) {
    fail(in_terms_of_r(result$invalid_input, data))
  }
  result
}
