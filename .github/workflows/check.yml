# Checks each pull request. This workflow has never run.
name: Check

"on":
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# A new push makes the checks of the last one needless.
concurrency:
  group: check-${{ github.ref }}
  cancel-in-progress: true

env:
  CARGO_TARGET_DIR: ${{ github.workspace }}/target

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --component rustfmt,clippy && rustup default 1.95
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cargo/registry
            target
          key: linux-${{ hashFiles('Cargo.lock', 'Cargo.toml', '.ci/run') }}
      - run: .ci/run

  without-display:
    strategy:
      fail-fast: false
      matrix:
        runner: [windows-latest, macos-latest]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      # The tests compare files byte for byte, so their line ends must stay as they are.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cargo/registry
            target
          key: ${{ matrix.runner }}-${{ hashFiles('Cargo.lock', 'Cargo.toml') }}
      - run: cargo test --release --locked --no-run
      # `video` needs a graphics driver and `window` an X server.
      - name: Run every other test
        run: |
          targets=(--lib)
          for file in tests/*.rs; do
            name=$(basename "$file" .rs)
            [[ $name == video || $name == window ]] || targets+=(--test "$name")
          done
          cargo test --release --locked --no-fail-fast "${targets[@]}"
      - run: cargo test --release --locked --doc
