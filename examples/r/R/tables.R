# A data frame of some fields of a list of records. Each argument is an example of its column's
# type; list() makes a column of lists.
table_of <- function(records, ...) {
  types <- list(...)
  columns <- Map(function(field, type) {
    values <- lapply(unname(records), function(record) record[[field]])
    if (is.list(type)) {
      return(list_column(values))
    }
    vapply(values, or_else, type, otherwise = type[NA_integer_])
  }, names(types), types)
  list2DF(columns, length(records))
}

# A plain list prints at any length and fails in write.csv(), and I() cuts it to 12 characters.
list_column <- function(values) structure(values, class = c("equilasso_lists", "list"))

`[.equilasso_lists` <- function(x, ...) list_column(unclass(x)[...])

format.equilasso_lists <- function(x, ...) {
  listed_each(lapply(x, function(values) if (is.numeric(values)) digits(values, 2) else values), 3)
}

as.character.equilasso_lists <- function(x, ...) vapply(x, paste, "", collapse = " | ")

as.data.frame.equilasso_lists <- function(x, ...) as.data.frame.vector(x, ...)

print.equilasso_lists <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}
