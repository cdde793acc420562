name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: .ci/run ${{ matrix.node == 24 && '--all-tools' || '' }}

  action:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - id: strlint
        uses: ./
        with:
          paths: fixtures/hex-escape-overrun
          fail-on: never
      - run: grep -q '"ruleId"' "$SARIF_FILE"
        env:
          SARIF_FILE: ${{ steps.strlint.outputs.sarif-file }}
