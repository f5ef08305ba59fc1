name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: make lint

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install --editable ".[test]"

      - name: Build the sample archive, and start a project as a new user would
        run: |
          publisher build
          publisher search Brücke
          publisher init "$RUNNER_TEMP/archive" --no-questions
          cd "$RUNNER_TEMP/archive"
          publisher check
          publisher build

      # The tests marked `shared` read other people's files, which are not in this repository.
      - name: Run the tests
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends apache2-bin media-types nginx-light fonts-dejavu-core
          CHROMIUM=$(command -v google-chrome) pytest -q -n auto -m "not slow and not shared"

      - name: Run the tests that need no browser, web server, terminal or signal
        if: runner.os != 'Linux'
        run: >
          pytest -q -n auto -m "not slow and not shared"
          tests/access tests/dates tests/describe tests/ledger tests/portals tests/release
          tests/scans tests/search_index tests/settings tests/site tests/wording
