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

test_that("the summary says what a verdict does not mean", {
  text <- function(...) paste(capture.output(summary(quick(mpg ~ ., mtcars, ...))), collapse = " ")
  expect_match(text(lambda = 0.5), paste(
    "if it alone goes.*all at once has a price of \\+2.63%", "more total penalty",
    "no allowance for chance", sep = ".*"
  ))
  expect_match(text(seed = 1), "optimistic")
  strong <- text(lambda = 0.5, strong = TRUE)
  expect_match(strong, "1 strong signature")
  expect_false(grepl("max.dimension|more total penalty", strong))
})

test_that("a plot or a report that cannot be made is refused", {
  fit <- quick(data$x, data$gaussian, lambda = 0.5)
  expect_refusal(plot(fit, n = 0), "at least 1")
  expect_refusal(report(fit), "path")
  expect_refusal(quietly(report(fit, file.path(tempfile(), "page.html"))), "written.*page.html")
})

test_that("SES has a summary, and no model", {
  fit <- ses(data$x, data$gaussian)
  expect_output(print(summary(fit)), "SES selects")
  expect_refusal(coef(fit), "fits no model")
  expect_refusal(predict(fit, data$x), "fits no model")
})

test_that("the citation has the paper, and the package with its version", {
  entries <- utils::citation("equilasso")
  expect_length(entries, 2)
  expect_equal(unlist(entries[[1]]$author$family),
               c("Pantazis", "Lagani", "Charonyktakis", "Tsamardinos"))
  expect_match(entries[[1]]$doi, "1710.04995")
  expect_match(entries[[2]]$note, format(utils::packageVersion("equilasso")), fixed = TRUE)
  licence <- read.dcf(system.file("LICENSE", package = "equilasso"))
  expect_equal(entries[[2]]$year, licence[[1, "YEAR"]])
})
