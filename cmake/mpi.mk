# make mpi-demo   moves a front and a bubble across four ranks, from C and Fortran; takes RANKS
# make mpi-bench  measures what a step costs; see docs/mpi.md

RANKS ?= 4
MPICC ?= mpicc
MPIFC ?= mpifort

MPI_BUILT := $(TARGET)/mpi
MPI_RUN := sh cmake/mpirun.sh
MPI_C := $(MPICC) -O2 -Iinclude -Iinclude/mpi
MPI_LINKED := $(MPI_BUILT)/inlay_mpi.o $(LIBRARIES)/libinlay.a
MPI_LIBS := -lpthread -ldl -lm

.PHONY: mpi-tools mpi-demo mpi-bench

# mpicc may be there without its header. mpi.h is no command, so its package is then installed.
mpi-tools:
	@$(NEED) cc:build-essential gfortran:gfortran mpirun:openmpi-bin
	@printf '#include <mpi.h>\n' | $(MPICC) -E -x c - >/dev/null 2>&1 || \
	    $(NEED) mpi.h:libopenmpi-dev

test-tools: mpi-tools

$(MPI_BUILT)/inlay_mpi.o: include/mpi/inlay_mpi.c include/mpi/inlay_mpi.h include/inlay.h | mpi-tools
	@mkdir -p "$(MPI_BUILT)"
	$(MPI_C) -c $< -o "$@"

$(MPI_BUILT)/front: c_examples/mpi_front.c $(MPI_LINKED)
	$(MPI_C) $^ $(MPI_LIBS) -o "$@"

$(MPI_BUILT)/steps: benches/mpi_steps.c $(MPI_LINKED)
	$(MPI_C) $^ $(MPI_LIBS) -o "$@"

$(MPI_BUILT)/bubble: include/inlay.f90 include/mpi/inlay_mpi.f90 fortran_examples/mpi_bubble.f90 \
                     $(MPI_LINKED)
	cd "$(MPI_BUILT)" && $(MPIFC) $(abspath $^) $(MPI_LIBS) -o bubble

mpi-demo: $(MPI_BUILT)/bubble $(MPI_BUILT)/front
	@$(MPI_RUN) $(RANKS) "$(MPI_BUILT)/bubble"
	@$(MPI_RUN) $(RANKS) "$(MPI_BUILT)/front" "$(MPI_BUILT)/front.svg"

mpi-bench: $(MPI_BUILT)/steps
	@$(MPI_RUN) $(RANKS) "$<"
