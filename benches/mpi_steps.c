/*
 * What a step costs on a partitioned mesh: `make mpi-bench`. A circle moves over grids of unit
 * squares, of which each rank has a strip. Times are seconds of processor, on the lead, so that
 * ranks may share cores; the serial library takes the same steps on rank 0.
 */
#include <inlay_mpi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { STEPS = 60, TAG = 9 };

/* How far the circle goes in a step, in edge lengths. */
static const double STRIDE = 0.1;

static int rank, n_ranks;
static inlay_communicator *world;

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    MPI_Abort(MPI_COMM_WORLD, 1);
}

/* The processor time that this rank has used since the last call. */
static double lap(void)
{
    static clock_t last;
    const clock_t before = last;
    last = clock();
    return (double)(last - before) / CLOCKS_PER_SEC;
}

static double reduced(double value, MPI_Op how)
{
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, how, MPI_COMM_WORLD);
    return value;
}

static double figure(const inlay_part *part, const char *key)
{
    double value;
    check(inlay_part_get_report_real(part, key, &value));
    return value;
}

static inlay_curve *circle(int n, double radius, int step)
{
    inlay_curve *curve;
    const double shift = STRIDE * step;
    check(inlay_curve_create_arc(0.5 * n + 0.8 * shift, 0.5 * n + 0.6 * shift + 0.13, radius, 0,
                                 8 * atan(1), &curve));
    return curve;
}

static inlay_part *make_part(int n)
{
    const int first = n * rank / n_ranks, rows = n * (rank + 1) / n_ranks - first;
    const int n_vertices = (rows + 1) * (n + 1), n_triangles = 2 * rows * n;
    double(*xy)[2] = malloc(n_vertices * sizeof *xy);
    int32_t(*triangles)[3] = malloc(n_triangles * sizeof *triangles);
    int64_t *ids = malloc((n_vertices + n_triangles) * sizeof *ids);
    for (int v = 0; v < n_vertices; v++) {
        xy[v][0] = v % (n + 1), xy[v][1] = first + v / (n + 1);
        ids[v] = (int64_t)first * (n + 1) + v;
    }
    for (int t = 0; t < n_triangles; t++) {
        const int v = t / 2 + t / 2 / n;
        triangles[t][0] = v, triangles[t][1] = t % 2 ? v + n + 2 : v + 1;
        triangles[t][2] = t % 2 ? v + n + 1 : v + n + 2;
        ids[n_vertices + t] = 2 * (int64_t)first * n + t;
    }
    inlay_part *part;
    lap();
    check(inlay_part_create(world, n_vertices, xy[0], ids, n_triangles, triangles[0],
                            ids + n_vertices, NULL, 0, NULL, NULL, 0, &part));
    free(xy), free(triangles), free(ids);
    return part;
}

static double serial_step(int n, double radius)
{
    inlay_mesh *mesh;
    inlay_change *change;
    check(inlay_mesh_create_rectangle(0, 0, n, n, 1, INLAY_PATTERN_CARTESIAN, 0, &mesh));
    for (int step = 0; step <= STEPS; step++) {
        inlay_curve *curve = circle(n, radius, step);
        check((step ? inlay_mesh_move_curve : inlay_mesh_insert_curve)(mesh, curve, TAG, NULL));
        check(inlay_mesh_take_change(mesh, &change));
        inlay_change_destroy(change), inlay_curve_destroy(curve);
        if (step == 0) lap();
    }
    const double seconds = lap() / STEPS;
    inlay_mesh_destroy(mesh);
    return seconds;
}

static void measure(int n, double radius)
{
    enum { MOVE, FIELD, BYTES, RENEWAL_BYTES, RENEWALS, FIGURES };
    double sums[FIGURES] = {0};
    inlay_part *part = make_part(n);
    const double creation = reduced(lap(), MPI_MAX);
    const int32_t room = 2 * n * (n / n_ranks + 1) + (int32_t)(100 * radius);
    double *field = calloc(room, sizeof *field);
    for (int step = 0; step <= STEPS; step++) {
        inlay_curve *curve = circle(n, radius, step);
        inlay_part_change *change;
        lap();
        check((step ? inlay_part_move_curve : inlay_part_insert_curve)(part, world, curve, TAG,
                                                                       NULL, &change));
        const double move = lap();
        check(inlay_part_change_transfer_cell_field(change, world, 1, NULL, room, field));
        const double transfer = lap(), bytes = reduced(figure(part, "bytes_sent"), MPI_SUM);
        const int is_renewed = figure(part, "band_renewed") > 0;
        const int is_lead = figure(part, "lead_rank") == rank;
        inlay_part_change_destroy(change), inlay_curve_destroy(curve);
        if (step == 0) continue;
        sums[MOVE] += reduced(is_lead * move, MPI_MAX);
        sums[FIELD] += reduced(is_lead * transfer, MPI_MAX);
        sums[is_renewed ? RENEWAL_BYTES : BYTES] += bytes, sums[RENEWALS] += is_renewed;
    }
    const double edges = figure(part, "curve_edges"), band = figure(part, "band_triangles");
    if (rank == 0)
        printf("| %d | %.0f | %.0f | %.2f | %.1f | %.1f | %.1f | %.0f | %.0f (%.0f) |\n", 2 * n * n,
               edges, band, creation, 1e3 * serial_step(n, radius), 1e3 * sums[MOVE] / STEPS,
               1e3 * sums[FIELD] / STEPS, 1e-3 * sums[BYTES] / (STEPS - sums[RENEWALS]),
               1e-3 * sums[RENEWAL_BYTES] / fmax(sums[RENEWALS], 1), sums[RENEWALS]);
    MPI_Barrier(MPI_COMM_WORLD);
    inlay_part_destroy(part);
    free(field);
}

int main(int argc, char **argv)
{
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &n_ranks);
    check(inlay_mpi_create(MPI_COMM_WORLD, &world));
    if (rank == 0)
        puts("| Triangles | Curve edges | Band | Creation, s | Serial step, ms | Step, ms | "
             "Field, ms | Step, kB | Renewing step, kB (count) |");
    measure(250, 70);
    measure(1500, 70);
    measure(1500, 280);
    inlay_communicator_destroy(world);
    return MPI_Finalize();
}
