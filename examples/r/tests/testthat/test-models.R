data <- sample_data()
x <- data$x

test_that("glmnet's arguments give glmnet's model", {
  skip_if_not_installed("glmnet")
  options <- list(
    list(), list(alpha = 0.4), list(weights = data$weights, alpha = 0.7),
    list(offset = data$offset, alpha = 0.6), list(standardize = FALSE),
    list(intercept = FALSE, alpha = 0.5),
    list(penalty.factor = c(0, 2, 3, Inf, 5, 1, 1, 1), exclude = 5, alpha = 0.8)
  )
  for (family in families) {
    for (option in options) {
      if (family == "multinomial" && !is.null(option$offset)) next
      arguments <- c(list(x, data[[family]], family, lambda = 0.04), option)
      expect_equal(
        slopes(coef(quietly(do.call(quick, arguments)))),
        slopes(coef(do.call(exact_glmnet, arguments))),
        tolerance = 1e-4, ignore_attr = TRUE, label = paste(family, toString(names(option)))
      )
    }
  }
})

test_that("the family follows from y, and the second level is modelled", {
  for (family in setdiff(families, "poisson")) {
    expect_equal(quick(x, data[[family]], lambda = 0.1)$family, family)
  }
  ill <- quick(x, data$binomial, lambda = 0.05)
  well <- quick(x, relevel(data$binomial, "ill"), lambda = 0.05)
  expect_equal(coef(ill), coef(quick(x, 1 * (data$binomial == "ill"), lambda = 0.05)))
  expect_equal(coef(well), -coef(ill))
  expect_equal(coef(quick(x, data$binomial, binomial, lambda = 0.05)), coef(ill))
})

test_that("counts of two classes and proportions give the model of glm", {
  trials <- 3 * data$weights
  hits <- rbinom(nrow(x), trials, plogis(x[, 1]))
  expected <- coef(glm(cbind(hits, trials - hits) ~ ., binomial, as.data.frame(x)))
  expect_message(
    counts <- quick(x, cbind(misses = trials - hits, hits), "binomial", lambda = 1e-9),
    "hits", class = "equilasso_second_column"
  )
  expect_equal(coef(counts), expected, tolerance = 1e-6)
  shares <- quick(x, hits / trials, "binomial", weights = trials, lambda = 1e-9)
  expect_equal(coef(shares), expected, tolerance = 1e-6)
})

test_that("ties, strata and late entry give the model of coxph", {
  skip_if_not_installed("survival")
  frame <- data.frame(x[, 1:3], stop = ceiling(4 * data$cox[, 1]), event = data$cox[, 2],
                      site = rep(1:3, 40), w = data$weights)
  frame$start <- pmax(frame$stop - 1 - rpois(120, 3), 0)
  strata <- survival::strata
  formula <- survival::Surv(start, stop, event) ~ g1 + g2 + g3 + strata(site)
  for (ties in c("breslow", "efron")) {
    fit <- quietly(quick(formula, frame, weights = w, ties = ties, lambda = 1e-9))
    expected <- survival::coxph(formula, frame, weights = w, ties = ties)
    expect_equal(coef(fit), coef(expected), tolerance = 1e-6)
  }
})

test_that("every form of x gives one fit", {
  skip_if_not_installed("Matrix")
  counts <- pmax(round(x), 0)
  expected <- coef(quick(counts, data$gaussian, lambda = 0.3))
  sparse <- Matrix::Matrix(counts, sparse = TRUE)
  forms <- list(
    as.data.frame(counts), `storage.mode<-`(counts, "integer"), sparse,
    methods::as(sparse, "TsparseMatrix"), Matrix::Matrix(counts, sparse = FALSE)
  )
  for (form in forms) expect_equal(coef(quick(form, data$gaussian, lambda = 0.3)), expected)
  sparse@i[1] <- 1000L
  expect_refusal(quick(sparse, data$gaussian), "damaged")
})

test_that("set.seed decides the folds, and threads decide nothing", {
  curve <- function(seed, ...) {
    set.seed(seed)
    quick(x, data$gaussian, ...)$cross_validation$curve
  }
  expect_identical(curve(1), curve(1, threads = 2))
  expect_false(identical(curve(1), curve(2)))
  folds <- rep(c("a", "b", "c"), 40)
  expect_identical(curve(1, foldid = folds), curve(2, foldid = folds))
})

test_that("cross-validation on given folds is that of cv.glmnet", {
  skip_if_not_installed("glmnet")
  arguments <- list(x, data$gaussian, lambda = 2^(2:-4), foldid = rep(1:4, 30),
                    type.measure = "mae")
  theirs <- quietly(do.call(glmnet::cv.glmnet, c(arguments, thresh = 1e-14)))
  ours <- do.call(quick, c(arguments, s = "lambda.1se"))
  expect_equal(ours$cross_validation$curve$score, theirs$cvm, tolerance = 1e-5)
  expect_equal(ours$lambda, theirs$lambda.1se)
})

test_that("the grid can be followed far past its best lambda", {
  set.seed(3)
  wide <- matrix(rnorm(400 * 800), 400)
  y <- wide[, 1] + rnorm(400)
  validation <- function(...) quick(wide, y, nfolds = 4, seed = 1, ...)$cross_validation
  short <- validation()
  whole <- validation(stop.early = FALSE)
  expect_lt(nrow(short$curve), nrow(whole$curve))
  expect_equal(short$lambda.min, whole$lambda.min)
})

test_that("features are given by name or by position from 1", {
  by_name <- quick(x, data$gaussian, lambda = 0.5, exclude = "g1", force = "g8", without = "g2")
  by_position <- quick(x, data$gaussian, lambda = 0.5, exclude = 1, force = 8, without = 2)
  expect_identical(features(by_name), features(by_position))
  expect_equal(coef(by_name)[["g1"]], 0)
  expect_equal(with(features(by_name), verdict[feature == "g8"]), "forced")
  expect_equal(by_position$without$banned, "g2")
  expect_equal(colnames(x)[by_name$reference$columns], by_name$reference$features)
})

test_that("a factor is one feature", {
  fit <- quick(y ~ ., sample_frame(), lambda = 0.05, without = "site")
  table <- features(fit)
  expect_equal(table$feature, c("dose", "age", "smoker", "site", "sex=male"))
  expect_equal(table$verdict[4], "irreplaceable")
  expect_equal(table$price[4], fit$without$price)
  expect_equal(is.na(table$coefficient), table$feature == "site")
  expect_length(signatures(fit), 1)
})

test_that("signals name the planted features, with a fit or without", {
  twins <- cbind(x[, -4], twin = x[, 1] + rnorm(120, sd = 1e-3))
  alone <- signals(twins, data$gaussian, seed = 1)
  expect_setequal(vapply(lapply(alone$features, sort), toString, ""), c("g1, twin", "g2", "g3"))
  fit <- equilasso(twins, data$gaussian, lambda = 0.5, seed = 1)
  expect_equal(signals(fit)$features, alone$features)
  table <- features(fit)
  expect_equal(signals(fit)$features[[table$signal[table$feature == "g2"]]], "g2")
  expect_refusal(signals(quick(x, data$gaussian, lambda = 1)), "signals = FALSE")
})
