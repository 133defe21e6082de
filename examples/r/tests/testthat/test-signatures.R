data <- sample_data()
x <- data$x

test_that("each signature has the loss that it states, and they come smallest first", {
  fit <- quick(x, data$gaussian, lambda = 0.02, tolerance = 0.2, force = "g8")
  all <- signatures(fit)
  expect_gt(length(all), 5)
  losses <- vapply(seq_along(all), function(i) {
    sqrt(mean((predict(fit, x, signature = i) - data$gaussian)^2))
  }, 0)
  expect_equal(losses, vapply(all, function(signature) signature$loss, 0))
  expect_lte(max(losses), 1.2 * fit$reference$loss)
  members <- lapply(all, function(signature) signature$features)
  expect_false(is.unsorted(lengths(members)) || anyDuplicated(members) > 0)
})

test_that("so has each signature of several classes", {
  fit <- quick(x, data$multinomial, lambda = 0.005, tolerance = 0.2, force = "g8")
  expect_gt(length(signatures(fit)), 1)
  for (signature in as.list(signatures(fit))) {
    chances <- predict(fit, x, type = "response", signature = signature)
    expect_equal(-mean(log(chances[cbind(1:120, data$multinomial)])), signature$loss)
  }
})

test_that("signatures act as a list", {
  all <- signatures(quick(x, data$gaussian, lambda = 0.02, tolerance = 0.2))
  plain <- as.list(all)
  expect_length(plain, length(all))
  expect_equal(as.list(rev(all)), rev(plain))
  expect_equal(as.list(tail(all[-1], 2)), tail(plain, 2))
  expect_equal(Map(function(signature, i) signature, all, seq_along(all)), plain)
  expect_refusal(all[[0]], "none at 0")
  expect_refusal(all[length(all) + 1], "there are only")
})

test_that("a signature takes no more memory than in C++", {
  pairs <- 13
  twins <- matrix(rnorm(60 * pairs), 60)[, rep(seq_len(pairs), 2)]
  fit <- quietly(quick(twins, rowSums(twins) + rnorm(60), lambda = 0.01, merge.copies = FALSE,
                       strong = TRUE, replacements = FALSE))
  all <- signatures(fit)
  expect_length(all, 2^pairs + 1)
  expect_length(all[[2^pairs]]$features, pairs)
  # There each has a number for each dimension, an entry of 24 bytes, a word of bits and a rank.
  expect_lt(object.size(fit$stored_signatures), length(all) * (8 * pairs + 24 + 8 + 4))
})

test_that("SES lists the product of its queues", {
  twins <- cbind(x[, -4], twin1 = x[, 1], twin2 = x[, 2])
  y <- drop(x[, 1:3] %*% (1 / 1:3)) + rnorm(120)
  fit <- ses(twins, y, threshold = 0.01)
  expect_equal(features(fit)$feature, c("g1", "g2", "g3"))
  expect_equal(unclass(features(fit)$equivalents), list("twin1", "twin2", character()))
  expect_setequal(vapply(signatures(fit), function(signature) toString(signature$features), ""),
                  c("g1, g2, g3", "g1, g3, twin2", "g2, g3, twin1", "g3, twin1, twin2"))
  expect_identical(ses(y ~ ., data.frame(twins), threshold = 0.01)$queues, fit$queues)

  fit$queues <- rep(list(1:2), 40)
  fit$signature_count <- 2^40
  expect_equal(signatures(fit)[[2^40]]$columns, rep(2L, 40))
})
