#!/usr/bin/env bash
# Grades a class on Slurm: an array with one task for each shard, then a job that merges them.
set -euo pipefail

if (($# < 3)); then
  echo "usage: $0 SHARDS SUBMISSIONS OUT [FLAGS OF oat-grade class...]" >&2
  exit 2
fi
shards=$1 submissions=$2 out=$3
shift 3
mkdir -p "$out"

# The merge writes the gradebooks, so it needs their flags too.
gradebook=()
previous=
for word in "$@"; do
  case $previous in --roster | --assignment) gradebook+=("$previous=$word") ;; esac
  case $word in --roster=* | --assignment=*) gradebook+=("$word") ;; esac
  previous=$word
done

# Exit 1 only says that some student failed a case, so it does not fail a job.
array=$(sbatch --parsable --job-name=oat-grade --array="1-$shards" --cpus-per-task=2 \
  --output="$out/shard%a.log" /dev/stdin "$shards" "$submissions" "$out" "$@" <<'JOB'
#!/usr/bin/env bash
index=$SLURM_ARRAY_TASK_ID
oat-grade class "$2" --shard "$index/$1" --out "$3/shard$index" \
  --jobs "$SLURM_CPUS_PER_TASK" "${@:4}" || (($? == 1))
JOB
)

parts=()
for ((index = 1; index <= shards; index++)); do parts+=("$out/shard$index"); done
# With afterany the merge also runs when a task was killed, and says which shard is missing.
sbatch --job-name=oat-grade-merge --dependency="afterany:${array%%;*}" \
  --output="$out/merge.log" /dev/stdin "${parts[@]}" --out "$out/merged" \
  ${gradebook[@]+"${gradebook[@]}"} <<'JOB'
#!/usr/bin/env bash
oat-grade merge "$@" || (($? == 1))
JOB
