#!/bin/sh
# Slurm's sbatch, for a job on standard input. It runs each task of the job here and now.
tasks=1
for option; do
    case $option in
        --array=*) tasks=${option##*-} ;;
        /dev/stdin) shift && break ;;
    esac
    shift
done
job=$(cat)
for task in $(seq "$tasks"); do
    SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 bash -c "$job" job "$@" >&2 || exit
done
echo 1
