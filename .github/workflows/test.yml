name: Test

on:
  push:
    branches: [main]
  pull_request:
  # A new Sage can break the package without any commit here.
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  passagemath:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y texlive-latex-base texlive-pictures
      - run: make lint test demo test-install docs

  sagemath:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v3
      # The runner has Google Chrome. Ubuntu's Chromium is a snap, which cannot read /tmp.
      - if: runner.os == 'Linux'
        run: >-
          sudo apt-get update && sudo apt-get install -y
          libjs-mathjax texlive-latex-base texlive-pictures
      - run: make test-conda-sage

  older-passagemath:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: make test-older-sage
