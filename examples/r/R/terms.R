# The design of a data frame or a formula. Beside what every recipe has (see design.R):
#   variables  for each: its name, its `levels` or `width` and, in a formula, its `expression`
#   terms      for each: the `variables` that it multiplies, and whether each takes `all_levels`
#   term_of    for each column, the position of its term
#   inputs     the names of the columns of the data; `input_factors` keeps their levels

frame_design <- function(frame) {
  names <- unique_names(names(frame))
  terms <- lapply(seq_along(names), function(j) list(variables = j, all_levels = FALSE))
  recipe <- list(terms = stats::setNames(terms, names), inputs = names(frame))
  terms_design(recipe, stats::setNames(as.list(frame), names), nrow(frame))
}

# `values` has the value of each variable, by name.
terms_design <- function(recipe, values, rows) {
  recipe$variables <- Map(describe_variable, values, names(values), rows)
  blocks <- lapply(recipe$terms, encode_term, recipe$variables, values, rows)
  widths <- vapply(blocks, ncol, 0L)
  recipe$term_of <- rep(seq_along(blocks), widths)
  recipe$columns <- unique_names(as.character(unlist(lapply(blocks, colnames))))

  is_whole_term <- vapply(recipe$terms, function(term) {
    any(vapply(recipe$variables[term$variables], function(variable) variable$is_whole, NA))
  }, NA)
  shared <- (is_whole_term & widths > 1)[recipe$term_of]
  recipe$feature_of <- recipe$columns
  recipe$feature_of[shared] <- names(recipe$terms)[recipe$term_of[shared]]
  recipe$factors <- unname(split(which(shared), recipe$term_of[shared]))

  x <- as.double(unlist(blocks, use.names = FALSE))
  dim(x) <- c(rows, sum(widths))
  new_design(x, recipe, unlist(lapply(unname(recipe$variables), set_aside_notice), FALSE))
}

describe_variable <- function(values, name, rows) {
  if (NROW(values) != rows) fail(quoted(name), " has ", NROW(values), " rows, and not ", rows)
  if (inherits(values, "coxph.penalty")) fail(name, " cannot have a penalty of its own")
  # The columns of a polynomial or a spline are one feature, as a factor's are.
  variable <- list(name = name, is_whole = inherits(values, c("poly", "basis")))
  if (inherits(values, c("Date", "POSIXt"))) {
    variable$set_aside <- "date"
  } else if ((is.factor(values) || is.character(values)) && NCOL(values) == 1) {
    variable <- describe_words(values, name)
  } else if (!is_numbers(values)) {
    fail(quoted(name), " must hold numbers or a factor, but is ", described(values))
  } else if (is.matrix(values)) {
    variable$width <- ncol(values)
    variable$given <- colnames(values)
  }
  variable
}

describe_words <- function(values, name) {
  levels <- enc2utf8(levels(factor(values)))
  column <- list(heading = name, distinct = length(levels), rows = sum(!is.na(values)))
  role <- .Call(c_role_of_words, column)
  # Whoever made a factor of many words meant them as levels.
  if (role == "indicators" || (role == "many_values" && is.factor(values))) {
    list(name = name, is_whole = TRUE, levels = levels)
  } else {
    repeats <- role == "identifier" && column$distinct < column$rows
    list(name = name, is_whole = TRUE, set_aside = if (repeats) "repeated_identifier" else role)
  }
}

set_aside_notice <- function(variable) {
  if (is.null(variable$set_aside)) {
    return(NULL)
  }
  reason <- switch(variable$set_aside,
    date = "dates. To use them, convert them with as.numeric()",
    many_values = "many different words. To use them as levels, convert them with factor()",
    repeated_identifier = paste(
      "identifiers or free text, which repeat. If it names subjects, give it as subject;",
      "otherwise folds part a subject's rows, and held-out scores are too good"
    ),
    "identifiers or free text"
  )
  list(new_notice("set_aside", paste(quoted(variable$name), "is left out, as it holds", reason)))
}

encode_term <- function(term, variables, values, rows) {
  blocks <- Map(encode_variable, variables[term$variables], values[term$variables],
                term$all_levels, rows)
  Reduce(multiply_columns, blocks)
}

# Each column of one matrix times each of another's.
multiply_columns <- function(first, second) {
  left <- rep(seq_len(ncol(first)), ncol(second))
  right <- rep(seq_len(ncol(second)), each = ncol(first))
  product <- first[, left, drop = FALSE] * second[, right, drop = FALSE]
  colnames(product) <- paste(colnames(first)[left], colnames(second)[right], sep = ":")
  product
}

encode_variable <- function(variable, values, all_levels, rows) {
  name <- variable$name
  if (!is.null(variable$set_aside)) {
    return(matrix(0, rows, 0))
  }
  if (NROW(values) != rows) fail(quoted(name), " has ", NROW(values), " rows, and not ", rows)
  if (!is.null(variable$levels)) {
    return(indicators(variable, values, all_levels))
  }
  if (is.null(variable$width)) {
    return(matrix(as_numbers(values, name), rows, 1, dimnames = list(NULL, name)))
  }
  positions <- seq_len(variable$width)
  block <- matching_columns(as.matrix(values), positions, variable$given, variable$width, name)
  colnames(block) <- paste0(name, if (variable$width > 1) or_else(variable$given, positions))
  block
}

# Levels are matched by their labels, and never by their codes.
level_codes <- function(values, levels, name) {
  labels <- as.character(values)
  codes <- match(labels, levels)
  unseen <- which(is.na(codes) & !is.na(labels))
  if (length(unseen) > 0) {
    fail(quoted(name), " is ", quoted(labels[unseen[1]]), " in row ", unseen[1],
         ", but the fit knows only ", listed_in_quotes(levels, 8))
  }
  codes
}

indicators <- function(variable, values, all_levels) {
  coding <- if (all_levels) {
    list(levels = seq_along(variable$levels), names = paste0(variable$name, "=", variable$levels))
  } else {
    .Call(c_indicators_of, list(heading = variable$name, labels = variable$levels))
  }
  block <- 1 * outer(level_codes(values, variable$levels, variable$name), coding$levels, "==")
  colnames(block) <- unlist(coding$names)
  block
}

new_term_columns <- function(recipe, columns, newx) {
  needed <- unique(recipe$term_of[columns])
  terms <- recipe$terms[needed]
  values <- vector("list", length(recipe$variables))
  used <- unique(unlist(lapply(terms, function(term) term$variables)))
  values[used] <- if (is.null(recipe$environment)) {
    new_inputs(recipe, used, newx)
  } else {
    lapply(recipe$variables[used], evaluate_variable, recipe, newx)
  }
  blocks <- lapply(unname(terms), encode_term, recipe$variables, values, nrow(newx))
  made <- unlist(lapply(needed, function(term) which(recipe$term_of == term)))
  do.call(cbind, c(list(matrix(0, nrow(newx), 0)), blocks))[, match(columns, made), drop = FALSE]
}

new_inputs <- function(recipe, positions, newx) {
  found <- locate_columns(positions, recipe$inputs, length(recipe$inputs), newx, "newx")
  lapply(found, function(j) if (is.data.frame(newx)) newx[[j]] else newx[, j])
}
