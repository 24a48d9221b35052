#!/usr/bin/env bash
# Starts a real one-node Slurm, runs a simulation on it as a job array, and compares the counts with a local run's.
# Slurm runs without authentication, so it lives in network and process namespaces of its own: nothing else can
# reach it, and it ends with this script. Needs root, and Debian's packages if Slurm is not installed.
set -euo pipefail
mdschw=$(realpath artifacts/mdschw)

if [[ ${1:-} != --inside ]]; then
  ((EUID == 0)) || { echo "The cluster test makes namespaces and may install Slurm; run it as root." >&2; exit 2; }
  if ! hash slurmctld slurmd sbatch ip jq 2>/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends slurmctld slurmd slurm-client iproute2 jq >/dev/null
  fi
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  timeout --signal=KILL 600 unshare --net --uts --pid --mount-proc --fork --kill-child "$0" --inside "$work"
  exit
fi

work=$2
hostname localhost
ip link set lo up
# The resolver offers IPv4 only if there is an address besides 127.0.0.1.
ip addr add 127.0.0.2/8 dev lo

export SLURM_CONF=$work/slurm.conf
mkdir "$work/state" "$work/spool" "$work/my results"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
trap '(($? == 0)) || tail -n 20 "$work"/*.log "$work"/*/*/*.log >&2' EXIT
slurmctld -D >"$work/slurmctld.log" 2>&1 &
slurmd -D -N localhost >"$work/slurmd.log" 2>&1 &
for _ in {1..60}; do
  [[ $(sinfo -h -o %t 2>/dev/null) == idle ]] && break
  sleep 1
done

cd "$work/my results"
run=(simulate md-sc-2 --ebn0 2.8,3.0 --window 4 --seed 7 --json)
counts() { jq -c '.points[] | [.ebn0, .frames, .frame_errors, .bit_errors, .undetected, .iteration_histogram]' "$1"; }

# compare FRAMES OPTION...
compare() {
  "$mdschw" "${run[@]}" --frames "$1" >local.json 2>/dev/null
  "$mdschw" "${run[@]}" --frames "$1" --slurm 5 --sbatch=--partition=main --wait --out cluster.json "${@:2}" >/dev/null
  jq -e '.shards == [1, 2, 3, 4, 5] and all(.points[]; .frame_errors > 0)' cluster.json >/dev/null
  diff <(counts local.json) <(counts cluster.json)
  jq -r '.points[] | "\(.ebn0) dB: \(.frame_errors) errors in \(.frames) frames, from 5 Slurm tasks and locally"' cluster.json
}

compare 3001
compare 6000 --resume
echo "2 passed, 0 failed"
