# A list of signatures is a vector of their positions, which R holds as just two numbers, with their
# source as an attribute. Each is built when it is asked for.

signatures <- function(object, ...) UseMethod("signatures")

signatures.equilasso <- function(object, ...) {
  refuse_others(...)
  check_format(object)
  source <- unclass(object)[c("family", "classes", "recipe", "stored_signatures")]
  new_signatures(seq_along(object$stored_signatures$losses), source)
}

signatures.equilasso_ses <- function(object, ...) {
  refuse_others(...)
  check_format(object)
  if (object$signature_count >= 2^52) {
    fail("there are ", signif(object$signature_count, 3), " signatures, which is more than R can ",
         "count; features() lists the choices that make them")
  }
  new_signatures(seq_len(object$signature_count), unclass(object)[c("names", "queues")])
}

new_signatures <- function(positions, source) {
  attr(positions, "source") <- source
  class(positions) <- "equilasso_signatures"
  positions
}

build_signature <- function(position, source) {
  wanted <- list(position = as.double(position))
  if (is.null(source$queues)) {
    return(new_model(checked(.Call(c_signature, source$stored_signatures, wanted)), source))
  }
  columns <- checked(.Call(c_ses_signature, source, wanted))
  list(features = source$names[columns], columns = columns)
}

`[[.equilasso_signatures` <- function(x, i, ...) {
  if (length(i) != 1 || !is_whole(i, 1, length(x))) {
    fail("there are ", counted(length(x), "signature"), ", and none at ", described(i))
  }
  build_signature(.subset2(x, i), attr(x, "source"))
}

`[.equilasso_signatures` <- function(x, i) {
  if (missing(i)) {
    return(x)
  }
  positions <- .subset(x, i)
  if (anyNA(positions)) fail("there are only ", counted(length(x), "signature"))
  new_signatures(positions, attr(x, "source"))
}

`$.equilasso_signatures` <- function(x, name) {
  fail("signatures have no names; take one by its position, as in x[[1]]$", name)
}

as.list.equilasso_signatures <- function(x, ...) {
  lapply(.subset(x, seq_along(x)), build_signature, attr(x, "source"))
}

print.equilasso_signatures <- function(x, ..., n = 10) {
  first <- as.list(x[seq_len(min(n, length(x)))])
  cat(counted(length(x), "signature"), "\n", sep = "")
  members <- lapply(first, function(signature) signature$features)
  table <- list2DF(list(" " = seq_along(first), size = lengths(members)))
  source <- attr(x, "source")
  if (is.null(source$queues)) {
    selected <- features_at(source$stored_signatures$reference$columns, source$recipe)
    table$loss <- digits(vapply(first, function(signature) signature$loss, 0), 6)
    table[["the fit's features, without"]] <- listed_each(lapply(members, setdiff, x = selected))
  } else {
    table$features <- listed_each(members, 8)
  }
  print_table(table, n)
  if (length(x) > n) cat("  and", format(length(x) - n, big.mark = ","), "more\n")
  invisible(x)
}
