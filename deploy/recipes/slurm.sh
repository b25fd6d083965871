#!/usr/bin/env bash
#SBATCH --nodes=4
#SBATCH --exclusive
#SBATCH --mem=0
#SBATCH --no-kill
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@120
#
#   sbatch slurm.sh RUN_FILE OUT_DIR [OPTION ...]
# The options are those of gjf run. With --vary among them they are those of gjf sweep, and the job is a sweep.
# gjf must be on the PATH, and OUT_DIR on a disk that all nodes see, since it holds the certificate. The job outlives a
# worker's node. It goes back into the queue if its first node fails, and two minutes before its time limit; the run then
# carries on from its last checkpoint. With a range such as --nodes=3-4 it need not wait for a failed node's repair.
# scancel ends it for good, and the same command carries on after that.
set -euo pipefail

run_file=$1
out=$2
shift 2
command=run
for option in "$@"; do
  [[ $option != --vary && $option != --vary=* ]] || command=sweep
done
head=$SLURMD_NODENAME
host=$(scontrol show node "$head" | sed -n 's/.*NodeAddr=\([^ ]*\).*/\1/p')
workers=$((SLURM_JOB_NUM_NODES - 1))
elsewhere=(srun --exclude="$head" --cpu-bind=none)
[[ -f $out/certs/cluster.p12 ]] || gjf certs "$out/certs"

# With --no-kill Slurm keeps a job whose first node has failed, though its script is gone. So a few workers watch for that.
# shellcheck disable=SC2317
serve() {
  local head=$1 nodes
  shift
  while ((SLURM_PROCID < 3)) && sleep "${GJF_WATCH_SECONDS:-30}"; do
    nodes=$(scontrol show hostnames "$(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%N | grep . || echo "$head")")
    [[ -z $nodes ]] || grep -qFx "$head" <<<"$nodes" || scontrol requeue "$SLURM_JOB_ID"
  done >/dev/null 2>&1 &
  exec gjf node "$@"
}

if ((workers > 0)); then
  # The first node itself may take its name for a loopback address, or for another of its interfaces.
  host=$("${elsewhere[@]}" --nodes=1 --ntasks=1 getent ahosts "$host" | awk 'NR == 1 { print $1 }')
fi
address=$host:${GJF_PORT:-25520}
if ((workers > 0)); then
  "${elsewhere[@]}" --nodes="$workers" --ntasks="$workers" --ntasks-per-node=1 --no-kill --kill-on-bad-exit=0 \
    bash -c "$(declare -f serve); serve \"\$@\"" gjf "$head" --join "$address" --tls "$out/certs" &
  step=$!
  trap 'kill "$step" 2>/dev/null' EXIT
fi

gjf "$command" "$run_file" "$@" --continue --out "$out" --listen "$address" --min-nodes "$SLURM_JOB_NUM_NODES" --tls "$out/certs" &
run=$!
trap 'kill "$run"; wait "$run"; exit' TERM
trap 'kill "$run"; wait "$run" || scontrol requeue "$SLURM_JOB_ID"; exit' USR1
wait "$run"
