name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # The release tests build the released commits.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # Tests that need one of these programs are skipped without it.
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y busybox fish git-lfs pre-commit tmux zsh
      - if: runner.os == 'macOS'
        run: brew install fish git-lfs pre-commit tmux
      - run: npx -y pnpm@10 install --frozen-lockfile
      - run: npx -y pnpm@10 test
