#!/usr/bin/env bash
# Succeeds, silently, if Coq, OCaml and zarith are all there.
{ command -v coqc && ocamlfind ocamlopt -version && ocamlfind query zarith; } >/dev/null 2>&1
