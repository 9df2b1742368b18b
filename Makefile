# Each target first installs what it needs into .venv.
PYTHON ?= python3
BIN := .venv/bin
KERNELS := $(shell find purepos spacy_hunmorph -name '*.pyx' -o -name '*.pxd')
BUILD := pyproject.toml setup.py $(KERNELS)

.PHONY: demo test lint model

demo: .venv/installed
	@echo "A házaddal mi lesz? A legszebb lovakat 2019-ben adták el Szegeden." | $(BIN)/hunmorph tag

test: .venv/installed-dev
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	@PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/cython-lint $(KERNELS)

model: .venv/installed
	$(BIN)/python -m spacy_hunmorph.models $(NERKOR) $(ELTE)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: $(BUILD) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dictionaries]"
	@touch $@

.venv/installed-dev: $(BUILD) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dictionaries,serve,spark,dev]"
	@touch .venv/installed $@
