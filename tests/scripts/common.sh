# shellcheck shell=bash
# Sourced by the script tests: a scratch folder to work in, and the built programs on the path.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
PATH=$(dirname "$DEPOTSCOPE_CLI"):$PATH

# Meson counts exit code 77 as a skip.
require() {
  for tool in "$@"; do
    command -v "$tool" >/dev/null || { echo "$tool is not installed"; exit 77; }
  done
}
