#!/bin/sh
# Behaves like a compiler grown from the OCaml course skeleton. A copy of oat-ref beside it does the
# work, and the file `quirks` lists the ways in which this student's compiler is unusual.
here=${0%/*}
read -r quirks < "$here/quirks"
has() { case " $quirks " in *" $1 "*) return 0 ;; esac; return 1; }
raise() { echo "Fatal error: exception $1" >&2; exit 2; }

mkdir -p output
if has own-folder && [ ! -r data/table ]; then raise 'Sys_error("data/table: No such file")'; fi
clang=no
for word; do
    case $word in
        -S) ;;
        --clang) clang=yes ;;
        *.*.* | *' '*) raise 'Failure("bad path")' ;;
        *.oat) file=$word ;;
        *) echo "unknown option '$word'." >&2; exit 2 ;;
    esac
done
if has only-with-clang && [ $clang = no ]; then raise 'Failure("use --clang")'; fi
if has rejects-all; then raise 'Typechecker.TypeError("todo")'; fi

set -- -S "$file" -o assembly
if has v1; then set -- --lang oat1 --unchecked "$@"; fi
if has old-edition && grep -q 'new int\[[0-9]*\];' "$file"; then raise 'Failure("Parse error at: 1")'; fi
for word in while global; do
    if has checker-lacks-$word && grep -q $word "$file"; then raise "Failure(\"todo: $word\")"; fi
done
if ! "$here/engine" "$@" 2> message; then
    if grep -q 'error\[syntax\]' message; then
        if has lax-parser; then raise 'Typechecker.TypeError("too late")'; fi
        raise 'Failure("Parse error at: [1.2-1.3]")'
    fi
    if has crashes-to-reject; then raise Not_found; fi
    if has strict-parser; then raise 'Failure("Parse error at: [1.2-1.3]")'; fi
    raise 'Oat.Typechecker.TypeError("[1, 2] ill typed")'
fi
if has no-front-end; then raise 'Failure("todo: cmp_prog")'; fi

out=output/${file%.oat}
if [ -e "$out.s" ]; then out=${out}_1; fi
if has bad-llvm; then
    echo 'not LLVM' > "$out.ll"
else
    sed 's/\\/\\5C/g; s/"/\\22/g; s/.*/module asm "&"/' assembly > "$out.ll"
fi
if has loose-pointers; then
    printf '%s\n' '%Dog = type { i64, i64 }' '%Pet = type { i64 }' \
        'define void @keep(%Dog* %dog, %Pet** %home) {' 'store %Dog* %dog, %Pet** %home' \
        'ret void }' >> "$out.ll"
fi
if has no-backend && [ $clang = no ]; then raise 'Failure("no backend")'; fi
# A backend that nobody uses may manage only the simplest programs.
if has broken-backend && grep -q 'global\|\[\]{' "$file"; then echo 'movq nonsense' > assembly; fi
mv assembly "$out.s"
