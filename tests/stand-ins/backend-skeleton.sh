#!/bin/sh
# Behaves like a backend grown from the course's OCaml skeleton. A copy of oat-ref beside it does
# the work. The file `quirk` holds `none`, `untouched`, or the name of a mutant.
here=${0%/*}
read -r quirk < "$here/quirk"
fail() { echo "Fatal error: exception $1" >&2; exit 2; }

if [ $# != 2 ] || [ "$1" != -S ]; then fail 'Failure("this stand-in takes only -S FILE")'; fi
file=$2
case $file in *.ll) ;; *) fail "Failure(\"found unsupported file type: $file\")" ;; esac
"$here/engine" --lang llvmlite --parse-only "$file" 2> message || fail Llparser.MenhirBasics.Error

case $quirk in
    untouched) fail 'Failure("compile_fdecl unimplemented")' ;;
    none) set -- ;;
    *) set -- --mutant "$quirk" ;;
esac
mkdir -p output
"$here/engine" --lang llvmlite "$@" -S "$file" -o "output/${file%.ll}.s" 2> message ||
    fail 'Failure("not implemented")'
