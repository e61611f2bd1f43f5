#!/bin/sh
# Compiles vsl again, for any x86-64 processor, into FOLDER/fallback.o. That object has a runtime of its own and shows one
# name, fallback_main, so that it can be linked beside the first compilation.
# Usage: fallback.sh COMPILER FOLDER RUNTIME_LIBRARY...
set -eu
compiler=$1
folder=$2
shift 2

grep -v -e '^--instruction-set:' -e '^-o:' -e '^--exportsfile:' "$folder/vsl.ilc.rsp" >"$folder/fallback.rsp"
"$compiler" "@$folder/fallback.rsp" "-o:$folder/fallback-managed.o"
ld --relocatable --force-group-allocation -o "$folder/fallback-whole.o" "$folder/fallback-managed.o" "$@"

# A runtime finds its managed code by the names of these sections.
set --
for section in __modules __managedcode __unbox; do
  set -- "$@" --rename-section "$section=fallback$section"
  set -- "$@" --redefine-sym "__start_$section=__start_fallback$section"
  set -- "$@" --redefine-sym "__stop_$section=__stop_fallback$section"
done
objcopy "$@" --redefine-sym main=fallback_main --keep-global-symbol fallback_main "$folder/fallback-whole.o" "$folder/fallback.o"
