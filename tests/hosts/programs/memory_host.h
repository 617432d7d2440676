/* The handles and arrays of the host that memory.c plays, and the meshes that it starts from. */
#include "memory_cap.h"

enum { TAG = 9, OTHER_TAG = 10, ROOM = 12 * SIDE * SIDE, CHECKPOINT_BYTES = 1 << 26 };

static inlay_mesh *mesh, *made;
static inlay_curve *curve, *moved, *contour;
static inlay_change *change;
static inlay_block *block;
static inlay_file *file;
static inlay_part *part;
static inlay_part_change *part_change;
static inlay_options *options;

/* The host's arrays of the mesh, its fields, and room for any input or output. */
static int is_crowded;
static int32_t n_vertices, n_triangles, n_edges, count;
static double xy[2 * ROOM], field[ROOM], reals[2 * ROOM], more_reals[3 * ROOM];
static int32_t triangles[3 * ROOM], edges[2 * ROOM], labels[ROOM], indices[ROOM];
static int32_t integers[3 * ROOM], more_integers[3 * ROOM];
static uint64_t saved[CHECKPOINT_BYTES / 8];
static int64_t ids[ROOM], long_integers[3 * ROOM], n_saved;

static void mix(uint64_t *hash, const void *bytes, size_t n_bytes)
{
    for (size_t i = 0; i + 8 <= n_bytes; i += 8) {
        uint64_t word;
        memcpy(&word, (const char *)bytes + i, 8);
        *hash = (*hash ^ word ^ *hash >> 32) * 0x100000001b3u;
    }
}

/* A checkpoint has the whole state of a mesh, with the change that is not yet taken. */
static uint64_t hash_of_state(void)
{
    static uint64_t bytes[CHECKPOINT_BYTES / 8];
    const void *handles[] = {mesh, made, contour, change, block, file, part, part_change};
    uint64_t hash = 1;
    int64_t n_bytes = 0;
    if (mesh) OK(inlay_mesh_save_checkpoint(mesh, sizeof bytes, bytes, &n_bytes));
    mix(&hash, bytes, n_bytes);
    if (block) {
        OK(inlay_block_get_points(block, SIDE, SIDE, (double *)bytes));
        mix(&hash, bytes, 16 * SIDE * SIDE);
    }
    if (part) {
        int32_t counts[2];
        OK(inlay_part_get_counts(part, &counts[0], &counts[1]));
        OK(inlay_part_get_triangles(part, ROOM, (int32_t *)bytes));
        mix(&hash, bytes, 12 * counts[1]);
    }
    mix(&hash, handles, sizeof handles);
    mix(&hash, field, sizeof(double) * n_triangles);
    mix(&hash, labels, sizeof(int32_t) * n_triangles);
    return hash;
}

/* Options from pairs of a key and its value. */
#define OPTIONS(...) set_options((const char *[]){__VA_ARGS__, NULL})
static void set_options(const char *const *words)
{
    inlay_options_destroy(options);
    OK(inlay_options_create(&options));
    for (; *words; words += 2) {
        const char *key = words[0], *value = words[1];
        if (value[strspn(value, "0123456789")]) OK(inlay_options_set_text(options, key, value));
        else OK(inlay_options_set_integer(options, key, atoi(value)));
    }
}

/* The edges are the first side of each triangle. */
static void read_mesh(void)
{
    OK(inlay_mesh_get_counts(mesh, &n_vertices, &n_triangles));
    OK(inlay_mesh_get_vertices(mesh, ROOM, xy));
    OK(inlay_mesh_get_triangles(mesh, ROOM, triangles));
    for (n_edges = 0; n_edges < n_triangles; n_edges++)
        memcpy(&edges[2 * n_edges], &triangles[3 * n_edges], 2 * sizeof(int32_t));
}

static void new_mesh(void)
{
    inlay_mesh_destroy(mesh);
    OK(inlay_mesh_create_rectangle(0, 0, SIDE, SIDE, 1, INLAY_PATTERN_EQUILATERAL, 0, &mesh));
    read_mesh();
}

static void drop_made(void)
{
    inlay_mesh_destroy(made);
    made = NULL;
}

/* 0 near the curves, and elsewhere 1 and 2 by turns, so that most edges are borders. */
static const int32_t *chequered(void)
{
    for (int32_t t = 0; t < n_triangles; t++) {
        const double *corner = &xy[2 * triangles[3 * t]];
        integers[t] = corner[0] < 30 && corner[1] < 30 ? 0 : 1 + t % 2;
    }
    return integers;
}

static const int32_t *all_of(int32_t value)
{
    for (int32_t i = 0; i < ROOM; i++) integers[i] = value;
    return integers;
}

/* An edge of each triangle of the upper half, which is far from the curves. */
static int32_t *upper_edges(void) { return &edges[2 * (n_edges - n_edges / 2)]; }
static void crowd_with_features(void)
{
    OK(inlay_mesh_set_regions(mesh, n_triangles, chequered()));
    OK(inlay_mesh_add_edge_tags(mesh, n_edges / 2, upper_edges(), all_of(OTHER_TAG)));
}

static const double *shifted(void)
{
    read_mesh();
    for (int32_t i = 0; i < 2 * n_vertices; i++) xy[i] += 0.01;
    return xy;
}
