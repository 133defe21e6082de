test_that("the code of the manual prints what it shows", {
  grDevices::pdf(NULL)
  before <- setwd(tempdir())
  on.exit({
    setwd(before)
    grDevices::dev.off()
  })
  for (page in c("README.md", "docs/r.md")) {
    text <- paste(readLines(file.path(root, page)), collapse = "\n")
    blocks <- regmatches(text, gregexpr("(?s)(?<=```r\n).*?(?=```)", text, perl = TRUE))[[1]]
    code <- parse(text = blocks)
    printed <- capture.output(quietly(source(exprs = code, local = new.env(), print.eval = TRUE)))
    shown <- unlist(regmatches(blocks, gregexpr("(?<=#> ).*", blocks, perl = TRUE)))
    expect_gt(length(shown), 0)
    for (passage in shown) {
      expect_match(gsub(" +", " ", printed), passage, fixed = TRUE, all = FALSE)
    }
  }
})

test_that("the package has the library's version", {
  lines <- readLines(file.path(root, "include/equilasso/version.hpp"))
  parts <- sub(".* ", "", grep("^#define EQUILASSO_VERSION_", lines, value = TRUE))
  expect_equal(format(packageVersion("equilasso")), paste(parts, collapse = "."))
})

test_that("Ctrl-C ends a search on several threads, and R goes on", {
  script <- tempfile()
  writeLines(con = script, deparse(quote({
    library(equilasso)
    x <- matrix(rnorm(2e4), 100)
    y <- x[, 1] + rnorm(100)
    # The signal is sent once the search is about to start. Left alone, it is very long.
    send <- quote(system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE))
    suppressMessages(trace("run_search", send, print = FALSE, where = asNamespace("equilasso")))
    cat(tryCatch(equilasso(x, y, lambda = 0.01, bootstrap = 1e6, effort = 1000, threads = 2),
                 interrupt = function(condition) "interrupted\n"))
    cat(features(ses(x, y))$feature[1], "\n", sep = "")
  })))
  output <- system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE, timeout = 300)
  expect_equal(tail(output, 2), c("interrupted", "V1"))
})
