# The table of cases that the program and the Python package pass too.

cases <- jsonlite::read_json(file.path(root, "tests", "meaning.json"))
rows <- 60
set.seed(1)
noise <- data.frame(a = rnorm(rows), b = rnorm(rows))

column_of <- function(case) {
  values <- rep_len(if (is.null(case$count)) unlist(case$values) else seq_len(case$count), rows)
  if (!is.null(case$prefix)) values <- paste0(case$prefix, values)
  if (!is.null(case$last)) values[rows] <- case$last
  if (isTRUE(case$categorical)) values <- factor(values)
  stats::setNames(data.frame(values), case$heading)
}

fit_of <- function(x, y, ...) quietly(equilasso(x, y, ..., lambda = 0.01, signals = FALSE))

test_that("which value marks an event", {
  time <- rexp(rows)
  for (case in cases$events) {
    y <- cbind(time, column_of(case))
    if (is.null(case$event)) {
      expect_error(fit_of(noise, y, "cox"), class = "equilasso_error")
      next
    }
    fit <- fit_of(noise, y, "cox")
    expect_equal(coef(fit), coef(fit_of(noise, survival::Surv(time, y[[2]] == case$event))))
    expect_equal(any(startsWith(fit$notices$kind, "event_is")), isTRUE(case$warns))
  }
})

test_that("what an outcome is", {
  losses <- c(gaussian = "rmse", binomial = "deviance", multinomial = "multinomial")
  for (case in cases$outcomes) {
    fit <- fit_of(noise, column_of(case))
    expect_equal(losses[[fit$family]], case$loss)
    if (!is.null(case$second)) expect_equal(fit$classes[2], case$second)
  }
})

test_that("the features of a column", {
  for (case in cases$columns) {
    expect_equal(names(coef(fit_of(column_of(case), noise$a)))[-1], unlist(case$features))
  }
})

test_that("doubtful columns", {
  for (case in cases$doubts) {
    kinds <- fit_of(cbind(column_of(case), b = noise$b), noise$a)$notices$kind
    doubts <- intersect(sub("set_aside", "identifier", kinds), c("identifier", "missing_code"))
    expect_equal(doubts, as.character(case$doubt))
  }
})
