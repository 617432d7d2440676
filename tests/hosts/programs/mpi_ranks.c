/*
 * Moves a bubble across ragged parts and out through a side, and prints a digest of the joined mesh
 * and its fields at each step. The output must be the same on any number of ranks. With an
 * argument, the serial library takes the same steps, and its angles must be no better.
 */
#include "mpi_host.h"

enum { STEPS = 100, TAG = 9 };

static inlay_communicator *world;
static inlay_part *part;
static arrays own, given;
static double density[ROOM], levels[ROOM], first_mass;
static int32_t labels[ROOM];

static inlay_curve *bubble_at(double step)
{
    inlay_curve *curve;
    OK(inlay_curve_create_arc(0.2 + 0.0074 * step, 0.25 + 0.005 * step, 0.1, 0, 8 * atan(1),
                              &curve));
    return curve;
}

static void check_whole(const char *what)
{
    static cell cells[ROOM], all[ROOM];
    for (int t = 0; t < own.n_triangles; t++) {
        cells[t].id = own.triangle_ids[t], cells[t].region = own.regions[t];
        cells[t].label = labels[t], cells[t].density = density[t];
        for (int k = 0; k < 3; k++) {
            const int32_t v = own.triangles[t][k] - 1;
            cells[t].vertex_ids[k] = own.vertex_ids[v], cells[t].levels[k] = levels[v];
            memcpy(cells[t].xy[k], own.xy[v], sizeof *own.xy);
        }
    }
    expect_arrays(part, &own);
    expect_borders(part, &own);
    const int n = join(all, own.n_triangles, cells);
    if (rank > 0) return;

    double mass = 0;
    uint64_t digest = 0, word;
    expect_valid(n, all);
    for (const cell *one = all; one < all + n; one++) {
        const double *a = one->xy[0], *b = one->xy[1], *c = one->xy[2];
        mass += one->density * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
        EXPECT(fabs(one->levels[0] - (a[0] + 2 * a[1])) < 1e-11);
    }
    for (size_t k = 0; k < n * sizeof *all; k += sizeof word) {
        memcpy(&word, (const char *)all + k, sizeof word);
        digest = mixed(digest + word);
    }
    if (first_mass == 0) first_mass = mass;
    EXPECT(fabs(mass / first_mass - 1) < 1e-12);
    printf("%s: %d triangles, digest %016llx\n", what, n, (unsigned long long)digest);
}

static void follow(inlay_part_change *change, const char *what)
{
    double defect = 1;
    const int32_t n_old = own.n_triangles;
    patch_arrays(&own, change);
    OK(inlay_part_change_get_cell_mass_defect(change, world, 1, n_old, density, NULL, 1, &defect));
    EXPECT(fabs(defect) < 1e-14);
    OK(inlay_part_change_transfer_cell_field(change, world, 1, NULL, ROOM, density));
    OK(inlay_part_change_transfer_cell_labels(change, world, 1, NULL, ROOM, labels));
    OK(inlay_part_change_transfer_vertex_field(change, world, 1, NULL, ROOM, levels));
    inlay_part_change_destroy(change);
    check_whole(what);
}

static void expect_refusal(int32_t status, int32_t expected, const char *words)
{
    EXPECT(status == expected && strstr(inlay_last_error(), words));
    expect_arrays(part, &own);
}

/* The last rank errs, and all are told. */
static void try_bad_calls(const inlay_curve *curve)
{
    const int errs = rank == n_ranks - 1;
    inlay_curve *other = bubble_at(errs);
    inlay_part_change *change = NULL;
    inlay_part *second = NULL;
    expect_refusal(inlay_part_move_curve(errs ? NULL : part, world, curve, TAG, NULL, &change),
                   INLAY_ERROR_ARGUMENT, "the part handle is null");
    expect_refusal(errs ? inlay_communicator_refuse(world, INLAY_ERROR_FILE, "no input")
                        : inlay_part_remove_curve(part, world, TAG, &change),
                   INLAY_ERROR_FILE, "no input");
    expect_refusal(inlay_part_create(world, own.n_vertices, own.xy[0], own.vertex_ids,
                                     own.n_triangles, own.triangles[0], own.triangle_ids, NULL, 0,
                                     NULL, NULL, !errs, &second),
                   INLAY_ERROR_MESH, ": triangle ");
    if (n_ranks > 1)
        expect_refusal(inlay_part_move_curve(part, world, other, TAG, NULL, &change),
                       INLAY_ERROR_ARGUMENT, "were given different curves");
    EXPECT(!change && !second);
    inlay_curve_destroy(other);
}

static void move_bubble(inlay_mesh *serial, const inlay_options *options)
{
    double lost_degrees = 0;
    for (int step = 0; step <= STEPS; step++) {
        inlay_curve *curve = bubble_at(step);
        inlay_part_change *change;
        double angle, serial_angle;
        char what[64];
        if (step == STEPS / 2) try_bad_calls(curve);
        OK(step ? inlay_part_move_curve(part, world, curve, TAG, NULL, &change)
                : inlay_part_insert_curve(part, world, curve, TAG, options, &change));
        OK(inlay_part_get_report_real(part, "min_angle_after", &angle));
        if (serial) {
            OK(step ? inlay_mesh_move_curve(serial, curve, TAG, NULL)
                    : inlay_mesh_insert_curve(serial, curve, TAG, options));
            OK(inlay_mesh_get_report_real(serial, "min_angle_after", &serial_angle));
            EXPECT(step > 0 || angle == serial_angle);
            lost_degrees += serial_angle - angle;
        }
        sprintf(what, "step %d, angle %.6f", step, angle);
        follow(change, what);
        inlay_curve_destroy(curve);
    }
    EXPECT(lost_degrees < 0.3 * STEPS);
}

static void remove_bubble(void)
{
    inlay_part_change *change;
    OK(inlay_part_remove_curve(part, world, TAG, &change));
    follow(change, "removed");
    expect_arrays(part, &given);
}

int main(int argc, char **argv)
{
    inlay_options *options;
    inlay_part_change *change;
    inlay_mesh *serial = NULL;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &n_ranks);
    make_arrays(&own, 1);
    if (argc > 1) OK(inlay_mesh_create(CORNERS, own.xy[0], CELLS, own.triangles[0], 1, &serial));
    make_arrays(&own, 0);
    given = own;
    for (int v = 0; v < own.n_vertices; v++) levels[v] = own.xy[v][0] + 2 * own.xy[v][1];
    for (int t = 0; t < own.n_triangles; t++)
        labels[t] = (int32_t)(own.triangle_ids[t] % 7), density[t] = 1 + labels[t];

    OK(inlay_mpi_create(MPI_COMM_WORLD, &world));
    OK(inlay_part_create(world, own.n_vertices, own.xy[0], own.vertex_ids, own.n_triangles,
                         own.triangles[0], own.triangle_ids, NULL, 0, NULL, NULL, 1, &part));
    OK(inlay_options_create(&options));
    OK(inlay_options_set_integer(options, "inside_region", 4));
    check_whole("created");
    move_bubble(serial, options);
    remove_bubble();
    for (int step = 0; step < 4; step++) {
        inlay_curve *curve = bubble_at(20 * step);
        OK(step ? inlay_part_move_curve(part, world, curve, TAG, NULL, &change)
                : inlay_part_conform_curve(part, world, curve, TAG, options, &change));
        follow(change, "conformed");
        EXPECT(!memcmp(own.triangles, given.triangles, own.n_triangles * sizeof *own.triangles));
        inlay_curve_destroy(curve);
    }
    remove_bubble();

    inlay_options_destroy(options);
    inlay_mesh_destroy(serial);
    inlay_part_destroy(part);
    inlay_communicator_destroy(world);
    return MPI_Finalize();
}
