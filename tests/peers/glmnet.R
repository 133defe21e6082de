#!/usr/bin/env Rscript
# Compares the program with glmnet: the manual's recipe for --reference, the cross-validated standard
# errors, and the differences in coefficients that docs/glmnet.md lists. It needs the R packages glmnet
# and jsonlite.
# Usage, from the top of the repository: Rscript tests/peers/glmnet.R build/program/equilasso
suppressMessages(library(glmnet))
program <- normalizePath(commandArgs(trailingOnly = TRUE)[1])
recipe <- grep("^write.csv", readLines("docs/program.md"), value = TRUE)
stopifnot(length(recipe) == 1)
tecator <- read.csv("examples/data/tecator.csv")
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
  # From version 5, glmnet's Cox standard error is of the loss for each row, and not for each event.
  if (family == "cox" && packageVersion("glmnet") >= "5") next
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

exact_glmnet <- function(...) glmnet(..., thresh = 1e-18, maxit = 1e8)
fit_of <- function(x, y, ...) {
  write.csv(data.frame(x, y), "data.csv", row.names = FALSE)
  run("find", "--no-signals", ...)$reference
}
coefficients_of <- function(model, x) {
  values <- setNames(numeric(ncol(x)), colnames(x))
  values[names(model$coefficients)] <- unlist(model$coefficients)
  values
}
# The coefficients differ with the `plain` options, and agree with the `matched` ones.
expect_settled <- function(what, fit, x, y, plain, matched) {
  theirs <- as.numeric(fit$beta)
  error <- function(options) {
    max(abs(coefficients_of(fit_of(x, y, options), x) - theirs)) / max(abs(theirs))
  }
  errors <- c(error(plain), error(matched))
  cat(sprintf("%-52s relative difference %.1e, then %.1e\n", what, errors[1], errors[2]))
  stopifnot(errors[1] > 1e-3, errors[2] < 1e-5)
}

expect_settled("penalty factors", exact_glmnet(x, y, lambda = 4, penalty.factor = c(0, rep(1, 5))),
               x, y, c("--force=x1", "--lambda=4"), c("--force=x1", "--lambda=4.8"))
net <- c("--l1-ratio=0.5", "--lambda=4")
expect_settled("linear elastic net", exact_glmnet(x, y, alpha = 0.5, lambda = 4),
               x, y, net, c(net, "--scale-outcome"))
wider <- cbind(x, copy = x[, 1])
expect_settled("copies in an elastic net", exact_glmnet(wider, y, alpha = 0.5, lambda = 4),
               wider, y, c(net, "--scale-outcome"), c(net, "--scale-outcome", "--no-merge"))
wider <- cbind(x, constant = 1)
bare <- c("--no-intercept", "--lambda=4")
expect_settled("a constant column", exact_glmnet(wider, y, intercept = FALSE, lambda = 4),
               wider, y, bare, c(bare, "--ignore=constant"))
words <- cases$binomial$y
expect_settled("the class modelled", exact_glmnet(x, words, "binomial", lambda = 0.05),
               x, words, "--lambda=0.05", c("--lambda=0.05", "--positive=control"))

grade <- cut(y, quantile(y, 0:4 / 4), letters[1:4], include.lowest = TRUE)
scores <- sapply(fit_of(x, grade, "--lambda=0.02")$classes,
                 function(model) model$intercept + x %*% coefficients_of(model, x))
theirs <- predict(exact_glmnet(x, grade, "multinomial", lambda = 0.02), x, type = "response")
expect_close("four classes: probabilities", exp(scores) / rowSums(exp(scores)), theirs[, , 1], 1e-5)

spectra <- as.matrix(tecator[-1])
sizes <- c(glmnet(spectra, tecator$fat, lambda = 0.01)$df,
           exact_glmnet(spectra, tecator$fat, lambda = 0.01)$df,
           length(fit_of(spectra, tecator$fat, "--lambda=0.01")$coefficients))
cat("features on tecator by glmnet, by glmnet solved exactly, and by us:", sizes, "\n")
stopifnot(sizes[1] > 20, sizes[2:3] == 5)
