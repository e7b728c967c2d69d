#!/bin/bash
# One simulation as a Slurm job array. The arguments go to `hermitian simulate`:
#
#   sbatch --array=0-15 simulate.sbatch --q 7 --m 55 --decoder power --errors 170..175 --trials 1e7
#   hermitian merge shard-*.json
#
# To run only some tasks again, give the full number as well: SHARDS=16 sbatch --array=3,7 ...
# A task that is stopped or requeued goes on from its checkpoint. HERMITIAN names the command if it is not on PATH.
#SBATCH --job-name=hermitian
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --output=hermitian-%A-%a.log
set -euo pipefail

shard="shard-$SLURM_ARRAY_TASK_ID"
"${HERMITIAN:-hermitian}" simulate "$@" --json \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$shard.checkpoint" > "$shard.part"
mv "$shard.part" "$shard.json"
rm "$shard.checkpoint"
