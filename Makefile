PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# A strict editable install links each source file, so a new or removed file needs a reinstall.
FILES := $(shell find core encodings proofs runs solver toolkit -name '*.py' | sort | cksum | cut -d' ' -f1)
KERNELS := $(shell find solver -name '*_kernel.py')
INSTALLED := $(VENV)/installed-$(FILES)

.PHONY: demo test lint setup clean

demo: setup
	$(BIN)/vecolor verify --random 200 --seed 1
	@echo
	$(BIN)/vecolor chromatic examples/hexagonal.json

test: setup
	$(BIN)/pytest -q -n auto

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p vecolor
	$(BIN)/mypy benchmarks examples

setup: $(INSTALLED)

$(INSTALLED): pyproject.toml setup.py $(KERNELS)
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "vecolor needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	find solver -name '*.so' -delete
	$(BIN)/pip install --quiet --editable ".[dev]"
	rm -f $(VENV)/installed-*
	touch $@

clean:
	rm -rf $(VENV) build dist *.egg-info results
	find solver -name '*.so' -delete
