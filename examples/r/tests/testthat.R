library(testthat)
library(equilasso)

test_check("equilasso")
