# SuSiE at its defaults. Each line of standard input names a file of doubles and gives its rows and
# columns, the outcome first. Each answer is a line: CPU seconds, then the credible sets, from 0.
suppressMessages(library(susieR))
quietly <- function(value) suppressMessages(suppressWarnings(value))
requests <- file("stdin", "r")
while (length(line <- readLines(requests, 1)) > 0) {
  words <- strsplit(line, "\t")[[1]]
  shape <- as.integer(words[2:3])
  table <- matrix(readBin(words[1], "double", prod(shape)), shape[1], byrow = TRUE)
  x <- table[, -1]
  clock <- system.time(fit <- quietly(susie(x, table[, 1])), gcFirst = FALSE)
  sets <- vapply(fit$sets$cs, function(set) paste(set - 1, collapse = ","), "")
  cat(clock[["user.self"]] + clock[["sys.self"]], sets, "\n")
  flush(stdout())
}
