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
  # Everything that must pass before a change lands, on the system whose wine, qemu and LAPACK the checks were made for.
  checks:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 90
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The version comes from the history.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      # The outside test matrices are not in the repository, and with CI set their absence is a failure.
      - run: env -u CI bash .ci/run
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/packages

  # Each pack is made, tested and timed on its own platform. Windows on arm64 has none, and runs the managed backend.
  platform:
    name: ${{ matrix.rid }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { rid: linux-x64, runner: ubuntu-24.04, pack: true }
          - { rid: linux-arm64, runner: ubuntu-24.04-arm, pack: true }
          - { rid: win-x64, runner: windows-2025, pack: true }
          - { rid: osx-arm64, runner: macos-15, pack: true }
          - { rid: osx-x64, runner: macos-15-intel, pack: true }
          - { rid: win-arm64, runner: windows-11-arm, pack: false }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 180
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v3
        if: matrix.pack
        with:
          init-shell: none
      - run: ./build.ps1 --help
      - name: Make the pack and see that it loads
        if: matrix.pack
        run: |
          ./build.ps1 openblas --strict
          ./build.ps1 run doctor --backend openblas
      - run: ./build.ps1 test
      - run: ./build.ps1 outside
      - run: ./build.ps1 publishing
      - name: Publish the benchmark table
        run: |
          ./build.ps1 bench
          Get-Content artifacts/benchmarks/ratios.md >> $env:GITHUB_STEP_SUMMARY
      - name: Measure the table that Auto would use here
        if: matrix.pack
        run: ./build.ps1 bench auto
      - uses: actions/upload-artifact@v7
        with:
          name: benchmarks-${{ matrix.rid }}
          path: |
            artifacts/benchmarks/ratios.md
            src/Api/Backends/Routing/Timings.cs
