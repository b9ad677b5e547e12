#!/usr/bin/env bash
# Times a first `cargo build --release` of this checkout beside that of an earlier commit, then
# times both builds on the same grading, to show what a faster build costs.
# Usage: bench/first-build.sh [COMMIT]     Cargo's charts are left in target/first-build/.
set -euo pipefail
cd "$(dirname "$0")/.."
base=${1:-1c7c825}
charts=$PWD/target/first-build
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/base" "$work/empty" "$charts"
git archive "$base" | tar -x -C "$work/base"
declare -A source=([base]=$work/base [this]=$PWD)

# Appends a line of wall and CPU seconds to a file of the given name.
measure() {
  local TIMEFORMAT='%R %U %S' file=$work/$1
  shift
  { time "$@" >/dev/null 2>&3; } 3>&2 2>>"$file"
}

# Prints the quickest run of each side, and their ratio.
compare() {
  awk -v name="$2" '
    FNR == 1 { side++ }
    FNR == 1 || $1 < wall[side] { wall[side] = $1 }
    FNR == 1 || $2 + $3 < cpu[side] { cpu[side] = $2 + $3 }
    END {
      printf "| %s | %.1f s, %.1f s of CPU | %.1f s, %.1f s of CPU | %.2f, %.2f |\n",
        name, wall[1], cpu[1], wall[2], cpu[2], wall[2] / wall[1], cpu[2] / cpu[1]
    }' "$work/$1-base" "$work/$1-this"
}

for side in base this; do
  cd "${source[$side]}"
  cargo fetch --quiet --locked
  measure "build-$side" cargo build --quiet --release --locked --timings --target-dir "$work/target-$side"
  cp "$work/target-$side/cargo-timings/cargo-timing.html" "$charts/$side.html"
done

# Both grade one compiler, the earlier reference, on the earlier suite.
mkdir "$work/compiler"
cp "$work/target-base/release/oat-ref" "$work/compiler/oatc"
cd "$work/empty"
for _ in 1 2 3; do
  for side in base this; do
    measure "grade-$side" "$work/target-$side/release/oat-grade" --impl "$work/compiler/oatc" \
      --profile plain --suite "$work/base/suites/oat2" --out "$work/out-$side"
  done
done

echo "| | $base | This checkout | Ratio |"
echo "|---|---|---|---|"
compare build "First build"
compare grade "Grading"
