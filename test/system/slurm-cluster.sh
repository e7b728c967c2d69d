#!/bin/bash
# Starts a one-node Slurm cluster in the current folder, submits the job array with the given arguments, and waits.
# Run it as root inside `unshare -n`, so that it has a network of its own.
set -euo pipefail
ip link set lo up
ip addr add 127.0.0.2/8 dev lo

node=$(hostname -s)
export SLURM_CONF=$PWD/slurm.conf
mkdir state spool
cat > "$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=$node Default=YES State=UP
CONF

trap 'kill $(jobs -p); wait' EXIT
slurmctld -D > slurmctld.log 2>&1 &
slurmd -D -N "$node" > slurmd.log 2>&1 &
for _ in $(seq 60); do
  [ "$(sinfo -h -o %t 2> /dev/null)" = idle ] && break
  sleep 0.5
done
timeout 240 sbatch --wait "$@" || { tail -n 20 ./*.log >&2; exit 1; }
