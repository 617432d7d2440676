/* Inlay over MPI. Compile inlay_mpi.c with your own MPI, and link libinlay; see docs/mpi.md. */
#ifndef INLAY_MPI_H
#define INLAY_MPI_H

#include <inlay.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Creates a communicator of the ranks of `comm`, all of which make this call. It works on a
 * duplicate, so Inlay's messages never meet the host's. All ranks free it with
 * `inlay_communicator_destroy`.
 */
int32_t inlay_mpi_create(MPI_Comm comm, inlay_communicator **out);

#ifdef __cplusplus
}
#endif

#endif
