#!/usr/bin/env bash
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --no-kill
#SBATCH --requeue
#SBATCH --signal=B:TERM@120
#
#   sbatch slurm.sh RUN_FILE OUT_DIR
# gjf must be on the PATH, and OUT_DIR on a disk that all nodes see, since it holds the certificate. Two minutes before
# the time limit the run stops at a checkpoint; submit the same command again to carry on. With --no-kill the job outlives
# a worker's node, and with --requeue it starts again, from the last checkpoint, if the first node fails.
set -euo pipefail

run_file=$1
out=$2
head=$(scontrol show hostnames "$SLURM_JOB_NODELIST" | sed -n 1p)
address=$head:${GJF_PORT:-25520}
[[ -f $out/certs/cluster.p12 ]] || gjf certs "$out/certs"

if ((SLURM_JOB_NUM_NODES > 1)); then
  srun --nodes=$((SLURM_JOB_NUM_NODES - 1)) --ntasks=$((SLURM_JOB_NUM_NODES - 1)) --exclude="$head" --cpu-bind=none --no-kill --kill-on-bad-exit=0 \
    gjf node --join "$address" --tls "$out/certs" &
  workers=$!
  trap 'kill "$workers" 2>/dev/null' EXIT
fi

gjf run "$run_file" --continue --out "$out" --listen "$address" --min-nodes "$SLURM_JOB_NUM_NODES" --tls "$out/certs" &
run=$!
trap 'kill "$run"; wait "$run"' TERM
wait "$run"
