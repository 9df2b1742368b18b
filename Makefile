# Each target first installs what it needs into .venv.
PYTHON ?= python3
OLDEST_PYTHON ?= python3.10
NEWEST_PYTHON ?= python3.14
# Without compiled modules every command of the tests would start slowly.
unexport PYTHONDONTWRITEBYTECODE
BIN := .venv/bin
KERNELS := $(shell find purepos spacy_hunmorph -name '*.pyx' -o -name '*.pxd')
BUILD := pyproject.toml setup.py $(KERNELS)

.PHONY: demo test lint docs model test-oldest test-newest test-windows

demo: .venv/installed
	@echo "A házaddal mi lesz? A legszebb lovakat 2019-ben adták el Szegeden." | $(BIN)/hunmorph tag

test: .venv/installed-dev
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	[ ! -e $(BIN)/lint-imports ] || $(BIN)/lint-imports --no-cache
	@PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/cython-lint $(KERNELS)
	npx --yes @biomejs/biome@2.6.11 ci --error-on-warnings

docs: .venv/installed-dev
	$(BIN)/python scripts/site_pages.py
	$(BIN)/zensical build --clean --strict

# Each builds a wheel from the sdist, installs it outside the checkout, and runs the README's example and `spacy train`.
test-oldest: .venv/installed-dev
	$(BIN)/python scripts/check_release.py $(OLDEST_PYTHON) lowest-direct

test-newest: .venv/installed-dev
	$(BIN)/python scripts/check_release.py $(NEWEST_PYTHON) highest

# Under Wine; the script says what it needs.
test-windows: .venv/installed-dev
	$(BIN)/python scripts/test_windows.py

model: .venv/installed
	$(BIN)/python scripts/train_bundled_model.py $(NERKOR) $(ELTE)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: $(BUILD) | $(BIN)/python
	@echo "Installing into .venv, and compiling the kernels. This takes about two minutes, once."
	@$(BIN)/python -m pip install --quiet --no-compile --editable ".[dictionaries]"
	@touch $@

.venv/installed-dev: $(BUILD) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable ".[dictionaries,serve,tables,spark,hfst,pymorphy3,voikko,dev]"
	@touch .venv/installed $@
