#!/bin/sh
# Behaves like a Mini C compiler grown from one of the course's skeletons. A copy of oat-ref beside
# it does the work, and the file `quirks` says which skeleton, and how this student's is unusual.
here=${0%/*}
read -r quirks < "$here/quirks"
has() { case " $quirks " in *" $1 "*) return 0 ;; esac; return 1; }
throw() { printf 'Exception in thread "main" java.lang.%s\n\tat Main.main(Main.java:9)\n' "$1" >&2; exit 1; }

case $#:$1 in
    2:--parse-only | 2:--type-only) ;;
    1:*.c) if has no-backend; then set -- --type-only "$1"; else set -- -S "$1" -o "${1%.c}.s"; fi ;;
    *) echo "usage: mini-c [options] file.c" >&2; exit 1 ;;
esac
if has sbrk; then set -- --edition sbrk "$@"; fi
"$here/engine" --lang minic "$@" 2> message && exit 0

if has crashes-on-fields && grep -q TYP_ARROW message; then
    if has java; then throw NullPointerException; fi
    echo "anomaly: Not_found" >&2
    exit 2
fi
if has java; then throw "Error: line 1, column 0: refused"; fi
echo "error" >&2
exit 1
