#!/usr/bin/env bash
# Starts a target of build.cake; `./build.sh help` lists them. Needs only the .NET SDK.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
export DOTNET_NOLOGO=1

cake() (
    cd "$root"
    restored=$(dotnet tool restore 2>&1) || { echo "$restored" >&2; exit 1; }
    dotnet cake --target="$1" "${@:2}"
)

# Changes whenever the tool has to be built again.
fingerprint() (
    cd "$root"
    find src build native ./*.props ./*.targets -name bin -prune -o -name obj -prune -o -type f -exec cksum {} + | sort | cksum
    ls -lLnR artifacts/native 2>/dev/null | cksum || true
    command -v micromamba || true
)

tool=$root/src/Cli/bin/tool
build_tool() (
    # Both ends of a pipeline may get here at once.
    if command -v flock >/dev/null; then exec 9<"$root/build.sh"; flock 9; fi
    [[ $(cat "$tool/fingerprint" 2>/dev/null) == "$(fingerprint)" ]] && return
    cake tool 9<&-
    fingerprint >"$tool/fingerprint"
)

target=${1:-help}
shift || true
case $target in
    run)
        build_tool </dev/null >&2
        exec dotnet "$tool/NumLinAlg.Cli.dll" "$@"
        ;;
    bench)
        cake benchmarks >&2
        # A pinned kernel would slow the baseline.
        unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
        exec dotnet "$root/benchmarks/bin/Release/net10.0/NumLinAlg.Benchmarks.dll" "$@"
        ;;
    -h | --help) cake help ;;
    *) cake "$target" "$@" ;;
esac
