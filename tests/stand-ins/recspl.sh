#!/bin/sh
# The front end of a RecSPL compiler that knows just the faults of the probes. Each test appends
# the lines that take a program and report on it in one of the ways that real compilers do.

has_bad_token() {
    grep -q '@' "$1"
}

is_wrong() {
    has_bad_token "$1" || grep -q -e '= ;' -e 'V_n = "' -e 'V_lost' "$1"
}

