#!/bin/sh
# mpirun.sh RANKS PROGRAM [ARGUMENT...]
# Runs a program on this machine alone, with however few cores, and as root if need be. The
# settings are Open MPI's; other MPIs ignore them. A run that hangs is ended after five minutes.
set -eu

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
export OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
# Shared memory and the loopback only. Containers often forbid one process to read another's memory.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
export OMPI_MCA_osc=^ucx OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated
export MPIEXEC_TIMEOUT="${MPIEXEC_TIMEOUT:-300}"
exec mpirun -n "$@"
