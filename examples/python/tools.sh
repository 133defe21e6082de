# shellcheck shell=bash
# Sets `uv` to that installer, which also finds or downloads a Python of any version, and `tools` to
# a folder with auditwheel. It needs `root`, the checkout.
: "${root:?}"
# shellcheck source=.ci/packages.sh
source "$root/.ci/packages.sh"
"$root/.ci/install" "${python_packages[@]}"

tools=$root/build/python_tools/bin
uv=$tools/uv
if [[ ! -x $uv ]]; then
  /usr/bin/python3 -m venv "$root/build/python_tools"
  "$tools/pip" install --quiet --disable-pip-version-check --no-compile auditwheel patchelf uv
fi

# pyenv hides the versions that are not in use. The newest goes first.
if command -v pyenv >/dev/null; then
  for version in $(pyenv versions --bare); do
    PATH=$(pyenv root)/versions/$version/bin:$PATH
  done
fi
