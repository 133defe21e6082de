data <- sample_data()
x <- data$x
frame <- sample_frame()

rmse <- function(predictions, y) sqrt(mean((predictions - y)^2))

test_that("predictions are glmnet's", {
  skip_if_not_installed("glmnet")
  for (family in families) {
    offset <- if (family != "multinomial") data$offset
    ours <- quick(x, data[[family]], family, lambda = 0.05, offset = offset)
    theirs <- exact_glmnet(x, data[[family]], family, lambda = 0.05, offset = offset)
    for (type in c("response", if (!is.null(ours$classes)) "class" else "link")) {
      expect_equal(as.vector(predict(ours, x, type = type, newoffset = offset)),
                   as.vector(predict(theirs, x, type = type, newoffset = offset)), tolerance = 1e-4)
    }
  }
})

test_that("columns are matched by name, and only the model's are needed", {
  fit <- quick(x, data$gaussian, lambda = 1)
  expected <- drop(cbind(1, x) %*% coef(fit))
  expect_equal(predict(fit, x[, 8:1]), expected)
  expect_equal(predict(fit, x[, fit$reference$features]), expected)
  expect_equal(unname(predict(fit, newdata = data.frame(note = "a", x[, 8:1]))), expected)
  expect_equal(predict(fit, x[3, , drop = FALSE]), expected[3])
  expect_length(predict(fit, x[0, ]), 0)
  expect_refusal(predict(fit, x[, -2]), "lacks the column \"g2\"")
  expect_refusal(predict(fit, cbind(g2 = 0, x)), "several columns are called \"g2\"")
  expect_refusal(predict(fit, transform(data.frame(x), g2 = factor(g2))), "must be numeric")
  expect_refusal(predict(fit, x[1, ]), "drop = FALSE")
  expect_refusal(predict(fit, x, s = 0.1), "no argument called \"s\"")
})

test_that("columns without names go by position, and repeated names by their order", {
  named <- quick(x, data$gaussian, lambda = 1)
  expected <- predict(named, x)
  expect_warning(predict(named, unname(x)), class = "equilasso_columns_by_position")
  bare <- quick(unname(x), data$gaussian, lambda = 1)
  expect_equal(predict(bare, x), expected)
  expect_equal(unname(predict(bare, as.data.frame(unname(x))[8:1])), expected)
  expect_refusal(predict(bare, cbind(0, unname(x))), "the 8 columns")
  colnames(x)[3] <- "g2"
  repeated <- quick(x, data$gaussian, lambda = 1)
  expect_equal(predict(repeated, x), expected)
  expect_refusal(predict(repeated, x[, 8:1]), "several columns")
})

test_that("levels are matched by their labels", {
  for (fit in list(quick(y ~ ., frame, lambda = 0.05), quick(frame[-6], frame$y, lambda = 0.05))) {
    expected <- predict(fit, frame)
    expect_equal(rmse(expected, frame$y), fit$reference$loss)
    recoded <- transform(frame, site = factor(as.character(site)), sex = factor(sex, unique(sex)))
    expect_equal(predict(fit, rev(recoded)), expected)
    expect_equal(predict(fit, droplevels(recoded[5, ])), expected[5])
    expect_refusal(predict(fit, transform(frame, site = "south")), "\"site\" is \"south\" in row 1")
    expect_refusal(predict(fit, transform(frame, site = as.integer(site))), "knows only")
    expect_refusal(predict(fit, transform(frame, sex = "Male")), "knows only")
  }
})

test_that("a formula spans the model of lm, and remembers its transformations", {
  degree <- 2
  formulas <- list(
    y ~ log(dose) * site + poly(age, degree) + offset(dose / 2), y ~ sex:dose + scale(age),
    y ~ as.integer(site) + cbind(dose, age) - 1, y ~ . - age, y ~ site:sex
  )
  for (formula in formulas) {
    degree <- 2
    fit <- quick(formula, frame, lambda = 1e-8)
    expected <- fitted(lm(formula, frame))[1:3]
    degree <- 3
    new <- transform(frame[1:3, ], site = as.character(site))
    expect_equal(predict(fit, new), expected, tolerance = 1e-5)
  }
})

test_that("a formula takes no rows from the workspace, nor from other new rows", {
  dose <- frame$dose
  fit <- quick(y ~ dose + age, frame[-1], lambda = 0.05)
  expect_refusal(predict(fit, frame[-1]), "lacks the column \"dose\"")
  centred <- quick(y ~ I(dose - mean(dose)), frame, lambda = 0.05)
  expect_refusal(predict(centred, frame[1:5, ]), "depends on all the rows")
})

test_that("a column that gives the weights is no feature", {
  weighted <- quick(y ~ ., cbind(frame, w = data$weights), weights = w, lambda = 0.05)
  expect_equal(coef(weighted), coef(quick(y ~ ., frame[rep(1:120, data$weights), ], lambda = 0.05)))
})

test_that("an offset is neither forgotten nor invented", {
  expect_refusal(predict(quick(x, data$gaussian, lambda = 1, offset = data$offset), x), "newoffset")
  expect_refusal(predict(quick(x, data$gaussian, lambda = 1), x, newoffset = data$offset),
                 "has no offset")
})

test_that("a missing value gives NA, or the training mean", {
  gaps <- frame
  gaps$dose[2] <- NA
  gaps$site[3] <- NA
  complete <- quick(y ~ ., frame, lambda = 0.05)
  expect_equal(which(is.na(unname(predict(complete, gaps)))), 2:3)
  filled <- quick(y ~ ., gaps, lambda = 0.05, na.impute = TRUE, weights = data$weights)
  squares <- (predict(filled, gaps) - gaps$y)^2
  expect_equal(sqrt(weighted.mean(squares, data$weights)), filled$reference$loss)
})

test_that("any model of the fit predicts, and none of another's", {
  fit <- quick(x, data$gaussian, lambda = 0.05, costs = 1:8, without = "g2")
  for (name in c("smallest", "cheapest", "without")) {
    expect_equal(rmse(predict(fit, x, signature = name), data$gaussian), fit[[name]]$loss)
  }
  other <- quick(x[, 8:1], data$gaussian, lambda = 1)
  expect_refusal(predict(fit, x, signature = other$reference), "another fit")
  expect_refusal(predict(other, x, signature = "cheapest"), "no model called")
  empty <- quietly(quick(y ~ ., frame, lambda = 100))
  expect_equal(unname(predict(empty, frame[1:2, ])), rep(mean(frame$y), 2))
})
