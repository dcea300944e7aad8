#!/usr/bin/env bash
# Install plainly, outside the checkout, into a venv that already has a Sage 10.5 with SymPy.
# Check that this harms nothing, and then run the tests that can differ against the installed copy.
set -euo pipefail
source=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"$1" -m venv venv
export PATH=$work/venv/bin:$PATH
pip() { python -m pip --disable-pip-version-check "$@"; }

parts=(combinat modules repl flint singular graphs groups plot symbolics)
# The prompt of Sage 10.5 does not start on IPython 9.
pip install --prefer-binary sympy 'ipython<9' $(printf 'passagemath-%s==10.5.49 ' "${parts[@]}")
pip freeze >before
git clone --quiet "$source" clone
pip install --quiet ./clone
pip freeze >after
# Nothing that was there has changed, and nothing came but these.
if diff before after | grep '^[<>]' | grep -viE '^> (sage.permbasement|tqdm|cloudpickle)\b'; then
    exit 1
fi
python "$source/tools/check_coexistence.py"

pip install './clone[test]'
cd clone
rm -r sage_permbasement build
python -m pytest -q --numprocesses=2 --dist=worksteal -m 'boundary and not long'
