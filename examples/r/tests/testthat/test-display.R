data <- sample_data()

test_that("every family prints, plots and reports, with features or with none", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  file <- tempfile()
  for (family in families) {
    fit <- quietly(equilasso(data$x, data[[family]], family, nfolds = 3, seed = 1, effort = 0.1,
                             bootstrap = 3, alternatives = 1))
    expect_output(print(fit), "irreplaceable \\(.*g2")
    expect_output(print(summary(fit)), "signal.*g2 .*smallest")
    for (which in c("prices", "signatures", "cv")) expect_silent(plot(fit, which, main = family))
    report(fit, file)
    expect_match(readLines(file), "g2", all = FALSE)

    empty <- quietly(quick(data$x, data[[family]], family, lambda = 100))
    expect_output(print(summary(empty)), "has 0 features")
    expect_output(print(signatures(empty)), "1 signature")
    expect_equal(nrow(features(empty)), 0)
    expect_refusal(plot(empty), "no feature")
  }
})

test_that("the class that is modelled is named", {
  expect_output(print(quick(data$x, data$binomial, lambda = 0.1)), "\"ill\" is modelled")
})

test_that("names stay text", {
  x <- data$x
  colnames(x)[1:3] <- c("<script>", "red\033[31m", iconv("caf\u00e9", "UTF-8", "latin1"))
  fit <- quick(x, data$gaussian, lambda = 0.1, exclude = 4)
  expect_equal(features(fit)$feature[1:3], colnames(x)[1:3])
  expect_false(any(grepl("\033", capture.output(fit, summary(fit), signatures(fit), fit$smallest))))
  page <- readLines(report(fit, tempfile()), encoding = "UTF-8")
  expect_match(page, "&lt;script&gt;", all = FALSE)
  expect_match(page, "caf\u00e9", all = FALSE)
})

test_that("columns of lists print, and survive what is done to tables", {
  table <- features(quick(cbind(data$x, twin = data$x[, 2]), data$gaussian, lambda = 0.5))
  table <- data.frame(table)[table$feature == "g2", c("feature", "copies")]
  expect_equal(table$copies[[1]], "twin")
  expect_output(print(table), "g2 +twin")
  expect_output(write.csv(table), "\"g2\",\"?twin")
})
