PYTHON ?= python3
BIN := .venv/bin
CASE ?= cases/liner-broken.yaml

.PHONY: report serve test lint samples docs bench mutate wheel-test pdfa-test pango

report: pango  ## Turn a case into a PDF under out/
	@mkdir -p out
	$(BIN)/assess report "$(CASE)" -o "out/$(basename $(notdir $(CASE))).pdf"

serve: pango  ## Open a copy of the examples in a browser
	@test -d out/examples || { mkdir -p out && cp -R cases out/examples; }
	$(BIN)/assess serve out/examples

test: pango lint
	@$(BIN)/python -m compileall -q assess # so that the commands that tests start need not compile it again
	$(BIN)/pytest -q -n auto -rfEs

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

samples: pango
	$(BIN)/python -m scripts.samples

docs: pango  ## Regenerate the key reference, the glossary's symbols, the drawings, the validation page, the geometries' pages and the tutorial's output
	$(BIN)/python -m scripts.key_reference
	$(BIN)/python -m scripts.glossary
	$(BIN)/python -m scripts.drawings
	$(BIN)/python -m tests.validation.page
	$(BIN)/python -m tests.validation.geometry_pages
	$(BIN)/python -m scripts.tutorial

bench: pango
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[bench]'
	$(BIN)/python -m tests.benchmarks

mutate: .venv/installed  ## Mutation testing of a sample of assess/mechanics; about 15 minutes
	$(BIN)/python -m scripts.mutate

wheel-test: pango
	$(BIN)/python -m scripts.wheel_test

pdfa-test: pango  ## Check fresh reports with veraPDF, which must be on the PATH or named by VERAPDF
	$(BIN)/python -m scripts.pdfa_test

pango: .venv/installed
	@$(BIN)/python -c 'import weasyprint' >/dev/null 2>&1 || { \
	  echo "Pango is missing. Install it with: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 (macOS: brew install pango)"; \
	  exit 1; }

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@
