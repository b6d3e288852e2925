name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        script: [test, test-web, test-workflows]
    runs-on: ubuntu-latest
    # The scripts install Debian's packages, and the browsers need more shared memory than a container has by default.
    container:
      image: rust:1.95-bookworm
      options: --init --shm-size 2g
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - run: scripts/"$SCRIPT"
        env:
          SCRIPT: ${{ matrix.script }}

  commands:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      # On Windows, rustup's default toolchain is MSVC.
      - run: rustup default 1.95
      - run: cargo build --release --locked
      - run: ../scripts/test-program release/lanesort
        working-directory: target
