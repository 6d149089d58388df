PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint types docs benchmark

demo: .venv/installed
	$(BIN)/marcal migrate data-samples/catalogue.tap -o demo-run --overwrite || test $$? -eq 3

test: .venv/installed-dev
	$(BIN)/pytest -q -n 2

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

types: .venv/installed-dev
	$(BIN)/mypy -p marcal

docs: .venv/installed
	$(BIN)/python docs/generate.py

# make benchmark FILE=old.mrc
benchmark: .venv/installed
	$(BIN)/python benchmarks/run.py $(if $(FILE),"$(FILE)")

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/installed-dev: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	touch $@ .venv/installed
