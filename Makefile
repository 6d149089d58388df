PYTHON ?= python3
BIN := .venv/bin
# The tests start marcal many times, which is slow without its bytecode.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n 2

.PHONY: demo test test-clusters job-servers lint types docs benchmark

demo: .venv/installed
	$(BIN)/marcal migrate data-samples/catalogue.tap data-samples/second-library.mrk \
	  --profile data-samples/network.toml -o demo-run --overwrite || test $$? -eq 3
	$(BIN)/marcal match demo-run -o demo-matches --overwrite
	$(BIN)/marcal export demo-run --merge demo-matches -o demo-export --overwrite

test: .venv/installed-dev
	$(PYTEST) -m "not cluster"

test-clusters: .venv/installed-dev
	$(PYTEST) -m cluster

# Beam's job servers, for the tests of Flink and Spark. They must be of the installed Beam's version.
job-servers: .venv/installed-dev
	beam=$$($(BIN)/python -c 'from importlib.metadata import version; print(version("apache-beam"))'); \
	for engine in flink-1.20 spark-3; do \
	  mvn -q -B dependency:copy -DoutputDirectory=build/job-servers \
	    -Dartifact=org.apache.beam:beam-runners-$$engine-job-server:$$beam || missing=1; \
	done; test -z "$$missing"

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
