PYTHON ?= python3
PYTEST := .venv-test/bin/pytest -q -n auto --maxprocesses 4 --dist worksteal
# Without bytecode, each of the many processes in tests and benchmarks would compile the program.
unexport PYTHONDONTWRITEBYTECODE

# Each target has a virtual environment of its own, which holds the extras that it needs.
extras-site :=
extras-test := [test]
extras-lint := [test,lint]
extras-bench := [bench]

.PHONY: site serve test test-all lint translations bench dates clean
.PRECIOUS: .venv-%/ready

site: .venv-site/ready
	.venv-site/bin/publisher build

serve: .venv-site/ready
	.venv-site/bin/publisher serve

test: .venv-test/ready
	$(PYTEST) -m 'not slow'

test-all: .venv-test/ready
	$(PYTEST)

lint: .venv-lint/ready node_modules/.package-lock.json
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	.venv-lint/bin/mypy
	.venv-lint/bin/lint-imports
	node_modules/.bin/eslint themes publisher/workbench

translations: .venv-site/ready
	.venv-site/bin/python -m tools.translations

bench: .venv-site/ready .venv-bench/ready
	.venv-bench/bin/python -m benchmarks.run --publisher .venv-site/bin/publisher $(PARTS)

dates: .venv-site/ready
	.venv-site/bin/python -m benchmarks.dates ../shared/archives

clean:
	rm -rf .venv-* node_modules .publisher output

.venv-%/ready: pyproject.toml
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/python -m pip install --quiet --disable-pip-version-check --editable '.$(extras-$*)'
	touch $@

node_modules/.package-lock.json: package-lock.json
	npm ci --silent --no-audit --no-fund --ignore-scripts
