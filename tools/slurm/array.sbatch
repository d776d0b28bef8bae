#!/usr/bin/env bash
# Usage: sbatch --array=1-N [SBATCH OPTION...] array.sbatch DIR introducers|concepts FILE [OPTION...]
# Each task of the array does one of N shards of the job in DIR. Shortly before the wall time it stops, and goes
# back into the queue. To run only some shards again, set SHARDS=N. POLYAD names the program.
#SBATCH --job-name=polyad
#SBATCH --requeue
#SBATCH --signal=B:USR1@90
#SBATCH --open-mode=append
set -uo pipefail

task=${SLURM_ARRAY_TASK_ID:?submit this with --array=1-N} shards=${SHARDS:-$SLURM_ARRAY_TASK_MAX}

# All tasks get the same arguments, so each would write its own shard to the same file.
for ((k = 2; k <= $# && shards > 1; ++k)); do
  [[ ${!k} =~ ^(-q*o|--output|--stats)=?(.*)$ ]] || continue
  file=${BASH_REMATCH[2]:-${*:k+1:1}}
  [[ $file != - && $file != /dev/* ]] || continue
  echo "array.sbatch: every task would overwrite $file; leave out ${BASH_REMATCH[1]}, and when all are done run: polyad merge $1 -o FILE" >&2
  exit 2
done

warned=0 run=
trap 'warned=1; kill -TERM $run 2>/dev/null' USR1
"${POLYAD:-polyad}" "${@:2}" --job "${1:?name the folder of the job}" --shard "$task/$shards" \
  --threads "${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}" --progress &
run=$!
((!warned)) || kill -TERM $run

# The warning ends the first wait early, so only the second gives the status of the run.
wait $run
trap '' USR1
wait $run
status=$?
((!warned || (status != 3 && status != 128 + 15))) || scontrol requeue "${SLURM_ARRAY_JOB_ID}_$task"
exit $status
