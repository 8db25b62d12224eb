# Each script in this folder but `install` starts by sourcing this file, which goes to the repository's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD

# Every cross build, the benchmark's too, uses this folder and the release profile that `cross` sets.
# So `core` and the dependencies that they have in common are compiled once.
cross_dir=$root/tests/bench/target/cross

step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }
fail() { echo "error: $1" >&2; exit 1; }

# `host COMMAND ARGS...` runs Cargo for this machine, on the crate of the current folder.
host() { cargo "$1" --locked --target-dir "$root/target" "${@:2}"; }

# `cross [--avr] COMMAND ARGS...` runs Cargo for a Cortex-M0 or an ATmega328P, likewise.
cross() {
    local processor=()
    if [ "$1" = --avr ]; then
        processor=(--avr)
        shift
    fi
    CARGO_PROFILE_RELEASE_OPT_LEVEL=s CARGO_PROFILE_RELEASE_LTO=true CARGO_PROFILE_RELEASE_CODEGEN_UNITS=1 \
        "$root/tests/cross" "${processor[@]}" "$1" --release --locked --target-dir "$cross_dir" "${@:2}"
}
