# shellcheck shell=bash
# Puts an Rscript with glmnet 5 first on the PATH. Debian's glmnet is older, so where micromamba is
# installed it comes from conda-forge. The caller sets `root` to the checkout.
glmnet_prefix=${root:?}/build-glmnet
has_glmnet_5() { Rscript -e 'stopifnot(packageVersion("glmnet") >= "5")' 2>/dev/null; }

[[ -d $glmnet_prefix ]] && PATH=$glmnet_prefix/bin:$PATH
if ! has_glmnet_5 && command -v micromamba >/dev/null; then
  micromamba create --yes --quiet --prefix "$glmnet_prefix" --channel conda-forge \
    'r-glmnet>=5' r-jsonlite r-mass r-survival >&2
  PATH=$glmnet_prefix/bin:$PATH
fi
if ! has_glmnet_5; then
  echo "glmnet 5 needs micromamba. Going on with the system's glmnet." >&2
  "$root/.ci/install" r-cran-glmnet r-cran-jsonlite r-cran-mass r-cran-survival
fi
