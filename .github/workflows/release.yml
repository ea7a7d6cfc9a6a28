# Builds the downloads. For a tag such as v0.2.0, it also drafts a release that holds them.
name: Release

"on":
  push:
    tags: ["v*"]
  workflow_dispatch:

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The program needs the C library that it was built with, or a later one.
          - {system: linux, runner: ubuntu-24.04}
          - {system: windows, runner: ubuntu-24.04}
          - {system: macos, runner: macos-latest}
          - {system: macos, runner: macos-15-intel}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup default 1.95
      - if: matrix.system == 'macos'
        run: brew install nasm librsvg
      - run: scripts/package ${{ matrix.system }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}-${{ matrix.runner }}
          path: dist/*

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
