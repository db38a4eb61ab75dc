#!/usr/bin/env bash
# Usage: proofs/coq/build.sh FOLDER
# Checks the proofs, refuses any assumption, and builds FOLDER/planarcert-proved.
set -euo pipefail
sources=$(cd "$(dirname "$0")" && pwd)
mkdir -p "${1:?give the folder for the program}"
program=$(cd "$1" && pwd)/planarcert-proved
rm -f "$program"

if ! "$sources/is-installed.sh"; then
  echo "The proofs need Coq 8.16, and OCaml with findlib and zarith." >&2
  echo "On Debian or Ubuntu, 'make install-coq' installs them." >&2
  exit 1
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$sources"/*.v "$sources/main.ml" "$scratch"
cd "$scratch"

modules=$(coqdep -Q . Planarcert -sort ./*.v | xargs basename -s .v)
for module in $modules; do
  echo "coqc $module.v"
  coqc -q -Q . Planarcert "$module.v"
done

# Coq's index lists every name that a file defines, proves or assumes. One term mentions them all.
names=$(awk '/^F/ { file = substr($1, 2) }
             $1 ~ /^(prf|thm|def|ax|inst)$/ { print file "." ($3 == "<>" ? "" : $3 ".") $4 }
            ' ./*.glob)
{
  printf 'Require Planarcert.%s.\n' $modules
  echo 'Definition everything :='
  printf '  let _ := @%s in\n' $names
  echo '  @Planarcert.Checker.sound.'
  echo 'Print Assumptions everything.'
} >Audit.v
assumptions=$(coqc -q -Q . Planarcert Audit.v)
if [ "$assumptions" != "Closed under the global context" ]; then
  printf 'The proofs rest on assumptions.\n%s\n' "$assumptions" >&2
  exit 1
fi
echo "Print Assumptions is empty for all $(wc -l <<<"$names") theorems and definitions."

ocamlfind ocamlopt -package zarith -linkpkg -inline 100 proved.mli proved.ml main.ml -o program
mv program "$program"
echo "Built $program"
