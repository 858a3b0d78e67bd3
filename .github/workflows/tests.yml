name: tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: .ci/run

  platforms:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        platform: [clang, aarch64, no-avx2, mingw, asan, tsan]
    steps:
      - uses: actions/checkout@v6
      - run: >
          sudo apt-get update && sudo apt-get install -y doctest-dev ninja-build clang libc++-dev
          libc++abi-dev libclang-rt-dev qemu-user g++-aarch64-linux-gnu g++-mingw-w64-x86-64-posix
          wine
      - run: tests/platforms ${{ matrix.platform }}
