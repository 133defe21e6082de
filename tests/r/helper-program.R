root <- normalizePath(file.path("..", ".."))

# What the program says of a data frame, whose numbers it gets in full.
run_program <- function(command, frame, ...) {
  file <- tempfile(fileext = ".csv")
  is_double <- vapply(frame, is.double, NA)
  frame[is_double] <- lapply(frame[is_double], sprintf, fmt = "%.17g")
  write.csv(frame, file, row.names = FALSE, quote = FALSE)
  arguments <- shQuote(c(command, file, "--target=y", "--json", "--threads=1", ...))
  output <- system2(Sys.getenv("EQUILASSO"), arguments, stdout = TRUE, stderr = FALSE)
  jsonlite::parse_json(paste(output, collapse = "\n"))
}

field <- function(records, name) unlist(lapply(records, function(record) record[[name]]))

quietly <- function(code) suppressMessages(suppressWarnings(code))
