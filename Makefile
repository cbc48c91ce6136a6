# Each target sets up its own virtual environment; nothing is installed outside .venv
# and CONDA_FOLDER.
PYTHON ?= python3
BIN := .venv/bin
CONDA_FOLDER ?= build/conda

.PHONY: demo test lint conda-test

demo: .venv/installed-plot
	$(BIN)/colomoto-classifier find example:cell_fate --readouts outputs --known inputs \
		--no-polynomial --no-rule

test: .venv/installed-test
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python -m pytest --numprocesses 2 --dist worksteal

lint: .venv/installed-test .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs micromamba, and keeps several gigabytes in CONDA_FOLDER.
conda-test:
	packaging/conda/trial.sh "$(CONDA_FOLDER)" $(PYTEST_OPTIONS)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@
