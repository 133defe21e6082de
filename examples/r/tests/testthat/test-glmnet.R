skip_if_not_installed("glmnet")
data <- sample_data()
x <- data$x
y <- data$gaussian

# Expects the fit's own model, and no doubt about it.
expect_same_model <- function(fit, x, y, ...) {
  s <- fit$lambda[length(fit$lambda) %/% 4]
  ours <- quietly(eval.parent(as.call(list(equilasso, fit, x, y, s = s, signals = FALSE, ...))))
  testthat::expect_equal(slopes(coef(ours)), slopes(coef(fit, s = s)), tolerance = 1e-3,
                         ignore_attr = TRUE)
  testthat::expect_false("glmnet_not_optimal" %in% ours$notices$kind)
}

test_that("a cross-validated fit gives its lambda", {
  cv_fit <- glmnet::cv.glmnet(x, y, alpha = 0.5, nfolds = 4, type.measure = "mae", keep = TRUE)
  fit <- quietly(equilasso(cv_fit, x = x, y = y, signals = FALSE))
  expect_equal(c(fit$lambda, fit$alpha), c(cv_fit$lambda.1se, 0.5))
  expect_equal(quietly(equilasso(cv_fit, x, y, s = "lambda.min"))$lambda, cv_fit$lambda.min)
  expect_refusal(equilasso(cv_fit$glmnet.fit, x, y), "Choose one with s")
  expect_refusal(equilasso(cv_fit), "holds no data")
  expect_output(print(fit), "lambda.1se")
  expect_false("no_better_than_empty" %in% fit$notices$kind)
})

test_that("a cross-validation that found nothing gets a warning", {
  set.seed(3)
  noise <- rnorm(120)
  expect_warning(equilasso(glmnet::cv.glmnet(x, noise), x, noise, s = 0.01, signals = FALSE),
                 class = "equilasso_no_better_than_empty")
})

test_that("glmnet's coefficients can be the reference as they are", {
  theirs <- coef(glmnet::glmnet(x, y), s = 1)
  fit <- quietly(quick(x, y, reference = theirs))
  expect_equal(slopes(coef(fit)), slopes(theirs))
})

test_that("every option carries over, in every family", {
  factors <- c(0, 2, 3, Inf, 5, 1, 1, 1)
  for (family in families) {
    offset <- if (family != "multinomial") data$offset
    fit <- quietly(glmnet::glmnet(
      x, data[[family]], family, data$weights, offset, alpha = 0.6, penalty = factors,
      exclude = function(x, ...) ncol(x), standardize = FALSE, thresh = 1e-13
    ))
    expect_same_model(fit, x, data[[family]])
  }
})

test_that("glmnet's special cases are followed", {
  ones <- cbind(x, one = 1)
  expect_same_model(quietly(glmnet::glmnet(ones, y, intercept = FALSE, thresh = 1e-13)), ones, y)
  by_object <- quietly(glmnet::glmnet(x, y, gaussian(), alpha = 0.3, thresh = 1e-13, nlambda = 20))
  expect_same_model(by_object, x, y)
  counts <- cbind(data$poisson, data$weights)
  expect_same_model(quietly(glmnet::glmnet(x, counts, "binomial", thresh = 1e-13)), x, counts)
  sparse <- Matrix::Matrix(unname(x * (x > 0)), sparse = TRUE)
  expect_same_model(quietly(glmnet::glmnet(sparse, y, thresh = 1e-13)), sparse, y)

  stop <- ceiling(4 * data$cox[, 1])
  late <- survival::Surv(pmax(stop - 3, 0), stop, data$cox[, 2])
  late <- glmnet::stratifySurv(late, rep(1:2, 60))
  expect_same_model(quietly(glmnet::glmnet(x, late, "cox", thresh = 1e-13, nlambda = 8)), x, late)
  skip_if_not("cox.ties" %in% names(formals(glmnet::glmnet)))
  expect_same_model(quietly(glmnet::glmnet(x, late, "cox", cox.ties = "efron", thresh = 1e-13)),
                    x, late)
})

test_that("other data are refused", {
  fit <- glmnet::glmnet(x, y)
  again <- "do not give the glmnet fit again"
  expect_refusal(equilasso(fit, x, rev(y), s = 1), again)
  expect_refusal(equilasso(fit, x, y + 1, s = 1), again)
  expect_refusal(equilasso(fit, x, replace(y, 7, y[7] + 0.1), s = 1), again)
  expect_refusal(equilasso(fit, scale(x), y, s = 1), again)
  expect_refusal(equilasso(fit, unname(x[, 8:1]), y, s = 1), again)
  expect_refusal(equilasso(fit, x[, 8:1], y, s = 1), "column 1 of x is \"g8\"")
  expect_refusal(equilasso(fit, x[-1, ], y[-1], s = 1), "120 rows")
  classes <- glmnet::glmnet(x, data$binomial, "binomial")
  expect_refusal(equilasso(classes, x, relevel(data$binomial, "ill"), s = 0.1), again)
})

test_that("a name in the call that has changed, or is gone, is noticed", {
  mixing <- 0.5
  fit <- quietly(glmnet::glmnet(x, y, alpha = mixing, thresh = 1e-13))
  mixing <- 0.51
  expect_refusal(equilasso(fit, x, y, s = 1), "with its family, alpha")
  rm(mixing)
  expect_refusal(equilasso(fit, x, y, s = 1), "alpha = mixing")
  expect_refusal(equilasso(fit, x, y, s = 1, alpha = 1), "do not give")
  expect_same_model(fit, x, y, alpha = 0.5)
  fit$call <- NULL
  expect_refusal(equilasso(fit, x, y, s = 1), "do not give")
})

test_that("models that the library lacks are refused", {
  refuses <- function(text, y, ...) {
    fit <- quietly(do.call(glmnet::glmnet, list(x, y, nlambda = 5, ...)))
    expect_refusal(equilasso(fit, x, y, s = 0.1), text)
  }
  refuses("lower.limits", y, lower.limits = 0)
  refuses("upper.limits", y, upper.limits = 100)
  refuses("ridge", y, alpha = 0)
  refuses("relaxed", y, relax = TRUE)
  refuses("grouped", data$multinomial, family = "multinomial", type.multinomial = "grouped")
  refuses("mrelnet", cbind(y, data$poisson), family = "mgaussian")
  refuses("probit", data$binomial, family = binomial("probit"))
  fit <- glmnet::glmnet(x, y)
  expect_refusal(equilasso(fit, x, y, s = 1, force = "g1"), "force cannot be given")
  expect_refusal(equilasso(fit, x, y, lambda = 1), "with s")
})

test_that("a fit that stopped far short of the optimum gets a warning", {
  fit <- quietly(glmnet::glmnet(x, y, lambda = 0.1, thresh = 0.5))
  expect_warning(suppressMessages(equilasso(fit, x, y, signals = FALSE)),
                 class = "equilasso_glmnet_not_optimal")
})
