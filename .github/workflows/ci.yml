# This workflow has been checked with actionlint, but has never been run.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    # The scripts install Debian 12's packages, and the compile-fail tests pin this compiler's wording.
    container: rust:1.95-bookworm
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - name: Trust the checkout, which another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  miri:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install nightly --profile minimal --component miri,rust-src
      - name: Run capsule-protocol's tests under Miri, except for those that are too slow there
        run: >-
          cargo +nightly miri test --locked -p capsule-protocol --test protocol --
          --skip do_not_compile --skip agree --skip random_operations --skip relations::
          --skip very_deep --skip a_deep_list --skip no_rule --skip a_whole_transform --skip cross_threads
        env:
          # Miri is here to find undefined behaviour, which a leak is not.
          MIRIFLAGS: -Zmiri-ignore-leaks
