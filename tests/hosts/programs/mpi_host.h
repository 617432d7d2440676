/* A solver on one rank, for mpi_ranks.c. Its indices count from 1, and its ids need 64 bits. */
#include <inlay_mpi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 30, ROOM = 4 * N * N, MAX_RANKS = 16, CORNERS = (N + 1) * (N + 1), CELLS = 2 * N * N };

static int rank, n_ranks;

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == INLAY_OK)

static void expect(int holds, const char *condition, int line)
{
    if (holds) return;
    fprintf(stderr, "rank %d, line %d: %s (%s)\n", rank, line, condition, inlay_last_error());
    MPI_Abort(MPI_COMM_WORLD, 1);
}

typedef struct {
    int32_t n_vertices, n_triangles, triangles[ROOM][3], regions[ROOM];
    int64_t vertex_ids[ROOM], triangle_ids[ROOM];
    double xy[ROOM][2];
} arrays;

static uint64_t mixed(uint64_t word)
{
    word = (word ^ word >> 31) * UINT64_C(0x9E3779B97F4A7C15);
    word = (word ^ word >> 29) * UINT64_C(0xD6E8FEB86659FD93);
    return word ^ word >> 32;
}

static double noise(int key)
{
    return (double)(mixed((uint64_t)key + 1) >> 11) / 9007199254740992.0;
}

/* Cells go to the nearest of some centres, give or take. Of seven ranks, the third has none. */
static int owner_of(int cell)
{
    const double x = (double)(cell / 2 % N) / N, y = (double)(cell / 2 / N) / N;
    int owner = 0;
    double least = INFINITY;
    for (int k = 0; k < n_ranks; k++) {
        const double blur = 1 + 0.4 * noise(cell * MAX_RANKS + k);
        const double distance = blur * hypot(x - noise(-2 * k - 2), y - noise(-2 * k - 3));
        if (distance < least && !(n_ranks == 7 && k == 2)) least = distance, owner = k;
    }
    return owner;
}

/* A shaken grid: this rank's cells of it, last first, or all of them in order. */
static void make_arrays(arrays *own, int is_whole)
{
    int32_t local[CORNERS] = {0};
    memset(own, 0, sizeof *own);
    for (int k = 0; k < CELLS; k++) {
        const int cell = is_whole ? k : CELLS - 1 - k, first = cell / 2 + cell / 2 / N;
        const int offsets[2][3] = {{0, 1, N + 2}, {0, N + 2, N + 1}};
        if (!is_whole && owner_of(cell) != rank) continue;
        for (int corner = 0; corner < 3; corner++) {
            const int v = first + offsets[cell % 2][corner], at[2] = {v % (N + 1), v / (N + 1)};
            if (!local[v]) local[v] = is_whole ? v + 1 : own->n_vertices + 1, own->n_vertices++;
            for (int axis = 0; axis < 2; axis++) {
                const double shake = at[axis] % N ? 0.06 * (noise(2 * v + axis) - 0.5) : 0;
                own->xy[local[v] - 1][axis] = (at[axis] + shake) / N;
            }
            own->vertex_ids[local[v] - 1] = ((int64_t)1 << 40) + 1000 * v;
            own->triangles[own->n_triangles][corner] = local[v];
        }
        own->triangle_ids[own->n_triangles++] = ((int64_t)1 << 50) + 1000 * cell;
    }
}

static void patch_arrays(arrays *own, const inlay_part_change *change)
{
    static arrays rows;
    static int32_t slots[ROOM];
    int32_t count, old[2];
    OK(inlay_part_change_get_counts(change, old, old + 1, &own->n_vertices, &own->n_triangles));
    OK(inlay_part_change_get_vertices(change, ROOM, slots, rows.vertex_ids, rows.xy[0], &count));
    for (int k = 0; k < count; k++) {
        own->vertex_ids[slots[k] - 1] = rows.vertex_ids[k];
        memcpy(own->xy[slots[k] - 1], rows.xy[k], sizeof *rows.xy);
    }
    OK(inlay_part_change_get_triangles(change, ROOM, slots, rows.triangle_ids, rows.triangles[0],
                                       rows.regions, &count));
    for (int k = 0; k < count; k++) {
        own->triangle_ids[slots[k] - 1] = rows.triangle_ids[k];
        own->regions[slots[k] - 1] = rows.regions[k];
        memcpy(own->triangles[slots[k] - 1], rows.triangles[k], sizeof *rows.triangles);
    }
}

static void expect_arrays(const inlay_part *part, const arrays *own)
{
    static arrays read;
    OK(inlay_part_get_counts(part, &read.n_vertices, &read.n_triangles));
    EXPECT(read.n_vertices == own->n_vertices && read.n_triangles == own->n_triangles);
    OK(inlay_part_get_vertices(part, ROOM, read.xy[0]));
    OK(inlay_part_get_vertex_ids(part, ROOM, read.vertex_ids));
    OK(inlay_part_get_triangles(part, ROOM, read.triangles[0]));
    OK(inlay_part_get_triangle_ids(part, ROOM, read.triangle_ids));
    OK(inlay_part_get_regions(part, ROOM, read.regions));
#define SAME(array, count) EXPECT(!memcmp(read.array, own->array, own->count * sizeof *read.array))
    SAME(xy, n_vertices), SAME(vertex_ids, n_vertices);
    SAME(triangles, n_triangles), SAME(triangle_ids, n_triangles), SAME(regions, n_triangles);
}

/* Sends each row's id to the row's rank. What comes back must be `expected`, in that order. */
static void expect_exchange(int n, const int32_t *ranks, const int64_t *ids, int n_expected,
                            const int64_t *expected)
{
    static int64_t received[ROOM];
    int counts[2][MAX_RANKS] = {{0}}, starts[2][MAX_RANKS + 1] = {{0}};
    for (int k = 0; k < n; k++) counts[0][ranks[k]]++;
    MPI_Alltoall(counts[0], 1, MPI_INT, counts[1], 1, MPI_INT, MPI_COMM_WORLD);
    for (int k = 0; k < 2 * n_ranks; k++)
        starts[k % 2][k / 2 + 1] = starts[k % 2][k / 2] + counts[k % 2][k / 2];
    MPI_Alltoallv(ids, counts[0], starts[0], MPI_INT64_T, received, counts[1], starts[1],
                  MPI_INT64_T, MPI_COMM_WORLD);
    EXPECT(starts[1][n_ranks] == n_expected);
    EXPECT(!memcmp(received, expected, n_expected * sizeof *received));
}

static void expect_borders(const inlay_part *part, const arrays *own)
{
    static int32_t indices[ROOM], found[ROOM], ranks[ROOM];
    static int64_t ids[ROOM], ghosts[ROOM], corners[ROOM][3];
    static double places[ROOM][6];
    int32_t n, n_ghosts;
    OK(inlay_part_get_shared_vertices(part, ROOM, indices, ranks, &n));
    for (int k = 0; k < n; k++) ids[k] = own->vertex_ids[indices[k] - 1];
    expect_exchange(n, ranks, ids, n, ids);
    OK(inlay_part_find_vertices(part, n, ids, found));
    EXPECT(!memcmp(found, indices, n * sizeof *found));

    OK(inlay_part_get_ghosts(part, ROOM, ghosts, ranks, corners[0], places[0], &n_ghosts));
    OK(inlay_part_find_triangles(part, n_ghosts, ghosts, found));
    for (int k = 0; k < n_ghosts; k++) EXPECT(found[k] == 0);
    OK(inlay_part_get_exports(part, ROOM, indices, ranks, &n));
    for (int k = 0; k < n; k++) ids[k] = own->triangle_ids[indices[k] - 1];
    expect_exchange(n, ranks, ids, n_ghosts, ghosts);
}

/* One triangle with all that belongs to it. It has no padding, so it can be compared as bytes. */
typedef struct {
    int64_t id, vertex_ids[3], region, label;
    double xy[3][2], density, levels[3];
} cell;

static int by_first_id(const void *one, const void *other)
{
    const int64_t a = *(const int64_t *)one, b = *(const int64_t *)other;
    return (a > b) - (a < b);
}

/* Gives every rank all cells, by rising id, and their number. */
static int join(cell *all, int n_own, const cell *own)
{
    int sizes[MAX_RANKS], starts[MAX_RANKS + 1] = {0}, size = n_own * (int)sizeof *own;
    MPI_Allgather(&size, 1, MPI_INT, sizes, 1, MPI_INT, MPI_COMM_WORLD);
    for (int k = 0; k < n_ranks; k++) starts[k + 1] = starts[k] + sizes[k];
    MPI_Allgatherv(own, size, MPI_BYTE, all, sizes, starts, MPI_BYTE, MPI_COMM_WORLD);
    qsort(all, starts[n_ranks] / sizeof *own, sizeof *own, by_first_id);
    return starts[n_ranks] / (int)sizeof *own;
}

/* The library accepts the joined cells, they cover the square, and by Euler they leave no gap. */
static void expect_valid(int n, const cell *all)
{
    static int64_t ids[3 * ROOM];
    static arrays whole;
    int32_t n_ids = 0, on_boundary = 0, worst;
    for (int k = 0; k < 3 * n; k++) ids[k] = all[k / 3].vertex_ids[k % 3];
    qsort(ids, 3 * n, sizeof *ids, by_first_id);
    for (int k = 0; k < 3 * n; k++)
        if (k == 0 || ids[k] != ids[n_ids - 1]) ids[n_ids++] = ids[k];
    for (int pass = 0; pass < 2; pass++)
        for (int k = 0; k < 3 * n; k++) {
            const int64_t *id = &all[k / 3].vertex_ids[k % 3];
            const int v = (int)((int64_t *)bsearch(id, ids, n_ids, sizeof *ids, by_first_id) - ids);
            if (pass == 0) memcpy(whole.xy[v], all[k / 3].xy[k % 3], sizeof *whole.xy);
            EXPECT(!memcmp(whole.xy[v], all[k / 3].xy[k % 3], sizeof *whole.xy));
            whole.triangles[k / 3][k % 3] = v;
        }
    for (int v = 0; v < n_ids; v++)
        on_boundary += fmax(fabs(whole.xy[v][0] - 0.5), fabs(whole.xy[v][1] - 0.5)) > 0.5 - 1e-12;
    EXPECT(n == 2 * n_ids - on_boundary - 2);

    inlay_mesh *mesh;
    double area;
    OK(inlay_mesh_create(n_ids, whole.xy[0], n, whole.triangles[0], 0, &mesh));
    OK(inlay_mesh_get_quality(mesh, "area", &area, &worst));
    EXPECT(fabs(area - 1) < 1e-12);
    inlay_mesh_destroy(mesh);
}
