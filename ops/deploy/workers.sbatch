#!/bin/bash
# Workers for one campaign, as a Slurm job array:
#
#     export BLOWUP_NATS=nats://head:4222 BLOWUP_TOKEN_FILE=$HOME/.blowup-token
#     sbatch --array=1-50 workers.sbatch NAME
#
#SBATCH --job-name=blowup
#SBATCH --array=1-10
#SBATCH --cpus-per-task=16
#SBATCH --mem-per-cpu=1G
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --output=blowup-%A-%a.log

campaign=${1:?give the name of the campaign}
: "${BLOWUP_NATS:?set BLOWUP_NATS to the address of the broker}"

while true; do
    blowup worker "$campaign" --workers "${SLURM_CPUS_PER_TASK:-1}" --idle 15m \
        --name "slurm-$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID"
    status=$?
    # Come back after being killed for lack of memory, and after nothing else.
    [ "$status" -eq 137 ] || exit "$status"
done
