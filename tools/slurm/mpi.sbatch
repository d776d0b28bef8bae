#!/usr/bin/env bash
# Usage: sbatch --nodes=N --exclusive [SBATCH OPTION...] mpi.sbatch DIR introducers|concepts FILE [OPTION...]
# Runs the job in DIR with one rank on each node. Shortly before the wall time it stops, and goes back into the
# queue. POLYAD_MPI names the program.
#SBATCH --job-name=polyad
#SBATCH --ntasks-per-node=1
#SBATCH --requeue
#SBATCH --signal=B:USR1@90
#SBATCH --open-mode=append
set -uo pipefail

warned=0 run=
trap 'warned=1; kill -TERM $run 2>/dev/null' USR1
mpirun --bind-to none "${POLYAD_MPI:-polyad-mpi}" "${@:2}" --job "${1:?name the folder of the job}" \
  --threads "${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}" --progress </dev/null &
run=$!
((!warned)) || kill -TERM $run

# The warning ends the first wait early, so only the second gives the status of the run.
wait $run
trap '' USR1
wait $run
status=$?
# mpirun has a status of its own for a run that it was told to end.
((!warned || status == 0)) || scontrol requeue "$SLURM_JOB_ID"
exit $status
