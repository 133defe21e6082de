# Usage: Rscript time_glmnet.R FOLDER [tight]
# Fits the problem in FOLDER at its lambdas, prints the seconds, and writes FOLDER/coefficients.
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
place <- function(name) file.path(arguments[1], name)
numbers <- function(name, type = "double", size = 8) {
  if (file.exists(place(name))) readBin(place(name), type, file.size(place(name)) / size)
}

shape <- scan(place("shape"), list(loss = "", rows = 0L, cols = 0L), quiet = TRUE)
x <- if (file.exists(place("starts"))) {
  sparseMatrix(i = numbers("rows", "integer", 4), p = numbers("starts", "integer", 4),
               x = numbers("x"), dims = c(shape$rows, shape$cols), index1 = FALSE)
} else {
  matrix(numbers("x"), shape$rows)
}
y <- if (shape$loss == "cox") cbind(time = numbers("y"), status = numbers("event")) else numbers("y")
family <- c(rmse = "gaussian", deviance = "binomial", poisson = "poisson", cox = "cox")[[shape$loss]]
offset <- numbers("offset")
lambdas <- numbers("lambdas")

if (length(arguments) > 1) {
  glmnet.control(mxitnr = 1000)
  tight <- if (family == "cox") 1e-13 else 1e-18  # its Cox fits are much slower to converge
  fit <- glmnet(x, y, family, offset = offset, lambda = lambdas, thresh = tight, maxit = 1e8,
                cox.ties = "breslow")
  seconds <- 0
} else {
  invisible(glmnet(x, y, family, offset = offset, lambda = lambdas[1]))  # loads glmnet's code
  seconds <- c()
  while (sum(seconds) < 0.3) {
    start <- Sys.time()
    fit <- glmnet(x, y, family, offset = offset, lambda = lambdas, cox.ties = "breslow")
    seconds <- c(seconds, as.double(Sys.time() - start, units = "secs"))
  }
}

# Triples of (column, position of the lambda, value), with the intercept after the last column.
terms <- summary(if (is.null(fit$a0)) fit$beta else rbind(fit$beta, fit$a0))
writeBin(as.double(rbind(terms$i - 1, terms$j - 1, terms$x)), place("coefficients"))
cat(min(seconds), length(fit$lambda), "\n")
