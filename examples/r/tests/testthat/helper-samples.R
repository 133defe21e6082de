# Correlated columns in different units, with an outcome of each family.
sample_data <- function(rows = 120, columns = 8) {
  set.seed(1)
  z <- matrix(rnorm(rows * columns), rows) + 0.7 * rnorm(rows)
  z[, 4] <- z[, 1] + 0.2 * rnorm(rows)
  x <- sweep(z, 2, seq_len(columns), "*")
  colnames(x) <- paste0("g", seq_len(columns))
  link <- z[, 1] - 0.8 * z[, 2] + 0.5 * z[, 3]
  list(
    x = x, weights = sample(1:3, rows, TRUE), offset = rnorm(rows, sd = 0.3),
    gaussian = 10 + 7 * (link + rnorm(rows)),
    binomial = factor(ifelse(link + rlogis(rows) > 0, "ill", "well"), c("well", "ill")),
    poisson = rpois(rows, exp(link / 2)),
    multinomial = factor(letters[max.col(cbind(link, z[, 5], 0) + rlogis(3 * rows))]),
    cox = cbind(time = rexp(rows, exp(link)), status = rbinom(rows, 1, 0.8))
  )
}

families <- c("gaussian", "binomial", "poisson", "multinomial", "cox")

sample_frame <- function(rows = 120) {
  set.seed(2)
  frame <- data.frame(
    dose = runif(rows, 1, 5), age = rnorm(rows, 50, 10), smoker = runif(rows) < 0.4,
    site = factor(sample(c("north", "east", "west"), rows, TRUE), c("west", "north", "east")),
    sex = sample(c("female", "male"), rows, TRUE)
  )
  frame$y <- frame$dose + 2 * (frame$site == "north") - 2 * (frame$site == "east") +
    (frame$sex == "male") + frame$smoker + frame$age / 10 + rnorm(rows, sd = 0.5)
  frame
}

# Signals take most of a search's time.
quick <- function(...) equilasso(..., signals = FALSE)

quietly <- function(code) suppressMessages(suppressWarnings(code))

expect_refusal <- function(code, text) {
  testthat::expect_error(code, text, class = "equilasso_error")
}

# The coefficients of either package without the intercept, as a plain vector.
slopes <- function(coefficients) {
  if (is.list(coefficients)) coefficients <- do.call(cbind, coefficients)
  coefficients <- as.matrix(coefficients)
  c(coefficients[!rownames(coefficients) %in% c("(Intercept)", ""), ])
}

# It warns of arguments that are deprecated in some of its versions.
exact_glmnet <- function(...) suppressWarnings(glmnet::glmnet(..., thresh = 1e-15, maxit = 1e7))
