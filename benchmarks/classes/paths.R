# The multinomial path beside glmnet's, on glmnet's lambdas and one thread. Both are measured here,
# from the coefficients that they give. Times are the best of several runs.
# Usage: Rscript paths.R PROGRAM [DATA.csv...]
suppressMessages(library(glmnet))
arguments <- commandArgs(trailingOnly = TRUE)
data_file <- tempfile(fileext = ".csv")
lambda_file <- tempfile()

seeded <- function(rows, cols, classes) {
  set.seed(1)
  x <- matrix(rnorm(rows * cols), rows) + rnorm(rows) / 2
  gumbel <- -log(-log(matrix(runif(rows * classes), rows)))
  data.frame(y = paste0("class", max.col(1.5 * x[, 1:classes] + gumbel)), x)
}

run <- function(command, ...) {
  flags <- c("--target=y", "--loss=multinomial", "--threads=1", "--json", "--timings", ...)
  output <- system2(arguments[1], c(command, data_file, flags), stdout = TRUE, stderr = FALSE)
  jsonlite::parse_json(paste(output, collapse = "\n"))
}

# A row for the intercept and for each feature, and a column for each class.
as_matrix <- function(model, x, y) {
  sapply(model$classes[levels(y)], function(class) {
    values <- setNames(numeric(ncol(x)), colnames(x))
    values[names(class$coefficients)] <- as.numeric(class$coefficients)
    c(class$intercept, values)
  })
}

measure <- function(b, lambda, x, y) {
  eta <- cbind(1, x) %*% b
  odds <- exp(eta - apply(eta, 1, max))
  p <- odds / rowSums(odds)
  observed <- diag(nlevels(y))[y, ]
  centred <- sweep(x, 2, colMeans(x))
  spreads <- sqrt(colMeans(centred^2))
  gradient <- crossprod(centred, p - observed) / (spreads * nrow(x))
  slopes <- b[-1, ] * spreads
  excess <- ifelse(slopes != 0, abs(gradient + lambda * sign(slopes)), abs(gradient) - lambda)
  c(objective = lambda * sum(abs(slopes)) - mean(log(rowSums(p * observed))),
    violation = max(excess, abs(colMeans(p - observed))))
}

compare <- function(name, table) {
  x <- as.matrix(table[-1])
  y <- factor(table$y)
  peer <- glmnet(x, y, family = "multinomial")
  lambdas <- peer$lambda
  their_seconds <- min(replicate(5, system.time(glmnet(x, y, family = "multinomial"))[[1]]))
  write.csv(table, data_file, row.names = FALSE)
  writeLines(format(lambdas, digits = 17), lambda_file)
  paths <- replicate(15, run("path", "--folds=0", "--lambdas", lambda_file), simplify = FALSE)
  our_seconds <- min(sapply(paths, function(path) path$seconds$compute))

  along <- function(coefficients_at) {
    sapply(seq_along(lambdas), function(k) measure(coefficients_at(k), lambdas[k], x, y))
  }
  of_glmnet <- function(fit) along(function(k) rbind(fit$a0[, k], sapply(fit$beta, \(b) b[, k])))
  ours <- along(function(k) as_matrix(paths[[1]]$models[[k]], x, y))
  theirs <- of_glmnet(peer)
  tight <- of_glmnet(suppressWarnings(
    glmnet(x, y, family = "multinomial", lambda = lambdas, thresh = 1e-12, maxit = 1e7)))
  last <- min(lambdas)
  found <- run("find", "--lambda", format(last, digits = 17), "--no-signals", "--no-replacements")
  reference <- measure(as_matrix(found$reference, x, y), last, x, y)
  cat(sprintf("| %s | %d x %d, %d classes | %.1f (%.0e) | %.0f (%.0e) | %.1f | %.0e | %.0e |\n",
              name, nrow(x), ncol(x), nlevels(y),
              1000 * our_seconds, max(ours["violation", ]) / lambdas[1],
              1000 * their_seconds, max(theirs["violation", ]) / lambdas[1],
              their_seconds / our_seconds, reference[["violation"]] / lambdas[1],
              max(abs(ours["objective", ] / tight["objective", ] - 1))))
}

cat("glmnet", format(packageVersion("glmnet")), "\n")
cat("| Set | Size | Equilasso | glmnet | Times faster | Reference | Objective |\n")
for (file in arguments[-1]) compare(sub("[.]csv$", "", basename(file)), read.csv(file))
compare("seeded, wide", seeded(300, 3000, 3))
compare("seeded, tall", seeded(1000, 100, 5))
