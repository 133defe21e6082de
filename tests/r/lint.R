# Runs lintr on the R package and its tests. Usage, from the top: Rscript tests/r/lint.R
linters <- lintr::linters_with_defaults(
  line_length_linter = lintr::line_length_linter(100),
  # Arguments have glmnet's names.
  object_name_linter = lintr::object_name_linter(c("snake_case", "dotted.case")),
  # This one needs the package to be installed, and R CMD check does its work.
  object_usage_linter = NULL
)
files <- list.files(c("examples/r/R", "examples/r/tests", "examples/r/vignettes", "tests/r"),
                    "[.](R|Rmd)$", full.names = TRUE, recursive = TRUE)
found <- unlist(lapply(files, lintr::lint, linters = linters), recursive = FALSE)
for (lint in found) print(lint)
quit(status = length(found) > 0)
