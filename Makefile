PYTHON ?= python3
VENV ?= .venv
JOBS ?= 2
BIN := $(VENV)/bin
# A strict editable install links each source file, so a new or removed file needs a reinstall.
FILES := $(shell find core encodings proofs runs runtime solver toolkit -name '*.py' | sort | cksum | cut -d' ' -f1)
KERNELS := $(shell find solver -name '*_kernel.py')
INSTALLED := $(VENV)/installed-$(FILES)
REQUIREMENTS := import tomllib; p = tomllib.load(open("pyproject.toml", "rb")); \
    extras = [p["project"]["optional-dependencies"][x] for x in ("plot", "cluster", "test", "dev")]; \
    every = sum(extras, p["build-system"]["requires"] + p["project"]["dependencies"]); \
    print(*[x for x in every if not x.startswith("vecolor")], sep="\n")

.PHONY: demo test formal lint setup clean

demo: setup
	$(BIN)/vecolor verify --random 200 --seed 1
	@echo
	$(BIN)/vecolor chromatic examples/hexagonal.json

test: setup
	$(BIN)/pytest -q -rfEs -n auto --dist worksteal

formal:
	@command -v coqc >/dev/null || { echo "make formal needs Coq 8.16: apt-get install coq"; exit 1; }
	$(MAKE) --no-print-directory -j$(JOBS) -C proofs/formal audit

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p vecolor
	$(BIN)/mypy benchmarks examples

setup: $(INSTALLED)

$(VENV)/dependencies: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "vecolor needs Python 3.11 or later: make PYTHON=python3.11")'
	@test -x $(BIN)/pip || { echo "Creating $(VENV)"; $(PYTHON) -m venv $(VENV); }
	@echo "Installing the dependencies"
	@$(BIN)/python -c '$(REQUIREMENTS)' | $(BIN)/pip install --quiet --requirement /dev/stdin
	@touch $@

$(INSTALLED): $(VENV)/dependencies setup.py $(KERNELS)
	@echo "Compiling the kernels that have changed: all of them take about half a minute"
	@find solver -name '*.so' -delete
	@$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	@$(BIN)/python -m compileall -q build/__editable__.*
	@$(BIN)/vecolor warmup >/dev/null
	@rm -f $(VENV)/installed-*
	@touch $@

clean:
	rm -rf $(VENV) build dist *.egg-info results
	find solver -name '*.so' -delete
	find proofs/formal \( -name '*.vo*' -o -name '*.glob' -o -name '.*.aux' -o -name '.*.cache' \
	    -o -name '*Makefile.coq*' \) -delete
