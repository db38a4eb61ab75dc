PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
FUZZ_SECONDS ?= 600
FORGERIES ?= 200000
TESTS ?= tests/algorithms
# What the binaries are made from. A binary that is older than its source would shadow it.
CYTHON_SOURCES := $(shell grep -rlE --include='*.py' '^(. cython:|import cython)' algorithms) \
	$(shell find algorithms -name '*.pyx' -o -name '*.px[di]' -o -name '*.h')
COMPILE := $(BIN)/python -c 'import setup; setup.compile_in_place()'

.PHONY: demo test lint test-long test-install bench mutate mutate-steps forge fuzz images
.PHONY: docs compile test-sanitized install-coq proofs compare

demo: .venv/run.stamp
	mkdir -p build
	$(BIN)/planarcert solve min-perfect-matching examples/ties.dimacs --engine nc --check-steps \
		-o build/matching.json --trace build/matching.html
	$(BIN)/planarcert check examples/ties.dimacs build/matching.json
	$(BIN)/planarcert solve min-cost-flow examples/freight.min --engine nc --check-steps \
		-o build/flow.json --trace build/flow.html
	$(BIN)/planarcert check examples/freight.min build/flow.json
	@echo "Open build/matching.html or build/flow.html to replay a run."

compile: .venv/tools.stamp
	$(COMPILE)

test: .venv/dev.stamp
	$(BIN)/pytest -q -n auto

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/dev.stamp
	NO_MKDOCS_2_WARNING=1 $(BIN)/python -m mkdocs build --strict
	@echo "Open build/site/index.html."

test-long: .venv/dev.stamp
	$(BIN)/pytest -q -n auto -m long

test-sanitized: .venv/tools.stamp
	.ci/sanitize $(TESTS)

test-install: .venv/dev.stamp
	.ci/try-install wheel $(PYTHON)
	.ci/try-install git $(PYTHON)

bench: .venv/dev.stamp
	$(BIN)/python -m benchmarks $(ONLY)

mutate: .venv/audit.stamp
	$(BIN)/python -m tests.mutation

mutate-steps: .venv/dev.stamp
	$(BIN)/python -m tests.verify.steps.mutants
	$(BIN)/python -m tests.proofs.mutants

forge: .venv/dev.stamp
	$(BIN)/python -O -m tests.verify.certificates.forgery $(FORGERIES)

install-coq:
	proofs/coq/install.sh

proofs:
	proofs/coq/build.sh build

compare: .venv/dev.stamp proofs
	$(BIN)/python -m tests.verify.proved.comparison build/planarcert-proved $(FORGERIES)

fuzz: .venv/audit.stamp
	set -e; for family in lines tables nested claims; do $(BIN)/python -m tests.fuzz $$family $(FUZZ_SECONDS); done

images: .venv/dev.stamp
	$(BIN)/python docs/draw_images.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml constraints.txt setup.py $(CYTHON_SOURCES) | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/tools.stamp: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	touch $@

.venv/dev.stamp: .venv/tools.stamp setup.py $(CYTHON_SOURCES)
	$(COMPILE)
	touch $@

.venv/audit.stamp: .venv/dev.stamp
	$(INSTALL) '.[audit]'
	touch $@
