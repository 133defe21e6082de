# The page is made while fitting, by the program's code, since it needs the rows.
report <- function(fit, file) {
  if (!inherits(fit, "equilasso")) fail("fit must come from equilasso(), but is ", described(fit))
  check_format(fit)
  if (missing(file)) fail("give the path to write as file")
  if (!is.character(file) || length(file) != 1 || is.na(file) || file == "") {
    fail("file must be a path, but is ", described(file))
  }
  # R gives the cause in a warning, and then an error that has none.
  withCallingHandlers(writeBin(charToRaw(fit$html), file), error = function(condition) {
    fail("the report cannot be written to ", quoted(file))
  })
  invisible(file)
}

report_notes <- function(notices, call) {
  sentences <- paste0(notices$message, ".")[seq_len(nrow(notices))]
  list(
    call = deparse1(call), warnings = sentences[notices$is_warning],
    notices = sentences[!notices$is_warning]
  )
}
