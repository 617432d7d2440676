/* A run through every part of the library, one call to a step, and a hash of what it gives.
 * It does no arithmetic on reals itself, so that any difference in bits is the library's. */
#include "require.h"

enum { TAG = 9 };

typedef struct {
    /* The mesh is the square from (0, 0) to (side, side), with edges of 1. */
    double side;
    int32_t room;
    char path[64];
    inlay_mesh *mesh, *other;
    inlay_curve *curve, *moved;
    inlay_change *change;
    double *xy, *field;
    int32_t *triangles, n_vertices, n_triangles;
    void *saved;
    int64_t n_saved;
    uint64_t hash;
} state;

static void mix(uint64_t *hash, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) *hash = (*hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3u;
}

/* Leaves the mesh in the state's arrays. */
static uint64_t read_mesh(state *s, const inlay_mesh *mesh)
{
    uint64_t hash = 1;
    if (!mesh) return hash;
    OK(inlay_mesh_get_counts(mesh, &s->n_vertices, &s->n_triangles));
    OK(inlay_mesh_get_vertices(mesh, s->room, s->xy));
    OK(inlay_mesh_get_triangles(mesh, s->room, s->triangles));
    mix(&hash, s->xy, 2 * sizeof(double) * s->n_vertices);
    mix(&hash, s->triangles, 3 * sizeof(int32_t) * s->n_triangles);
    return hash;
}

/* Hashes everything in the state, but changes nothing that a step depends on. */
static uint64_t snapshot(state *s)
{
    uint64_t hash = read_mesh(s, s->other);
    hash = 3 * hash + read_mesh(s, s->mesh);
    mix(&hash, s->field, sizeof(double) * s->room);
    return hash;
}

static void begin(state *s, int side, int id)
{
    const double points[] = {4.3, 5.1, 13.2, 4.4, 15.1, 11.7, 10.2, 15.3, 5.4, 13.9};
    const double moved[] = {4.9, 5.3, 13.7, 4.9, 15.9, 12.1, 10.6, 15.8, 5.6, 14.2};
    *s = (state){.side = side, .room = 3 * side * side + 1000};
    snprintf(s->path, sizeof s->path, "mesh_%d.msh", id);
    s->xy = calloc(s->room, 2 * sizeof(double));
    s->field = calloc(s->room, sizeof(double));
    s->triangles = calloc(s->room, 3 * sizeof(int32_t));
    s->saved = calloc(s->room, 100);
    for (int32_t i = 0; i < s->room; i++) s->field[i] = i % 7;
    OK(inlay_curve_create_spline(5, points, NULL, 1, &s->curve));
    OK(inlay_curve_create_spline(5, moved, NULL, 1, &s->moved));
}

static void end(state *s)
{
    inlay_mesh_destroy(s->mesh);
    inlay_mesh_destroy(s->other);
    inlay_curve_destroy(s->curve);
    inlay_curve_destroy(s->moved);
    inlay_change_destroy(s->change);
    free(s->xy);
    free(s->field);
    free(s->triangles);
    free(s->saved);
}

/* Where a step puts a second mesh. It is called only if the step succeeds. */
static int32_t keep(state *s, int32_t status, inlay_mesh *const *made)
{
    if (status != INLAY_OK) return status;
    inlay_mesh_destroy(s->other);
    s->other = *made;
    return status;
}

/* Makes the call of this step, and names it. Past the last step it gives -1. */
static int32_t take_step(state *s, int step, const char **name)
{
    inlay_mesh *made;
    const int32_t corner = 0;
    const double target[] = {-0.25, -0.125};
    int32_t count;
#define STEP(call) if (step-- == 0) return *name = #call, call
    STEP(inlay_mesh_create_rectangle(0, 0, s->side, s->side, 1, INLAY_PATTERN_EQUILATERAL, 0, &s->mesh));
    STEP(keep(s, inlay_mesh_create(s->n_vertices, s->xy, s->n_triangles, s->triangles, 0, &made), &made));
    STEP(inlay_mesh_insert_curve(s->mesh, s->curve, TAG, NULL));
    STEP(inlay_mesh_move_curve(s->mesh, s->moved, TAG, NULL));
    STEP(inlay_mesh_take_change(s->mesh, &s->change));
    STEP(inlay_change_transfer_cell_field(s->change, 1, NULL, s->room, s->field));
    STEP(inlay_change_transfer_vertex_field(s->change, 1, NULL, s->room, s->field));
    STEP(inlay_mesh_get_edge_tags(s->mesh, 0, NULL, NULL, &count));
    STEP(keep(s, inlay_mesh_clone(s->mesh, &made), &made));
    STEP(inlay_mesh_save_checkpoint(s->mesh, 100 * (int64_t)s->room, s->saved, &s->n_saved));
    STEP(keep(s, inlay_mesh_load_checkpoint(s->n_saved, s->saved, &made), &made));
    STEP(inlay_mesh_write(s->mesh, s->path, NULL));
    STEP(keep(s, inlay_mesh_read(s->path, 0, NULL, &made), &made));
    STEP(inlay_mesh_remove_curve(s->mesh, TAG));
    STEP(inlay_mesh_conform_curve(s->mesh, s->curve, TAG, NULL));
    STEP(inlay_mesh_commit(s->mesh));
    STEP(inlay_mesh_set_vertices(s->mesh, s->n_vertices, s->xy));
    STEP(inlay_mesh_deform_to_targets(s->mesh, 1, &corner, target, NULL));
#undef STEP
    return -1;
}
