/* Moves a drop through a mesh, saves a checkpoint half way, and shows that a restart from it ends
   with the same bits. */
#include <inlay.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FRONT = 9, DROP = 1, STEPS = 60 };

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

static inlay_curve *front_at(int step)
{
    const double x = 0.3 + 0.007 * step, y = 0.4 + 0.003 * step;
    const double points[4][2] = {{x + 0.2, y}, {x, y + 0.15}, {x - 0.2, y}, {x, y - 0.15}};
    inlay_curve *front;
    check(inlay_curve_create_spline(4, points[0], NULL, 1, &front));
    return front;
}

static void advance(inlay_mesh *mesh, int first, int last)
{
    for (int step = first; step <= last; step++) {
        inlay_curve *front = front_at(step);
        check(inlay_mesh_move_curve(mesh, front, FRONT, NULL));
        inlay_curve_destroy(front);
    }
}

/* The bytes are the solver's, to be written into its own restart file. */
static void *save(const inlay_mesh *mesh, int64_t *size)
{
    check(inlay_mesh_save_checkpoint(mesh, 0, NULL, size));
    void *bytes = malloc((size_t)*size);
    check(inlay_mesh_save_checkpoint(mesh, *size, bytes, size));
    return bytes;
}

int main(void)
{
    inlay_mesh *mesh, *restarted;
    inlay_options *options;
    inlay_curve *front = front_at(0);
    check(inlay_mesh_create_rectangle(0, 0, 1, 1, 0.03, INLAY_PATTERN_EQUILATERAL, 0, &mesh));
    check(inlay_options_create(&options));
    check(inlay_options_set_integer(options, "inside_region", DROP));
    check(inlay_mesh_insert_curve(mesh, front, FRONT, options));
    inlay_options_destroy(options);
    inlay_curve_destroy(front);

    int64_t size, sizes[2];
    advance(mesh, 1, STEPS / 2);
    void *checkpoint = save(mesh, &size);
    advance(mesh, STEPS / 2 + 1, STEPS);

    /* The curve and its options come back with the mesh. */
    check(inlay_mesh_load_checkpoint(size, checkpoint, &restarted));
    advance(restarted, STEPS / 2 + 1, STEPS);

    void *ends[2] = {save(mesh, &sizes[0]), save(restarted, &sizes[1])};
    int is_same = sizes[0] == sizes[1] && memcmp(ends[0], ends[1], (size_t)sizes[0]) == 0;
    printf("restarted from %ld bytes: %s\n", (long)size, is_same ? "the same bits" : "DIFFERENT");
    free(checkpoint);
    free(ends[0]);
    free(ends[1]);
    inlay_mesh_destroy(mesh);
    inlay_mesh_destroy(restarted);
    return !is_same;
}
