#!/usr/bin/env Rscript
# Compares the program with glmnet: the manual's recipe for --reference, the cross-validated standard
# errors, and the scaled elastic net. It needs the R packages glmnet and jsonlite.
# Usage, from the top of the repository: Rscript tests/peers/glmnet.R build/program/equilasso
suppressMessages(library(glmnet))
program <- normalizePath(commandArgs(trailingOnly = TRUE)[1])
recipe <- grep("^write.csv", readLines("docs/program.md"), value = TRUE)
stopifnot(length(recipe) == 1)
setwd(tempdir())

run <- function(...) {
  output <- system2(program, c(..., "data.csv", "--target=y", "--json"), stdout = TRUE, stderr = FALSE)
  jsonlite::fromJSON(paste(output, collapse = "\n"))
}
expect_close <- function(what, ours, theirs, tolerance) {
  error <- max(abs(ours / theirs - 1))
  cat(sprintf("%-52s relative difference %.1e\n", what, error))
  stopifnot(length(ours) == length(theirs), error < tolerance)
}

set.seed(1)
n <- 200
x <- matrix(rnorm(n * 6) * rep(1:6, each = n), n, dimnames = list(NULL, paste0("x", 1:6)))
signal <- x[, 1] - x[, 2] / 3 + x[, 3] / 6
folds <- sample(1:5, n, replace = TRUE, prob = 1:5)
time <- rexp(n, exp(signal + folds / 3))
event <- rbinom(n, 1, folds / 6)
# glmnet models "control", the later word, where the program models "case".
cases <- list(
  gaussian = list(y = signal + rnorm(n), flags = "--loss=gaussian"),
  binomial = list(y = ifelse(signal + rlogis(n) > 0, "case", "control"), flags = "--loss=binomial"),
  poisson = list(y = rpois(n, exp(signal / 2)), flags = "--loss=poisson"),
  cox = list(y = cbind(time = time, status = event), flags = "--event=event")
)

for (family in names(cases)) {
  y <- cases[[family]]$y
  flags <- cases[[family]]$flags
  table <- if (family == "cox") data.frame(x, y = time, event) else data.frame(x, y)
  write.csv(table, "data.csv", row.names = FALSE)
  fit <- glmnet(x, y, family = family)
  eval(parse(text = recipe))
  expect_close(paste(family, "recipe: lambda"), run("find", flags, "--reference=fit.csv")$lambda, 0.05, 0.05)

  # For Cox, glmnet rescales the weights of the whole and of the training rows separately, so its
  # difference of their deviances is not the held-out rows' share.
  weights <- if (family == "cox") rep(1, n) else runif(n, 0.5, 3)
  write.csv(data.frame(table, folds, weights), "data.csv", row.names = FALSE)
  lambdas <- fit$lambda[seq(2, 30, 4)]
  writeLines(format(lambdas, digits = 17), "lambdas.txt")
  ours <- run("path", flags, "--lambdas=lambdas.txt", "--fold-column=folds", "--weights=weights")$cross_validation
  theirs <- cv.glmnet(x, y, weights, family = family, lambda = lambdas, foldid = folds, thresh = 1e-12,
                      type.measure = if (family == "gaussian") "mae" else "deviance")
  curve <- if (family == "gaussian") ours$score else ours$loss
  # The two deviances differ by a constant factor.
  expect_close(paste(family, "standard error over mean"), curve$standard_error / curve$mean,
               theirs$cvsd / theirs$cvm, 1e-3)
}

y <- 20 * cases$gaussian$y + 30
write.csv(data.frame(x, y), "data.csv", row.names = FALSE)
for (intercept in c(TRUE, FALSE)) {
  fit <- glmnet(x, y, alpha = 0.5, lambda = 4, intercept = intercept, thresh = 1e-14)
  ours <- run("find", "--l1-ratio=0.5", "--scale-outcome", "--lambda=4", if (!intercept) "--no-intercept")
  theirs <- as.numeric(fit$beta)
  expect_close(paste("elastic net, intercept", intercept), unlist(ours$reference$coefficients),
               theirs[theirs != 0], 1e-4)
}
