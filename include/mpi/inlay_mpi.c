/* Lends Inlay the collectives and messages of an MPI communicator. C99, and MPI 2.2 or later. */
#include "inlay_mpi.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    MPI_Comm comm;
    /* Room to send to every rank and receive from every rank, so that no exchange lacks memory. */
    MPI_Request *requests;
} channel;

static int32_t status_of(int code)
{
    return code == MPI_SUCCESS ? 0 : code;
}

static int32_t minimum(void *context, int32_t n, int64_t *values)
{
    const channel *own = (const channel *)context;
    return status_of(MPI_Allreduce(MPI_IN_PLACE, values, n, MPI_INT64_T, MPI_MIN, own->comm));
}

static int32_t all_to_all(void *context, int32_t n_ranks, const int32_t *sent, int32_t *received)
{
    const channel *own = (const channel *)context;
    (void)n_ranks;
    return status_of(
        MPI_Alltoall((void *)sent, 1, MPI_INT32_T, received, 1, MPI_INT32_T, own->comm));
}

static int32_t exchange(void *context, int32_t n_targets, const int32_t *targets,
                        const int32_t *sent_sizes, int64_t sent_size, const void *sent,
                        int32_t n_sources, const int32_t *sources, const int32_t *received_sizes,
                        int64_t received_size, void *received)
{
    const channel *own = (const channel *)context;
    char *in = (char *)received, *out = (char *)sent;
    int code = MPI_SUCCESS, n = 0;
    (void)sent_size, (void)received_size;
    for (int k = 0; k < n_sources && code == MPI_SUCCESS; in += received_sizes[k++])
        code = MPI_Irecv(in, received_sizes[k], MPI_BYTE, sources[k], 0, own->comm,
                         &own->requests[n++]);
    for (int k = 0; k < n_targets && code == MPI_SUCCESS; out += sent_sizes[k++])
        code = MPI_Isend(out, sent_sizes[k], MPI_BYTE, targets[k], 0, own->comm,
                         &own->requests[n++]);
    for (int k = 0; k < n && code == MPI_SUCCESS; k++)
        code = MPI_Wait(&own->requests[k], MPI_STATUS_IGNORE);
    return status_of(code);
}

static int is_running(void)
{
    int has_started = 0, has_ended = 0;
    MPI_Initialized(&has_started);
    MPI_Finalized(&has_ended);
    return has_started && !has_ended;
}

/* A C++ object may well be destroyed after MPI_Finalize. */
static int32_t release(void *context)
{
    channel *own = (channel *)context;
    if (own && own->comm != MPI_COMM_NULL && is_running()) MPI_Comm_free(&own->comm);
    if (own) free(own->requests);
    free(own);
    return 0;
}

static int32_t refuse_unless_running(void)
{
    if (is_running()) return INLAY_OK;
    return inlay_error_raise(INLAY_ERROR_ARGUMENT, "MPI is not running; call MPI_Init first");
}

/* Gives none if any rank lacks memory or has nowhere to put the result. */
static channel *open_channel(MPI_Comm comm, int size, int has_output)
{
    channel *own = (channel *)malloc(sizeof *own);
    if (own) own->comm = MPI_COMM_NULL;
    if (own) own->requests = (MPI_Request *)malloc(2 * (size_t)size * sizeof(MPI_Request));
    int is_ready = own && own->requests && has_output;
    if (MPI_Allreduce(MPI_IN_PLACE, &is_ready, 1, MPI_INT, MPI_LAND, comm) == MPI_SUCCESS &&
        is_ready && MPI_Comm_dup(comm, &own->comm) == MPI_SUCCESS)
        return own;
    release(own);
    return NULL;
}

int32_t inlay_mpi_create(MPI_Comm comm, inlay_communicator **out)
{
    int rank = 0, size = 0, is_inter = 0;
    int32_t status = refuse_unless_running();
    if (status != INLAY_OK) return status;
    if (comm == MPI_COMM_NULL || MPI_Comm_test_inter(comm, &is_inter) != MPI_SUCCESS || is_inter)
        return inlay_error_raise(INLAY_ERROR_ARGUMENT,
                                 "the MPI communicator is null or joins two groups; give that of "
                                 "the ranks that hold the mesh");
    MPI_Comm_rank(comm, &rank);
    MPI_Comm_size(comm, &size);
    channel *own = open_channel(comm, size, out != NULL);
    if (!own)
        return inlay_error_raise(INLAY_ERROR_ARGUMENT,
                                 "on some rank, out is null or the MPI communicator cannot be "
                                 "duplicated");
    status = inlay_communicator_create(rank, size, out);
    if (status != INLAY_OK) {
        release(own);
        return status;
    }
    /* These fail only for a bad handle. */
    inlay_communicator_set_minimum(*out, minimum, own);
    inlay_communicator_set_all_to_all(*out, all_to_all, own);
    inlay_communicator_set_exchange(*out, exchange, own);
    return inlay_communicator_set_release(*out, release, own);
}

#ifdef __cplusplus
extern "C" {
#endif

/*
 * For Fortran 77: CALL INLAY_F77_MPI_CREATE(COMM, COMMUNICATOR, STATUS), with an INTEGER*4 handle
 * of MPI's and an INTEGER*8 one of Inlay's. The module inlay_mpi calls it too.
 */
void inlay_f77_mpi_create_(const int32_t *comm, void *communicator, int32_t *status);

void inlay_f77_mpi_create_(const int32_t *comm, void *communicator, int32_t *status)
{
    inlay_communicator *created = NULL;
    *status = refuse_unless_running();
    if (*status == INLAY_OK) *status = inlay_mpi_create(MPI_Comm_f2c((MPI_Fint)*comm), &created);
    if (*status == INLAY_OK) memcpy(communicator, &created, sizeof created);
}

#ifdef __cplusplus
}
#endif
