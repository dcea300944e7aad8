# Every target installs what it needs into a local venv, with Sage from passagemath's wheels.
# To use a Sage that you have, name its launcher or its Python: make test SAGE=sage
SAGE ?=
PYTHON ?= python3
# Not ?=, since GitHub's runners export CONDA as a folder. An argument of make still overrides it.
CONDA := $(firstword $(foreach tool,micromamba mamba conda,$(shell command -v $(tool))))

ifeq ($(SAGE),)
VENV := .venv
CREATE := $(PYTHON) -m venv $(VENV)
PACKAGE := .[passagemath]
else
VENV := .venv-$(firstword $(shell echo '$(SAGE)' | cksum))
CREATE := BORROWING_VENV=$(VENV) $(SAGE) -c "exec(open('tools/borrow_sage.py').read(), {})"
PACKAGE := .
endif

RUN := PATH="$(CURDIR)/$(VENV)/bin:$$PATH" $(VENV)/bin/python
PYTEST := $(RUN) -m pytest -q --numprocesses=auto --maxprocesses=4 --dist=worksteal
INSTALL := $(RUN) -m pip install --disable-pip-version-check --editable

.PHONY: demo sage notebook test test-long test-planted test-notebooks test-install test-older-sage
.PHONY: test-boundary conda-sage test-conda-sage test-released notebook-outputs coverage lint docs bench

demo: $(VENV)/has-package
	$(RUN) tools/demo.py

sage: $(VENV)/has-package
	$(RUN) -m sage_permbasement

# JupyterLab serves the whole checkout, because the notebooks link to the pages in docs.
notebook: $(VENV)/with-notebook
	$(RUN) -m sage_permbasement notebook --notebook-dir=. --LabApp.default_url=/lab/tree/notebooks

test: $(VENV)/with-test
	$(PYTEST)

test-boundary: $(VENV)/with-test
	$(PYTEST) -m 'boundary and not long'

test-long: $(VENV)/with-test
	$(PYTEST) -m 'not notebooks' --hypothesis-profile=long

coverage: $(VENV)/with-test
	$(PYTEST) --cov=sage_permbasement --cov-branch --cov-report=term-missing:skip-covered

test-planted: $(VENV)/with-test
	$(RUN) tools/plant_errors.py $(ARGS)

test-notebooks: $(VENV)/with-test $(VENV)/with-notebook
	$(PYTEST) -m notebooks

notebook-outputs: $(VENV)/with-notebook
	$(RUN) tools/run_notebooks.py

test-released: $(VENV)/has-package
	$(RUN) tools/check_released_examples.py $(ARGS)

test-install: $(VENV)/has-package
	bash tools/check_install.sh $(VENV)/bin/python

test-older-sage:
	bash tools/check_older_sage.sh $(PYTHON)

conda-sage: .conda/has-sage

test-conda-sage: .conda/has-sage
	bash tools/check_conda_sage.sh .conda

lint: $(VENV)/with-lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) tools/check_plain_code.py sage_permbasement
	$(RUN) -m mypy

docs: $(VENV)/with-docs
	$(RUN) docs/draw_figures.py
	$(RUN) -m sphinx -W --keep-going docs docs/_build

bench: $(VENV)/has-package
	$(RUN) benchmarks/run.py $(ARGS)

.conda/has-sage: environment.yml
	@test -n '$(CONDA)' || { echo 'This needs micromamba, mamba or conda on the PATH.'; exit 1; }
	@echo 'Installing SageMath from conda-forge into .conda. This takes a few minutes.'
	rm -rf .conda
	$(CONDA) env create --yes --prefix '$(CURDIR)/.conda' --file environment.yml
	touch $@

$(VENV)/has-package: setup.py
	@echo 'Installing into $(VENV). The first time, this takes a few minutes.'
	$(CREATE)
	$(INSTALL) '$(PACKAGE)'
	touch $@

$(VENV)/with-%: $(VENV)/has-package
	$(INSTALL) '.[$*]'
	touch $@
