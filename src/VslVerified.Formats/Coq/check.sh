#!/usr/bin/env bash
# Usage: bash check.sh [LIBRARY]
# Exits 0 only if Coq proves the statement in Claim.v. It needs Coq 8.16 with Coquelicot and Interval, on Debian 12:
#   apt install coq libcoq-coquelicot libcoq-interval make
#
# It trusts Claim.v, library/Definitions.v and library/Certificates/Vocabulary.v. It assumes nothing about the other .v
# files, opens no file of another kind, and writes nothing in this folder.
set -euo pipefail
export LC_ALL=C
unset CDPATH COQPATH
export OCAMLRUNPARAM=s=4M,o=400,h=64M GLIBC_TUNABLES=glibc.malloc.hugetlb=1 # Fewer collections and page faults halve the time.

# All that the proof may assume: the axioms of Coq's real numbers, and its machine integers and floats.
assumptions=(
  Coq.Logic.Classical_Prop.classic
  Coq.Logic.FunctionalExtensionality.functional_extensionality_dep
  Coq.Reals.ClassicalDedekindReals.{sig_forall_dec,sig_not_dec}
  Coq.Floats.PrimFloat.{float,abs,add,classify,compare,div,eqb,frshiftexp,ldshiftexp,ltb,mul,next_down,next_up}
  Coq.Floats.PrimFloat.{normfr_mantissa,of_uint63,opp,sqrt,sub}
  Coq.Floats.FloatAxioms.{Prim2SF_SF2Prim,Prim2SF_valid,SF2Prim_Prim2SF}
  Coq.Floats.FloatAxioms.{abs,add,classify,compare,div,eqb,frshiftexp,ldshiftexp,ltb,mul,next_down,next_up}_spec
  Coq.Floats.FloatAxioms.{normfr_mantissa,of_uint63,opp,sqrt,sub}_spec
  Coq.Numbers.Cyclic.Int63.PrimInt63.{int,add,addc,addcarryc,addmuldiv,compare,div,diveucl,diveucl_21,eqb,head0,land}
  Coq.Numbers.Cyclic.Int63.PrimInt63.{leb,lor,lsl,lsr,ltb,lxor,mod,mul,mulc,sub,subc,subcarryc,tail0}
  Coq.Numbers.Cyclic.Int63.Uint63.{eqb_correct,eqb_refl,of_to_Z}
  Coq.Numbers.Cyclic.Int63.Uint63.{add,div,diveucl_21,head0,land,leb,lor,lsl,lsr,ltb,lxor,mod,mul,mulc,sub,tail0}_spec
  Coq.Numbers.Cyclic.Int63.Uint63.{addc,addcarryc,addmuldiv,compare,diveucl,subc,subcarryc}_def_spec
)

# A built library is kept here, under a hash of all that it was built from. VSL_CACHE= switches that off.
cache=${VSL_CACHE-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/vsl-certificates}
[[ -z $cache || $cache == /* ]] || cache=$PWD/$cache

cd "$(dirname "$0")"
folder=$PWD
library=${1:-library}
[[ $library == /* ]] || library=$folder/$library
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Usage: reject REASON. The log is someone else's text, so it is set off and cannot pass for the verdict.
reject() {
  head -n 12 log | cut -c 1-300 | tr -cd '[:print:]\n' | sed 's/has checked//g; s/^/  | /' >&2
  echo "REJECTED: $1" >&2
  exit 1
}

# Coq sees its standard library and the libraries that the proof needs, and no other that may be installed.
link_installed_libraries() {
  local installed name
  installed=$(coqc -where) || { echo 'Coq is not installed. The top of check.sh says how to get it.' >&2; exit 2; }
  mkdir -p installed/coq/user-contrib
  ln -s "$installed/../coq-core" installed/coq-core
  ln -s "$installed/theories" installed/coq/theories
  for name in Bignums Coquelicot Flocq Interval mathcomp; do
    [ -d "$installed/user-contrib/$name" ] || { echo "$name is not installed. The top of check.sh says how." >&2; exit 2; }
    ln -s "$installed/user-contrib/$name" installed/coq/user-contrib/
  done
}
paths=(-coqlib "$scratch/installed/coq" -Q library VslVerified -Q certificate Certificate)

# Usage: copy FROM TO
copy() {
  [[ -f $1 && ! -L $1 ]] || reject "$2 is missing, or is not a plain file."
  mkdir -p "$(dirname "$2")"
  cat "$1" > "$2"
}

# A Coq command needs a string to name a file that it writes, or a plugin that it loads. So the only string that an
# untrusted file may hold is that of a notation.
copy_untrusted() {
  copy "$1" "$2"
  if grep -anvE '^[^"]*$|^(Notation|Infix) "[^"]*"[^"]*$' "$2" > log; then
    reject "$2 holds a string, with which it could write a file or load a plugin."
  fi
}

# Usage: compile FILE [REASON]
compile() {
  coqc -q -w -all -noglob -native-compiler no "${paths[@]}" "$1" > log 2>&1 < /dev/null || reject "${2:-Coq does not accept $1.}"
}

# Usage: recheck FILE... Coq's separate checker runs the kernel again, and lists by full name whatever was not proved.
recheck() {
  local file options=()
  for file in "$@"; do options+=(-norec "${file%.v}.vo"); done
  coqchk -silent -o -bytecode-compiler yes "${paths[@]}" "${options[@]}" > summary 2>&1 ||
    { cp summary log; reject "coqchk does not accept the proof."; }
  if grep -E '^ *(VslVerified|Certificate)\.' summary > log; then
    reject "the names above are postulated, or were let past a check of the kernel."
  fi
  [ "$(grep -cE '(type-in-type|fixpoints|positivity is assumed): <none>' summary)" = 3 ] ||
    reject "a check of the kernel was switched off."
}

# Step 1. The statement is compiled while no untrusted file is there, so none can change what it means.
compile_statement() {
  [[ ! -L $library && ! -L $library/Certificates ]] || reject "the library is behind a link, which may lead its reader elsewhere."
  copy "$library/Definitions.v" library/Definitions.v
  copy "$library/Certificates/Vocabulary.v" library/Certificates/Vocabulary.v
  copy "$folder/Claim.v" certificate/Claim.v
  if grep -anE $'[^[:print:]\t]' <(sed $'s/\r$//' certificate/Claim.v) > log; then
    reject "Claim.v holds a character that may hide text from its reader."
  fi
  compile library/Definitions.v
  compile library/Certificates/Vocabulary.v
  compile certificate/Claim.v
}

# Step 2. The other sources are copied. A file with an unusual name cannot be a module, and is left behind.
copy_proof() {
  local file
  copy_untrusted "$folder/Witness.v" certificate/Witness.v
  while IFS= read -r -d '' file; do
    if [[ $file =~ ^\.(/[A-Za-z][A-Za-z0-9_]*)+\.v$ && ! -e library/$file ]]; then
      copy_untrusted "$library/$file" "library/${file#./}"
    fi
  done < <(cd "$library" && find . -name '*.v' -print0)
}

# Step 3. The library is built from those sources, unless this script has built the very same before.
build_library() {
  local key file built=()
  key=$({ find library -name '*.v' -o -name '*.vo' | sort | xargs sha256sum
          cat "$folder/check.sh" installed/coq/user-contrib/Interval/Tactic.vo; } | sha256sum | cut -d ' ' -f 1)
  if [[ -n $cache && -f $cache/$key.tar ]] && tar -xf "$cache/$key.tar" 2> /dev/null; then return; fi

  echo 'Building the library, which takes a few minutes.'
  coqdep -sort "${paths[@]}" library/Certificates/Tactic.v 2> log | tr ' ' '\n' > order || reject "the library has no order."
  while IFS= read -r file; do
    if [[ $file =~ ^library(/[A-Za-z0-9_]+)+\.v$ && ! -e ${file}o ]]; then
      compile "$file"
      built+=("$file")
    fi
  done < order
  recheck library/Definitions.v library/Certificates/Vocabulary.v "${built[@]}"
  if [ -n "$cache" ]; then
    { mkdir -p "$cache" && tar -cf "$cache/$key.$$" "${built[@]/%/o}" && mv "$cache/$key.$$" "$cache/$key.tar"; } 2> /dev/null ||
      echo 'The library could not be kept for the next time.'
  fi
}

# Step 4. The theorem is written here, and its statement is fixed before anything untrusted is loaded.
prove() {
  compile certificate/Witness.v
  cat > certificate/Proof.v << END
Require Certificate.Claim.
Definition statement : Prop := Certificate.Claim.claim.
Require VslVerified.Certificates.Tactic Certificate.Witness.
Set Printing Depth 8.
Theorem proved : statement.
Proof. VslVerified.Certificates.Tactic.certify Certificate.Witness.witness. Qed.
END
  compile certificate/Proof.v "the claim is not proved. It is false or too sharp, or Witness.v is for another scenario."
  recheck certificate/Claim.v certificate/Witness.v certificate/Proof.v
}

# Step 5. Coq prints the theorem's assumptions and the allowed ones side by side, where a name can mean only one thing.
check_assumptions() {
  cat > certificate/Assumptions.v << END
Require Coq.Reals.Reals Coq.Floats.Floats.
Definition allowed := $(printf 'let _ := @%s in ' "${assumptions[@]}") I.
Require Certificate.Proof.
Set Printing Width 100000. Set Printing Depth 100000.
Redirect "allowed" Print Assumptions allowed.
Redirect "used" Print Assumptions Certificate.Proof.proved.
END
  compile certificate/Assumptions.v
  if grep -qx 'Closed under the global context' used.out; then return; fi
  grep -qx 'Axioms:' used.out || reject "Coq did not list the assumptions."
  awk '/^[^ ]/ { print $1 }' allowed.out | sort -u > allowed
  awk '/^[^ ]/ { print $1 }' used.out | sort -u | comm -23 - allowed > log
  [ ! -s log ] || reject "the proof rests on the assumptions above, which check.sh does not list."
}

touch log
mkdir library certificate
link_installed_libraries
compile_statement
copy_proof
build_library
prove
check_assumptions
echo 'Coq has checked Claim.v. It rests only on the assumptions listed in check.sh.'
