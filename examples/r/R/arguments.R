# Each of these checks an argument's type, and returns it as the engine reads it. Ranges are the
# library's to check.

described <- function(value) {
  if (is.atomic(value) && length(value) == 1 && !is.object(value)) {
    return(deparse(value))
  }
  paste0("of class ", class(value)[1], " and length ", length(value))
}

as_flag <- function(value, name = deparse(substitute(value))) {
  if (!(is.logical(value) || is.numeric(value)) || length(value) != 1 || !value %in% 0:1) {
    fail(name, " must be TRUE or FALSE, but is ", described(value))
  }
  as.logical(value)
}

as_number <- function(value, name = deparse(substitute(value))) {
  if (!is.numeric(value) || length(value) != 1 || is.na(value)) {
    fail(name, " must be one number, but is ", described(value))
  }
  as.double(value)
}

is_whole <- function(values, lowest, highest) {
  is.numeric(values) && !anyNA(values) &&
    all(values >= lowest & values <= highest & values == trunc(values))
}

as_count <- function(value, name = deparse(substitute(value))) {
  if (length(value) != 1 || !is_whole(value, 0, .Machine$integer.max)) {
    fail(name, " must be a whole number from 0 to 2^31 - 1, but is ", described(value))
  }
  as.integer(value)
}

as_choice <- function(value, choices, name = deparse(substitute(value))) {
  found <- if (is.character(value) && length(value) == 1) pmatch(value, choices) else NA
  if (is.na(found)) {
    fail(name, " must be one of ", listed_in_quotes(choices, Inf), ", but is ", described(value))
  }
  choices[found]
}

# With no seed, R's generator draws one, so that set.seed decides.
as_seed <- function(seed) {
  if (is.null(seed)) sample.int(.Machine$integer.max, 1) else as_count(seed)
}

check_rows <- function(values, rows, name) {
  if (!is.atomic(values) || length(values) != rows) {
    fail(name, " must have a value for each of the ", rows, " rows, but is ", described(values))
  }
  if (anyNA(values)) fail(name, " is missing in row ", which(is.na(values))[1])
}

as_row_numbers <- function(values, rows, name = deparse(substitute(values))) {
  if (is.null(values)) {
    return(NULL)
  }
  check_rows(values, rows, name)
  if (!is.numeric(values)) fail(name, " must be numeric, but is ", described(values))
  as.double(values)
}

as_row_labels <- function(values, rows, name = deparse(substitute(values))) {
  if (is.null(values)) {
    return(NULL)
  }
  check_rows(values, rows, name)
  factor(values)
}

# A misspelt or unsupported argument must not pass unnoticed.
refuse_others <- function(..., known = character()) {
  given <- or_else(...names(), character(...length()))
  others <- given[!given %in% known]
  if (any(is.na(others) | others == "")) fail("there are too many arguments without a name")
  if (length(others) > 0) fail("there is no argument called ", listed_in_quotes(others))
}

# The columns of the design that a list of features stands for. A name is a column's, or a term's
# such as a factor's. A position counts the columns of x, or the terms of a formula.
columns_of <- function(features, recipe, name = deparse(substitute(features))) {
  as.integer(unlist(columns_of_each(features, recipe, name)))
}

columns_of_each <- function(features, recipe, name) {
  terms <- or_else(names(recipe$terms), recipe$columns)
  term_of <- or_else(recipe$term_of, seq_along(terms))
  by_term <- split(seq_along(term_of), factor(term_of, seq_along(terms)))
  if (length(features) == 0 || is_whole(features, 1, length(terms))) {
    return(by_term[features])
  }
  if (!is.character(features)) {
    fail(name, " must hold names, or positions from 1 to ", length(terms))
  }
  repeated <- intersect(features, recipe$given[duplicated(recipe$given)])
  if (length(repeated) > 0) {
    fail(name, " names ", listed_in_quotes(repeated), ", which several columns are called")
  }
  found <- match(features, c(terms, recipe$columns))
  if (anyNA(found)) {
    fail(name, " names ", listed_in_quotes(features[is.na(found)]), ", which x does not have")
  }
  c(by_term, seq_along(term_of))[found]
}

# A number for each column of the design, from numbers by name or by position.
for_each_column <- function(values, recipe, otherwise, name = deparse(substitute(values))) {
  if (is.null(values)) {
    return(NULL)
  }
  if (!is.numeric(values) || anyNA(values)) fail(name, " must be numbers, with none missing")
  features <- names(values)
  if (is.null(features) || identical(features, recipe$given)) {
    count <- length(or_else(recipe$terms, recipe$columns))
    if (length(values) != count) {
      fail(name, " must have names, or a value for each of the ", count, " features, but has ",
           length(values))
    }
    features <- seq_len(count)
  }
  if (anyDuplicated(features)) {
    fail(name, " names ", quoted(features[anyDuplicated(features)]), " twice")
  }
  columns <- columns_of_each(features, recipe, name)
  result <- rep(as.double(otherwise), length(recipe$columns))
  result[unlist(columns)] <- rep(values, lengths(columns))
  if (anyNA(result)) fail(name, " lacks ", listed_in_quotes(recipe$columns[is.na(result)]))
  result
}
