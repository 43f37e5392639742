PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint check-install constants docs speed

demo: .venv/has-product
	$(BIN)/fickian dilute caffeine PBS -T 37C
	$(BIN)/fickian mutual ethanol water -x 0:1:6
	$(BIN)/fickian dilute ferrocene "0.1 M TBAPF6 in acetonitrile" --unit cm2/s
	$(BIN)/fickian size 5.2e-10 D2O
	$(BIN)/fickian compare "acetic acid" acetone -T 40C
	$(BIN)/fickian batch examples/pairs.csv

test: .venv/has-dev
	$(BIN)/pytest -q -rfEs -n auto --maxprocesses 4

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

check-install:
	PYTHON=$(PYTHON) .ci/check-install

constants: build/training/has-training
	build/training/bin/python -m training

docs: .venv/has-dev
	$(BIN)/python docs/generate.py

speed: .venv/has-bench
	$(BIN)/python -m benchmarks.speed

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@

# Apart from .venv, since thermo changes its default methods if it finds CoolProp.
build/training/has-training: pyproject.toml
	$(PYTHON) -m venv build/training
	build/training/bin/python -m pip install --quiet --editable ".[training]"
	touch $@
