/*
 * Moves a wavy front across a mesh that is divided among MPI ranks, and carries a density along.
 * Each rank patches its own arrays. At the end the parts are joined, only to be checked and drawn.
 */
#include <inlay_mpi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 32, ROOM = 4 * N * N, STEPS = 40, FRONT = 7, POINTS = 13 };

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    MPI_Abort(MPI_COMM_WORLD, 1);
}

/* The solver's arrays on this rank. */
static int rank, n_ranks;
static int32_t n_vertices, n_triangles, triangles[ROOM][3];
static int64_t vertex_ids[ROOM], triangle_ids[ROOM];
static double xy[ROOM][2], density[ROOM];

static int32_t vertex_with(int64_t id)
{
    int32_t v = 0;
    while (v < n_vertices && vertex_ids[v] != id) v++;
    vertex_ids[v] = id;
    xy[v][0] = (double)(id % (N + 1)) / N, xy[v][1] = (double)(id / (N + 1)) / N;
    n_vertices += v == n_vertices;
    return v;
}

/* The unit square in right triangles, of which each rank has a slanted strip. */
static void make_part(void)
{
    for (int t = 0; t < 2 * N * N; t++) {
        int column = t / 2 % N, row = t / 2 / N, v = row * (N + 1) + column;
        const int corners[2][3] = {{v, v + 1, v + N + 2}, {v, v + N + 2, v + N + 1}};
        if ((3 * column + row + t % 3) * n_ranks / (4 * N) != rank) continue;
        for (int k = 0; k < 3; k++) triangles[n_triangles][k] = vertex_with(corners[t % 2][k]);
        density[n_triangles] = 1 + column * row / (double)(N * N);
        triangle_ids[n_triangles++] = t;
    }
}

static double total_mass(void)
{
    double mass = 0;
    for (int t = 0; t < n_triangles; t++) {
        const double *a = xy[triangles[t][0]], *b = xy[triangles[t][1]], *c = xy[triangles[t][2]];
        mass += density[t] * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    MPI_Allreduce(MPI_IN_PLACE, &mass, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    return mass;
}

/* Every rank needs the whole curve with the same bits, so one makes its points for all. */
static inlay_curve *front_at(int step)
{
    double points[POINTS][2];
    inlay_curve *curve;
    for (int k = 0; k < POINTS && rank == 0; k++) {
        points[k][1] = -0.1 + 0.1 * k;
        points[k][0] = 0.15 + 0.6 * step / STEPS + 0.05 * sin(6.283 * points[k][1] + 0.1 * step);
    }
    MPI_Bcast(points, 2 * POINTS, MPI_DOUBLE, 0, MPI_COMM_WORLD);
    check(inlay_curve_create_spline(POINTS, points[0], NULL, 0, &curve));
    return curve;
}

/* Rewrites just the slots that differ. */
static void patch_arrays(const inlay_part_change *change)
{
    static int32_t slots[ROOM], corners[ROOM][3], regions[ROOM];
    static int64_t ids[ROOM];
    static double places[ROOM][2];
    int32_t count, old_vertices, old_triangles;
    check(inlay_part_change_get_counts(change, &old_vertices, &old_triangles, &n_vertices,
                                       &n_triangles));
    check(inlay_part_change_get_vertices(change, ROOM, slots, ids, places[0], &count));
    for (int k = 0; k < count; k++) {
        vertex_ids[slots[k]] = ids[k];
        memcpy(xy[slots[k]], places[k], sizeof *xy);
    }
    check(inlay_part_change_get_triangles(change, ROOM, slots, ids, corners[0], regions, &count));
    for (int k = 0; k < count; k++) {
        triangle_ids[slots[k]] = ids[k];
        memcpy(triangles[slots[k]], corners[k], sizeof *triangles);
    }
}

/* Gathers `count` rows of `width` doubles on rank 0, and gives their number. */
static int gather(double *rows, int count, int width)
{
    int total = count;
    if (rank > 0) MPI_Send(rows, count * width, MPI_DOUBLE, 0, 0, MPI_COMM_WORLD);
    for (int from = 1; from < n_ranks && rank == 0; from++) {
        MPI_Status status;
        MPI_Recv(rows + total * width, (ROOM - total) * width, MPI_DOUBLE, from, 0, MPI_COMM_WORLD,
                 &status);
        MPI_Get_count(&status, MPI_DOUBLE, &count);
        total += count / width;
    }
    return total;
}

/* Joins the parts by their vertices' ids. The mesh, on rank 0, has each cell's rank as its region. */
static inlay_mesh *join(const inlay_part *part)
{
    static double cells[ROOM][10], ends[ROOM][2], ids[ROOM], places[ROOM][2];
    static int32_t joined[ROOM][3], owners[ROOM], edges[ROOM][2], tags[ROOM];
    int32_t n_edges, n = 0;
    check(inlay_part_get_edge_tags(part, ROOM, edges[0], tags, &n_edges));
    for (int k = 0; k < 2 * n_edges; k++) ends[k / 2][k % 2] = vertex_ids[edges[k / 2][k % 2]];
    for (int k = 0; k < 3 * n_triangles; k++) {
        double *corner = &cells[k / 3][3 * (k % 3)];
        const int32_t v = triangles[k / 3][k % 3];
        corner[0] = vertex_ids[v], corner[1] = xy[v][0], corner[2] = xy[v][1];
        cells[k / 3][9] = rank;
    }
    const int n_cells = gather(cells[0], n_triangles, 10);
    n_edges = gather(ends[0], n_edges, 2);
    if (rank > 0) return NULL;

    for (int k = 0, v; k < 3 * n_cells; k++) {
        const double *corner = &cells[k / 3][3 * (k % 3)];
        for (v = 0; v < n && ids[v] != corner[0]; v++) continue;
        ids[v] = corner[0], places[v][0] = corner[1], places[v][1] = corner[2];
        n += v == n;
        joined[k / 3][k % 3] = v, owners[k / 3] = (int32_t)cells[k / 3][9];
    }
    for (int k = 0, v; k < 2 * n_edges; k++) {
        for (v = 0; ids[v] != ends[k / 2][k % 2]; v++) continue;
        edges[k / 2][k % 2] = v, tags[k / 2] = FRONT;
    }
    inlay_mesh *mesh;
    check(inlay_mesh_create(n, places[0], n_cells, joined[0], 0, &mesh));
    check(inlay_mesh_set_regions(mesh, n_cells, owners));
    check(inlay_mesh_add_edge_tags(mesh, n_edges, edges[0], tags));
    return mesh;
}

/* Draws the joined mesh, prints the figures, and says whether they are good. */
static int conclude(inlay_mesh *mesh, const char *picture, double angle, double drift)
{
    int32_t vertices, cells, worst;
    double area;
    check(inlay_mesh_get_counts(mesh, &vertices, &cells));
    check(inlay_mesh_get_quality(mesh, "area", &area, &worst));
    check(inlay_mesh_write(mesh, picture, NULL));
    inlay_mesh_destroy(mesh);
    printf("C: %d ranks, %d steps, %d triangles, smallest angle %.1f, mass kept to %.0e; see %s\n",
           n_ranks, STEPS, (int)cells, angle, drift, picture);
    return fabs(area - 1) < 1e-12 && angle > 30 && drift < 1e-12;
}

int main(int argc, char **argv)
{
    inlay_communicator *world;
    inlay_part *part;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &n_ranks);
    make_part();
    check(inlay_mpi_create(MPI_COMM_WORLD, &world));
    check(inlay_part_create(world, n_vertices, xy[0], vertex_ids, n_triangles, triangles[0],
                            triangle_ids, NULL, 0, NULL, NULL, 0, &part));

    double mass = total_mass(), least = 60, drift = 0;
    for (int step = 0; step <= STEPS; step++) {
        inlay_curve *front = front_at(step);
        inlay_part_change *change;
        double angle;
        check(step == 0 ? inlay_part_insert_curve(part, world, front, FRONT, NULL, &change)
                        : inlay_part_move_curve(part, world, front, FRONT, NULL, &change));
        patch_arrays(change);
        check(inlay_part_change_transfer_cell_field(change, world, 1, NULL, ROOM, density));
        inlay_part_change_destroy(change);
        inlay_curve_destroy(front);
        check(inlay_part_get_report_real(part, "min_angle_after", &angle));
        least = fmin(least, angle);
        drift = fmax(drift, fabs(total_mass() / mass - 1));
    }

    inlay_mesh *mesh = join(part);
    const int is_good = rank > 0 || conclude(mesh, argc > 1 ? argv[1] : "front.svg", least, drift);
    inlay_part_destroy(part);
    inlay_communicator_destroy(world);
    MPI_Finalize();
    return is_good ? 0 : 1;
}
