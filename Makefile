# Needs only Python 3.11 or later, and make. Everything is installed into .venv.
PYTHON ?= python3
BIN := .venv/bin
# Slow only the first time. No plan then has to wait for it.
COMPILE = $(BIN)/python -c 'import rap_core.planner as planner; planner.warm_up()'

.PHONY: run test lint bench soak lowest

# The real bot if there is a token or a web address, in the environment or in .env; otherwise the demo.
run: .venv/for-running
	@$(COMPILE)
	@if [ -n "$$RAP_BOT_TOKEN$$RAP_WEB_URL" ] || \
	grep -Eqs '^[^#]*RAP_(BOT_TOKEN|WEB_URL) *=.*[[:alnum:]]' .env; \
	then exec $(BIN)/rap serve; else exec $(BIN)/rap demo; fi

# Three at once even on two cores, since many tests wait for a server.
test: .venv/for-testing
	@$(COMPILE)
	$(BIN)/pytest -n 3 --dist worksteal

lint: .venv/for-testing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# `make bench ONLY=planning` runs one module of benchmarks/.
bench: .venv/for-measuring
	$(BIN)/python -m benchmarks $(ONLY)

soak: .venv/for-testing
	@$(COMPILE)
	$(BIN)/python -m benchmarks.soak $(ONLY)

# The tests, with each dependency at the lowest version that pyproject.toml allows.
# `make lowest ONLY=tests/cli` runs some of them.
lowest: BIN := .venv/lowest/bin
lowest: .venv/lowest/installed
	@$(COMPILE)
	$(BIN)/pytest $(or $(ONLY),-n auto --maxprocesses 4)

.venv/lowest/installed: pyproject.toml
	$(PYTHON) -m venv --clear $(@D)
	$(PYTHON) tests/lowest.py > $(@D)/floors.txt
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check \
		--constraint $(@D)/floors.txt --editable '.[test,postgres]'
	@touch $@

.venv/for-running: EXTRAS :=
.venv/for-testing: EXTRAS := [test,lint,postgres,semantic]
.venv/for-measuring: EXTRAS := [test,bench,semantic]

.venv/for-%: pyproject.toml | $(BIN)/python
	@echo "Installing into .venv. The first time, this takes a few minutes."
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.$(EXTRAS)'
	@touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv
