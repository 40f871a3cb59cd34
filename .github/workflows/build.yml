name: build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # In Debian 12, because the runtime packs are made from its OpenBLAS and inherit its glibc requirement.
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    container: debian:12
    timeout-minutes: 90
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The version comes from the history.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # The outside test matrices are not in the repository, and with CI set their absence is a failure.
      - run: env -u CI bash .ci/run
      - run: ./build.sh bench
      - run: cat artifacts/benchmarks/ratios.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: matrix.runner == 'ubuntu-24.04'
        with:
          name: packages
          path: artifacts/packages

  managed:
    strategy:
      fail-fast: false
      matrix:
        runner: [windows-2025, windows-11-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: ./build.ps1 lint
      - run: ./build.ps1 test
      - run: ./build.ps1 platforms
      - run: ./build.ps1 bench
      - run: Get-Content artifacts/benchmarks/ratios.md >> $env:GITHUB_STEP_SUMMARY
