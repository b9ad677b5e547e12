#!/bin/sh
# Behaves like a compiler of the optimiser homework. A copy of oat-ref beside it does the work, and
# the file `quirks` lists this student's faults. Each function gets fewer useless instructions from
# `--regalloc greedy` than from no allocator, and fewer still from `--regalloc better`.
here=${0%/*}
read -r quirks < "$here/quirks"
has() { case " $quirks " in *" $1 "*) return 0 ;; esac; return 1; }
raise() { echo "Fatal error: exception Failure(\"$1\")" >&2; exit 2; }

folds=no liveness=trivial allocator=none
while [ $# -gt 0 ]; do
    case $1 in
        -S) ;;
        -O1) folds=yes ;;
        --liveness) liveness=$2; shift ;;
        --regalloc) allocator=$2; shift ;;
        *) file=$1 ;;
    esac
    shift
done
case $file in
    *.ll) language=llvmlite mistake=sub-swapped ;;
    *) language=oat2 mistake=swapped-shifts ;;
esac

if has broken-backend || grep -q supplied_fault "$file"; then raise "supplied"; fi
if has no-solver && [ $liveness = dataflow ]; then raise "solver"; fi
if has endless-solver && [ $liveness = dataflow ]; then while :; do :; done; fi
if has bad-folding && [ $folds = yes ]; then set -- --mutant $mistake; fi
if has bad-allocator && [ "$liveness $allocator" = "dataflow better" ]; then set -- --mutant $mistake; fi
"$here/engine" --lang $language "$@" -S "$file" -o assembly 2> message || {
    grep -q 'error\[syntax\]' message && raise 'Parse error at: 1'
    echo 'Fatal error: exception Typechecker.TypeError("ill typed")' >&2
    exit 2
}

case $allocator in
    better) waste= ;;
    greedy) waste='nop; nop; ' ;;
    none) waste='nop; nop; nop; nop; nop; nop; nop; nop; ' ;;
esac
if has wasteful-allocator && [ $allocator = better ]; then waste='nop; nop; '; fi
mkdir -p output
sed "s/pushq %rbp/$waste&/" assembly > output/program.s
if has macros; then printf '.rept 1\n.endr\n' >> output/program.s; fi

# Folding `1 << 40` gives a constant that the supplied backend takes no better than a literal.
if { [ $folds = yes ] && grep -q '1 << 40' "$file"; } ||
    { ! has sound-backend && grep -q 4294967296 "$file"; }; then
    echo 'addq $4294967296, %rax' >> output/program.s
fi
