#!/usr/bin/env bash
# Gives `fuzz` 30 seconds against each mutant, with no fixed suite, and lists the survivors.
set -euo pipefail
lang=${1:-oat2}
grader=${2:-$(dirname "$0")/../target/release/oat-grade}
findings=$(mktemp -d)
trap 'rm -rf "$findings"' EXIT

killed=0 total=0
for mutant in $("$grader" mutants --lang "$lang" | cut -d ' ' -f 1); do
  status=0
  "$grader" fuzz --lang "$lang" --impl "mutant:$mutant" --seed 1 --time 30 --max-findings 1 \
    --shrink-time 1 --out "$findings/$mutant" >/dev/null || status=$?
  case $status in
    0) echo "survives: $mutant" ;;
    1) killed=$((killed + 1)) ;;
    *) exit "$status" ;;
  esac
  total=$((total + 1))
done
echo "$killed of $total killed"
