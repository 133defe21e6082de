# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages that each job needs. One that ends in ? is installed only where
# the release has it.
program_packages=(g++ make cmake libeigen3-dev libcli11-dev nlohmann-json3-dev 'libfast-float-dev?'
  zlib1g-dev libutf8proc-dev libzip-dev libexpat1-dev)
test_packages=("${program_packages[@]}" git libgtest-dev libgmock-dev libgmp-dev python3-pytest
  python3-numpy)
python_packages=("${program_packages[@]}" git python3-dev python3-venv)
# R CMD check --as-cran needs qpdf, and checkbashisms from devscripts.
r_packages=("${program_packages[@]}" git ccache qpdf devscripts r-base-core
  r-cran-{cpp11,rcppeigen,matrix,glmnet,survival,testthat,knitr,markdown,remotes,jsonlite})
lint_packages=("${test_packages[@]}" "${python_packages[@]}" clang-format clang-tidy shellcheck
  libbenchmark-dev r-base-core r-cran-{cpp11,lintr})
