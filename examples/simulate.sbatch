#!/bin/bash
# One simulation as a Slurm job array. The arguments go to `hermitian simulate`:
#
#   sbatch --array=0-15 simulate.sbatch --q 7 --m 55 --decoder power --errors 170..175 --trials 1e7
#   hermitian merge shard-*.json
#
# The array may have any start and step. To run only some tasks again, describe the whole array as well:
#   SHARDS=16 sbatch --array=3,7 ...          after --array=0-15
#   SHARDS=5 FIRST=10 STEP=2 sbatch --array=14 ...   after --array=10-18:2
#
# A task that is stopped or requeued goes on from its checkpoint. HERMITIAN names the command if it is not on PATH.
#SBATCH --job-name=hermitian
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --output=hermitian-%A-%a.log
set -euo pipefail

if [ -z "${SHARDS:-}" ]; then
  SHARDS=$SLURM_ARRAY_TASK_COUNT FIRST=${SLURM_ARRAY_TASK_MIN:-0} STEP=${SLURM_ARRAY_TASK_STEP:-1}
  if [ -n "${SLURM_ARRAY_TASK_MAX:-}" ] && ((SHARDS > 1)); then
    STEP=$(((SLURM_ARRAY_TASK_MAX - FIRST) / (SHARDS - 1)))
  fi
fi
offset=$((SLURM_ARRAY_TASK_ID - ${FIRST:=0}))
if ((offset < 0 || offset % ${STEP:=1} != 0 || offset / STEP >= SHARDS)); then
  echo "task $SLURM_ARRAY_TASK_ID is not one of $SHARDS tasks from $FIRST in steps of $STEP; see SHARDS, FIRST and STEP" >&2
  exit 2
fi

shard="shard-$SLURM_ARRAY_TASK_ID"
"${HERMITIAN:-hermitian}" simulate "$@" --json \
  --shard "$((offset / STEP))/$SHARDS" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$shard.checkpoint" > "$shard.part"
mv "$shard.part" "$shard.json"
rm "$shard.checkpoint"
