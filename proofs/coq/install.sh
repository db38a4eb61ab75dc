#!/usr/bin/env bash
# Installs Debian's packages of Coq and zarith if they are missing, with sudo unless run as root.
set -euo pipefail
if "$(dirname "$0")/is-installed.sh"; then
  exit 0
fi
if ! command -v apt-get >/dev/null; then
  echo "There is no apt-get here. Install Coq 8.16, and OCaml with findlib and zarith." >&2
  exit 1
fi
root=$([ "$(id -u)" = 0 ] || echo sudo)
$root apt-get update -qq
$root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends \
  coq libzarith-ocaml-dev
