test_that("a fit of format 1 still opens", {
  # The file holds fits, and what they gave when they were made. It is never made again.
  saved <- readRDS(test_path("fixtures", "format_1.rds"))
  for (case in saved$cases) {
    expect_equal(predict(case$fit, saved$newx, type = "response", signature = 1), case$predictions)
    expect_equal(as.list(signatures(case$fit)), case$signatures)
    expect_equal(features(case$fit), case$features)
    expect_output(print(summary(case$fit)), "The outcome is")
  }
  expect_equal(as.list(signatures(saved$ses)), saved$ses_signatures)
})

test_that("a fit works in a new process", {
  frame <- sample_frame()
  halved <- function(values) values / 2
  environment(halved) <- baseenv()
  fit <- quick(y ~ halved(dose) + site + age, frame, lambda = 0.01, tolerance = 0.5)
  files <- c(tempfile(), tempfile(), tempfile())
  saveRDS(list(fit, frame), files[1])
  writeLines(con = files[3], c(
    "library(equilasso)", "saved <- readRDS(commandArgs(TRUE)[1])",
    "saveRDS(predict(saved[[1]], saved[[2]], signature = 1), commandArgs(TRUE)[2])"
  ))
  system2(file.path(R.home("bin"), "Rscript"), shQuote(files[c(3, 1, 2)]))
  expect_identical(readRDS(files[2]), predict(fit, frame, signature = 1))
})

test_that("a fit holds none of the rows", {
  size <- function(rows) {
    frame <- sample_frame(rows)
    formula <- y ~ .
    fit <- do.call(equilasso, list(formula, frame, lambda = 0.05, signals = FALSE))
    length(serialize(fit, NULL))
  }
  expect_lt(size(20000) - size(100), 20000)
})

test_that("a later format, or a damaged fit, is refused", {
  data <- sample_data()
  fit <- quick(data$x, data$gaussian, lambda = 0.02, tolerance = 0.2)
  for (field in c("points", "dropped", "moves", "units", "starts", "fixed")) {
    damaged <- fit
    damaged$stored_signatures[[field]] <- damaged$stored_signatures[[field]][0]
    expect_refusal(signatures(damaged)[[1]], "damaged")
  }
  fit$format <- 2L
  for (use in list(print, summary, coef, features, signatures, signals, plot)) {
    expect_refusal(use(fit), "later version")
  }
})
