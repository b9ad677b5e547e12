#!/bin/sh
# The supplied part of a compiler. `check` and `emit` are the student's, and lean on the reference.
engine=@ENGINE@
stop() { echo "Fatal error: exception Failure(\"$1\")" >&2; exit 2; }

# Like the skeleton's runner, it prints a section for each of the student's functions.
run_tests() {
    echo 'int program(int argc, string[] argv) { return true; }' > ill.oat
    echo 'int program(int argc, string[] argv) { return length(argv); }' > well.oat
    if (check ill.oat; [ $? = 1 ]) 2> /dev/null; then
        printf 'checker tests (6/6 points):\n  OK\n'
    else
        printf 'checker tests (0/6 points)\nFAILED - ill: accepted\n'
    fi
    if (emit well.oat -o well) 2> /dev/null; then
        printf 'emitter tests (2/2 points = 1/1 tests):\n  OK\n'
    else
        printf 'emitter tests (0/2 points = 0/1 tests)\nFAILED - well: refused\n'
    fi
    printf 'secret tests (?/2 points):\n  Hidden\n'
}

main() {
    case $1 in
        --test) run_tests ;;
        --parse-only) exec "$engine" "$@" ;;
        --type-only) "$engine" --parse-only "$2" && check "$2" ;;
        *) "$engine" --parse-only "$1" && check "$1" && emit "$@" ;;
    esac
}
