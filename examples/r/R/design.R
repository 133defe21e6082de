# A design is the matrix that the library fits. Its recipe says how new data give the same columns,
# and holds no rows:
#   columns     a unique name for each column
#   feature_of  for each column, the name of its feature
#   factors     the columns of each feature that has several
#   given       of a matrix: its own column names, if it has any
# A data frame's recipe has more; see terms.R.

new_design <- function(x, recipe, notices = list()) {
  structure(list(x = x, recipe = recipe, notices = notices), class = "equilasso_design")
}

as_design <- function(x) {
  if (inherits(x, "equilasso_design")) {
    return(x)
  }
  if (is.data.frame(x)) {
    return(frame_design(x))
  }
  x <- as_numeric_matrix(x)
  new_design(x, matrix_recipe(colnames(x), ncol(x)))
}

matrix_recipe <- function(given, count) {
  columns <- unique_names(given, count)
  list(columns = columns, feature_of = columns, given = given)
}

# A matrix of doubles, or a dgCMatrix, is returned as it is and never copied.
as_numeric_matrix <- function(x) {
  if (isS4(x) && methods::is(x, "sparseMatrix")) {
    # The library trusts the indices.
    verdict <- methods::validObject(x, test = TRUE)
    if (is.character(verdict)) fail("the sparse matrix is damaged: ", verdict[1])
    return(methods::as(methods::as(methods::as(x, "dMatrix"), "generalMatrix"), "CsparseMatrix"))
  }
  if (isS4(x) && methods::is(x, "Matrix")) x <- as.matrix(x)
  if (!is.matrix(x)) {
    fail("x must be a matrix, a sparse matrix or a data frame, but is ", described(x))
  }
  if (!is.numeric(x) && !is.logical(x)) {
    fail("x is a matrix of type ", typeof(x), "; give words as factors, in a data frame")
  }
  if (!is.double(x)) storage.mode(x) <- "double"
  x
}

# A column with no name gets the one that glmnet would give it.
unique_names <- function(names, count = length(names)) {
  names <- or_else(names, character(count))
  blank <- is.na(names) | names == ""
  names[blank] <- paste0("V", which(blank))
  make.unique(enc2utf8(names))
}

# Where the columns at some positions of the fitted table lie in a new one. `given` and `count` are
# the fitted table's names and width.
locate_columns <- function(positions, given, count, table, name) {
  present <- colnames(table)
  if (!is.null(given) && identical(present, given)) {
    return(positions)
  }
  all_names <- unique_names(given, count)
  if (is.null(present) || (is.null(given) && !any(present %in% all_names))) {
    return(by_position(positions, given, count, table, name))
  }
  wanted <- all_names[positions]
  own <- or_else(given, all_names)
  unclear <- own[positions] %in% c(own[duplicated(own)], present[duplicated(present)])
  if (any(unclear)) {
    fail("several columns are called ", listed_in_quotes(unique(own[positions][unclear])),
         ", so ", name, " must have exactly the columns that were fitted, in their order")
  }
  found <- match(wanted, present)
  if (anyNA(found)) fail(name, " lacks the column ", listed_in_quotes(wanted[is.na(found)]))
  found
}

by_position <- function(positions, given, count, table, name) {
  if (ncol(table) != count) {
    fail(name, " must have the ", count, " columns that were fitted, but has ", ncol(table))
  }
  if (!is.null(given)) {
    text <- paste(name, "has no column names, so its columns are taken in the order of the fit's")
    raise_notices(list(new_notice("columns_by_position", text)))
  }
  positions
}

# Some columns of a design, as a dense matrix, for the rows of new data.
new_columns <- function(recipe, columns, newx) {
  if (length(dim(newx)) != 2) {
    fail("newx must be a matrix or a data frame; for one row, use x[i, , drop = FALSE]")
  }
  if (!is.null(recipe$terms)) {
    return(new_term_columns(recipe, columns, newx))
  }
  matching_columns(newx, columns, recipe$given, length(recipe$columns), "newx")
}

matching_columns <- function(table, positions, given, count, name) {
  found <- locate_columns(positions, given, count, table, name)
  if (is.data.frame(table)) {
    chosen <- as.list(table)[found]
    values <- Map(as_numbers, chosen, names(chosen))
    return(matrix(as.double(unlist(values)), nrow(table), length(found)))
  }
  chosen <- as.matrix(table[, found, drop = FALSE])
  matrix(as_numbers(c(chosen), name), nrow(table), length(found))
}

is_numbers <- function(values) {
  # An integer64 is stored in the bits of a double, which are not its value.
  (is.numeric(values) || is.logical(values)) && !inherits(values, c("integer64", "Surv"))
}

as_numbers <- function(values, name) {
  if (!is_numbers(values) || NCOL(values) != 1) {
    fail(quoted(name), " must be numeric, as it was in the fit, but is ", described(values))
  }
  as.double(values)
}
