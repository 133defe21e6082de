#!/usr/bin/env Rscript
# Compares the program's Cox models with survival's coxph at lambda 0, and with glmnet at a positive
# lambda, for each combination of Efron's rule, strata, starts and weights. It needs the R packages
# survival, glmnet 5 and jsonlite.
# Usage, from the top of the repository: Rscript tests/peers/coxph.R build/program/equilasso
suppressMessages(library(glmnet))
library(survival)
program <- normalizePath(commandArgs(trailingOnly = TRUE)[1])
setwd(tempdir())

set.seed(1)
n <- 600
x <- matrix(rnorm(n * 6), n, dimnames = list(NULL, paste0("x", 1:6)))
site <- sample(4, n, replace = TRUE)
entry <- sample(0:10, n, replace = TRUE)
time <- entry + ceiling(8 * rexp(n, exp(x[, 1] - x[, 2] / 2 + site / 4)))
event <- rbinom(n, 1, 0.7)
weight <- runif(n, 0.2, 3)

ours <- function(flags, lambda) {
  arguments <- c("path", "data.csv", "--target=time", "--event=event", "--folds=0", "--json", flags)
  output <- system2(program, c(arguments, "--lambda", lambda), stdout = TRUE, stderr = FALSE)
  found <- jsonlite::fromJSON(paste(output, collapse = "\n"), simplifyVector = FALSE)
  coefficients <- unlist(found$models[[1]]$coefficients)[colnames(x)]
  ifelse(is.na(coefficients), 0, coefficients)
}

designs <- expand.grid(ties = c("breslow", "efron"), strata = c(FALSE, TRUE), start = c(FALSE, TRUE),
                       weights = c(FALSE, TRUE), stringsAsFactors = FALSE)
for (k in seq_len(nrow(designs))) {
  used <- unlist(designs[k, 2:4])
  ties <- designs$ties[k]
  columns <- data.frame(strata = site, start = entry, weights = weight)[used]
  write.csv(cbind(data.frame(x, time, event), columns), "data.csv", row.names = FALSE)
  flags <- c(paste0("--ties=", ties), sprintf("--%s=%s", names(columns), names(columns)))

  y <- if (used["start"]) Surv(entry, time, event) else Surv(time, event)
  groups <- if (used["strata"]) site else rep(1, n)
  w <- if (used["weights"]) weight else rep(1, n)
  plain <- coxph(y ~ x + strata(groups), weights = w, ties = ties, control = coxph.control(eps = 1e-11))
  designs$coxph[k] <- max(abs(ours(flags, 0) - coef(plain)))
  lasso <- glmnet(x, if (used["strata"]) stratifySurv(y, groups) else y, "cox", w, lambda = 0.03,
                  cox.ties = ties, control = list(thresh = 1e-20))
  designs$glmnet[k] <- max(abs(ours(flags, 0.03) - as.numeric(coef(lasso))))
}
print(designs, digits = 2)
stopifnot(designs$coxph < 1e-6, designs$glmnet < 1e-6)
