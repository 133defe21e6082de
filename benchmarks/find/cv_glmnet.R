# Prints the seconds that cv.glmnet takes at its defaults: the best of up to three runs.
# Usage: Rscript cv_glmnet.R DATA.csv rmse|deviance|cox
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
table <- as.matrix(read.csv(arguments[1], colClasses = "numeric"))
family <- c(rmse = "gaussian", deviance = "binomial", cox = "cox")[[arguments[2]]]
outcome <- if (family == "cox") 1:2 else 1
y <- if (family == "cox") survival::Surv(table[, 1], table[, 2]) else table[, 1]
x <- apply(table[, -outcome], 2, function(v) replace(v, is.na(v), mean(v, na.rm = TRUE)))

invisible(cv.glmnet(matrix(rnorm(200), 40), rnorm(40)))  # loads its code
cat("ready\n")
seconds <- c()
while (length(seconds) < 3 && sum(seconds) < 2) {
  set.seed(1)
  seconds <- c(seconds, system.time(suppressWarnings(cv.glmnet(x, y, family = family)))[["elapsed"]])
}
cat(min(seconds), "\n")
