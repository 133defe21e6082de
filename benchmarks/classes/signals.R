# How often a signal holds a true feature. Four classes are drawn on each table's features, from
# four of them at random, each with a random effect on every class; or from none.
# Usage: Rscript signals.R PROGRAM DATA.csv...
arguments <- commandArgs(trailingOnly = TRUE)
data_file <- tempfile(fileext = ".csv")
classes <- 4
trials <- 20

trial <- function(x, causes) {
  truth <- sample(colnames(x), causes)
  effects <- matrix(rnorm(causes * classes, sd = 1.5), causes, classes)
  gumbel <- -log(-log(matrix(runif(nrow(x) * classes), nrow(x))))
  y <- max.col(x[, truth, drop = FALSE] %*% effects + gumbel)
  write.csv(data.frame(y, signif(x, 5)), data_file, row.names = FALSE)
  flags <- c("--target=y", "--loss=multinomial", "--threads=1", "--json")
  output <- system2(arguments[1], c("signals", data_file, flags), stdout = TRUE, stderr = FALSE)
  signals <- jsonlite::parse_json(paste(output, collapse = "\n"))$signals
  groups <- lapply(signals$groups, function(group) unlist(group$features))
  c(signals = length(groups), true = sum(vapply(groups, \(g) any(g %in% truth), TRUE)),
    causes = causes, found = sum(truth %in% unlist(groups)), converged = signals$converged)
}

set.seed(1)
for (file in arguments[-1]) {
  x <- scale(as.matrix(read.csv(file)[-1]))
  for (causes in c(4, 0)) {
    totals <- rowSums(replicate(trials, trial(x, causes)))
    cat(basename(file), "in", trials, "trials:", paste(names(totals), totals, collapse = ", "), "\n")
  }
}
