#!/usr/bin/env bash
# Install a wheel of the last commit into the SageMath of a conda environment, and test it there:
# the README's example, Sage's doctester, the suite, and the notebooks on that Sage's own kernel.
set -euo pipefail
source=$PWD
prefix=$(cd "$1" && pwd)
export PATH=$prefix/bin:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
pip() { python -m pip --disable-pip-version-check "$@"; }

sage --version
git clone --quiet "$source" clone
pip uninstall --quiet --yes sage_permbasement
pip freeze >before
pip wheel --quiet --no-deps --wheel-dir wheels ./clone
wheel=$(echo wheels/*.whl)
pip install "$wheel"
pip freeze >after
# Nothing that was there has changed, and nothing came but these.
if diff before after | grep '^[<>]' | grep -viE '^> (sage.permbasement|tqdm|cloudpickle)\b'; then
    exit 1
fi

sed -n 's/^sage: //p' clone/README.md >readme.sage
sage readme.sage
sage -c 'import sage_permbasement; sage_permbasement.check_installation()'

pip install "${wheel}[test]"
cd clone
rm -r sage_permbasement build
python -m pytest -q --numprocesses=2 --dist=worksteal --own-kernel --ignore=doctests/source
# The notebooks are rendered in Chromium with Debian's MathJax, which only Linux has.
if [ "$(uname)" = Linux ]; then
    python -m pytest -q --numprocesses=2 --own-kernel -m notebooks
fi
