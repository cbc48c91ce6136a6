name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: Python ${{ matrix.python }} ${{ matrix.constraints }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
        constraints: [""]
        include:
          - python: "3.12"
            constraints: packaging/image-requirements.txt
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - if: matrix.constraints
        run: python -m venv .venv && .venv/bin/pip install -r ${{ matrix.constraints }}
      - run: bash .ci/run
        env:
          PIP_CONSTRAINT: ${{ matrix.constraints }}
