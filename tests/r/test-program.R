# The same data, options and seed give the program's results.

set.seed(1)
z <- matrix(rnorm(150 * 10), 150) + 0.8 * rnorm(150)
z[, 4] <- z[, 1] + 0.1 * rnorm(150)
frame <- data.frame(z, copy = z[, 2], site = sample(c("east", "north", "west"), 150, TRUE))
link <- z[, 1] - z[, 2] + 0.5 * z[, 3] + (frame$site == "north")
extra <- data.frame(w = sample(1:3, 150, TRUE), o = rnorm(150, sd = 0.2), centre = rep(1:3, 50),
                    event = rbinom(150, 1, 0.8), trials = sample(4:12, 150, TRUE))
time <- ceiling(8 * rexp(150, exp(link)))

coefficients_of <- function(json) {
  parts <- if (is.null(json[["classes"]])) list(json) else json[["classes"]]
  unname(unlist(lapply(parts, function(part) c(part$intercept, unlist(part$coefficients)))))
}

expect_same_model <- function(model, json) {
  ours <- c(coef(model))
  theirs <- coefficients_of(json)
  testthat::expect_equal(c(unname(ours[ours != 0]), model$loss), c(theirs[theirs != 0], json$loss))
}

expect_same_search <- function(fit, json) {
  testthat::expect_equal(fit$lambda, json$lambda)
  expect_same_model(fit$reference, json$reference)
  expect_same_model(fit$smallest, json$smallest)
  testthat::expect_equal(fit$cross_validation$curve$loss, unlist(json$cross_validation$loss$mean))
  testthat::expect_equal(fit$ranges$name, field(json$features, "name"))
  testthat::expect_equal(fit$ranges$lower, field(json$features, "lower"))
  testthat::expect_equal(fit$cover_groups$price, as.double(field(json$cover_groups, "price")))
  testthat::expect_equal(signals(fit)$probability, field(json$signals$groups, "probability"))

  judged <- c(json$features, json$factors)
  table <- features(fit)
  judged <- judged[match(table$feature, field(judged, "name"))]
  testthat::expect_equal(table$verdict, field(judged, "verdict"))
  testthat::expect_equal(table$price[!is.na(table$price)],
                         field(lapply(judged, function(feature) feature$replacement), "price"))
}

test_that("a regression with every stage", {
  data <- cbind(frame[-12], y = link + rnorm(150))
  costs <- tempfile()
  writeLines(paste0(names(frame)[-12], ",", 1:11), costs)
  json <- run_program("find", data, "--seed=7", "--top=all", "--tolerance=0.05", "--without=X3",
                      "--alternatives=2", "--bootstrap=10", "--force=X9", "--costs", costs)
  fit <- equilasso(y ~ ., data, seed = 7, tolerance = 0.05, without = "X3", alternatives = 2,
                   bootstrap = 10, force = "X9", costs = 1:11)
  expect_same_search(fit, json)
  expect_gt(json$signature_count, 1)
  expect_length(signatures(fit), json$signature_count)
  expect_equal(fit$signature_count_with_copies, json$signature_count_with_copies)
  Map(expect_same_model, signatures(fit), json$signatures)
  Map(expect_same_model, c(fit[c("without", "cheapest")], fit$alternatives),
      c(json[c("without", "cheapest")], json$alternatives))
  expect_equal(fit$stability$features$selected, field(json$stability$features, "selected"))
  stand_ins <- lapply(json$features, function(feature) field(feature$stand_ins, "share"))
  expect_equal(fit$stand_ins$share, unlist(stand_ins))
})

test_that("every outcome, with a factor", {
  compare <- function(y, columns, flags, formula, ...) {
    data <- cbind(frame, y, extra[columns])
    json <- run_program("find", data, "--folds=4", "--effort=0.1", flags)
    expect_same_search(quietly(equilasso(formula, data, nfolds = 4, effort = 0.1, seed = 1, ...)),
                       json)
  }
  compare(link + rnorm(150), "w", c("--weights=w", "--l1-ratio=0.5", "--scale-outcome"),
          y ~ ., weights = w, alpha = 0.5)
  compare(ifelse(link + rlogis(150) > 0, "yes", "no"), NULL, "--one-se", y ~ ., s = "lambda.1se")
  compare(rbinom(150, extra$trials, plogis(link)) / extra$trials, "trials",
          c("--loss=deviance", "--weights=trials"), y ~ ., family = "binomial", weights = trials)
  compare(rpois(150, exp(link / 2)), "o", c("--loss=poisson", "--offset=o"),
          y ~ . - o + offset(o), family = "poisson")
  compare(letters[max.col(cbind(link, z[, 5], 0) + rlogis(450))], NULL, NULL, y ~ .)
  compare(time, c("event", "centre"), c("--event=event", "--strata=centre", "--ties=efron"),
          survival::Surv(y, event) ~ . - centre + strata(centre), ties = "efron")
})

test_that("SES", {
  for (y in list(link + rnorm(150), 1 * (link + rlogis(150) > 0))) {
    data <- cbind(frame, y)
    fit <- ses(y ~ ., data)
    expect_equal(lapply(fit$queues, function(queue) fit$names[queue]),
                 lapply(run_program("ses", data)$queues, unlist))
  }
})

test_that("the report's tables and figures", {
  data <- cbind(frame, y = link + rnorm(150))
  files <- c(tempfile(fileext = ".html"), tempfile(fileext = ".html"))
  run_program("find", data, "--report", files[1])
  report(equilasso(y ~ ., data, seed = 1), files[2])
  cells <- lapply(files, function(file) {
    page <- paste(readLines(file), collapse = "")
    regmatches(page, gregexpr("<(table|svg).*?</\\1>", page, perl = TRUE))[[1]]
  })
  expect_gt(length(cells[[1]]), 5)
  expect_equal(cells[[2]], cells[[1]])
})
