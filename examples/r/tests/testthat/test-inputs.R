data <- sample_data()
x <- data$x
y <- data$gaussian

test_that("errors name the argument, the feature and the row from 1", {
  expect_refusal(quick(replace(x, cbind(3, 2), Inf), y), "row 3.*\"g2\"|\"g2\".*row 3")
  expect_refusal(quick(replace(x, cbind(3, 2), NA), y), "\"g2\" is missing in row 3")
  expect_refusal(quick(x, replace(y, 5, NA)), "row 5")
  expect_refusal(quick(x, y, weights = replace(data$weights, 4, -1)), "row 4")
  expect_refusal(quick(x, y[-1]), "x has 120 rows, but y has 119")
  expect_refusal(quick(x, y, alpha = 2), "^alpha must")
  expect_refusal(quick(x, y, nfolds = 1), "^nfolds must")
  expect_refusal(quick(x, y, max.vertices = 0), "^max.vertices must")
  expect_refusal(quick(x, y, tolerance = "a"), "^tolerance must be one number")
  expect_refusal(quick(x, y, type.measure = "auc"), "^type.measure must")
  expect_refusal(quick(x, y, foldid = 1:3), "^foldid must")
  expect_refusal(quick(x, y, exclude = 0), "positions from 1 to 8")
  expect_refusal(quick(x, y, force = "g9"), "\"g9\", which x does not have")
  expect_refusal(quick(x, y, costs = c(g1 = 1)), "costs lacks \"g2\"")
  expect_refusal(quick(x, y, lower.limits = 0), "no argument called \"lower.limits\"")
  expect_refusal(quick(x, y, strata = data$weights), "only the cox family")
  expect_refusal(quick(y ~ ., data.frame(x), subset = g1 > 0), "no subset")
})

test_that("outcomes that do not fit the family are refused", {
  expect_refusal(quick(x, data$multinomial, "binomial"), "3 classes")
  expect_refusal(quick(x, data$multinomial, "gaussian"), "must be numeric")
  expect_refusal(quick(x, cbind(y, y)), "2 columns")
  expect_refusal(quick(x, y, "cox"), "Surv")
  skip_if_not_installed("survival")
  expect_refusal(quick(x, survival::Surv(y, data$cox[, 2], type = "left")), "\"left\"")
  expect_refusal(quick(x, survival::Surv(y), "poisson"), "survival times")
  expect_refusal(quick(data$cox ~ x + survival::frailty(data$weights)), "penalty of its own")
})

test_that("doubts are warnings of their own class, and stay in the fit", {
  expect_warning(fit <- quick(cbind(x, leak = y), y, lambda = 1), "\"leak\".*exclude",
                 class = "equilasso_feature_equals_outcome")
  expect_equal(fit$notices$kind, "feature_equals_outcome")
  expect_silent(quick(cbind(x, leak = y), y, lambda = 1, exclude = "leak"))
  expect_silent(quick(cbind(x, patient_id = 1:120), y, lambda = 1, exclude = "patient_id"))
  expect_warning(quick(x, y, lambda = 0.01, maxit = 1), class = "equilasso_not_converged")
  expect_warning(quick(data.frame(x, day = as.Date("2020-01-01") + 1:120), y, lambda = 1),
                 "\"day\" is left out", class = "equilasso_set_aside")
  expect_warning(quick(data.frame(x, patient = paste0("p", 1:60)), y), "give it as subject")
  rownames(x) <- rep(1:60, 2)
  expect_warning(quick(x, y), class = "equilasso_repeated_subjects")
  expect_silent(quick(x, y, subject = rownames(x)))
})

test_that("Surv() of a column named for censoring gets a warning", {
  skip_if_not_installed("survival")
  frame <- data.frame(x, time = data$cox[, 1], censored = 1 - data$cox[, 2])
  expect_warning(quick(survival::Surv(time, censored) ~ ., frame, lambda = 0.02),
                 "censored == 0", class = "equilasso_event_is_censoring")
  expect_silent(quick(survival::Surv(time, censored == 0) ~ ., frame, lambda = 0.02))
})

test_that("a dense matrix is not copied", {
  skip_if_not(capabilities("profmem"))
  big <- matrix(rnorm(1e6), 2000)
  outcome <- big[, 1] + rnorm(2000)
  log <- tempfile()
  utils::Rprofmem(log, threshold = length(big))
  quick(big, outcome, lambda = 0.3)
  copy <- big + 0
  utils::Rprofmem(NULL)
  expect_length(grep("^[0-9]+ :", readLines(log)), 1) # `copy` alone
})

test_that("missing data and variables are named, and a random effect is refused", {
  expect_refusal(quick(x), "as y")
  expect_refusal(ses(), "give x and y")
  expect_refusal(quick(mpg ~ weight, mtcars), "names \"weight\"")
  expect_refusal(quick(mpg ~ wt + (1 | cyl), mtcars), "\\(1 \\| cyl\\) is a random effect")
  expect_silent(quick(mpg ~ wt + I(vs | am), mtcars, lambda = 0.1))
})

test_that("a formula with no intercept gives its first factor every level, as lm does", {
  formula <- mpg ~ 0 + wt + factor(am) + factor(vs)
  fit <- quick(formula, mtcars, lambda = 1e-7)
  expect_equal(predict(fit, mtcars), predict(lm(formula, mtcars)), tolerance = 1e-4)
})

test_that("the column of weights may also be taken from the dot by hand", {
  expect_silent(fit <- equilasso(mpg ~ . - carb, mtcars, weights = carb, lambda = 1,
                                 signals = FALSE))
  expect_false("carb" %in% names(coef(fit)))
})
