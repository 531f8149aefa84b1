# shellcheck shell=bash
# What .ci/run and .ci/release start with, so that each works on a fresh Debian machine.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v make >/dev/null; then
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    $as_root apt-get install -qq -y make
fi

# Runs a command, and tells how long it took.
step() {
    local start=$SECONDS
    echo "== $*"
    "$@"
    echo "== $* took $((SECONDS - start)) s"
}
