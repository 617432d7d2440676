/* Hands a solver's mesh to Inlay, inserts a closed spline, and takes the new mesh back. */
#include <inlay.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 30, N_VERTICES = (N + 1) * (N + 1), N_TRIANGLES = 2 * N * N, TAG = 7 };

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

/* The solver's own mesh: the unit square, in right triangles. */
static double xy[N_VERTICES][2];
static int32_t triangles[N_TRIANGLES][3];

static void make_grid(void)
{
    for (int v = 0; v < N_VERTICES; v++) {
        xy[v][0] = (double)(v % (N + 1)) / N;
        xy[v][1] = (double)(v / (N + 1)) / N;
    }
    for (int square = 0; square < N * N; square++) {
        int32_t v = square + square / N, *lower = triangles[2 * square];
        int32_t *upper = triangles[2 * square + 1];
        lower[0] = v, lower[1] = v + 1, lower[2] = v + N + 2;
        upper[0] = v, upper[1] = v + N + 2, upper[2] = v + N + 1;
    }
}

int main(void)
{
    const double points[5][2] = {{0.2, 0.3}, {0.7, 0.2}, {0.8, 0.6}, {0.5, 0.65}, {0.3, 0.8}};
    inlay_mesh *mesh;
    inlay_curve *curve;
    make_grid();
    check(inlay_mesh_create(N_VERTICES, xy[0], N_TRIANGLES, triangles[0], 0, &mesh));
    check(inlay_curve_create_spline(5, points[0], NULL, 1, &curve));
    check(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));

    /* Ask for the counts, and then for the arrays. */
    int32_t n_vertices, n_triangles, n_edges;
    check(inlay_mesh_get_counts(mesh, &n_vertices, &n_triangles));
    check(inlay_mesh_get_curve_edges(mesh, TAG, 0, NULL, &n_edges));
    double(*new_xy)[2] = malloc(n_vertices * sizeof *new_xy);
    int32_t(*new_triangles)[3] = malloc(n_triangles * sizeof *new_triangles);
    int32_t(*edges)[2] = malloc(n_edges * sizeof *edges);
    check(inlay_mesh_get_vertices(mesh, n_vertices, (double *)new_xy));
    check(inlay_mesh_get_triangles(mesh, n_triangles, (int32_t *)new_triangles));
    check(inlay_mesh_get_curve_edges(mesh, TAG, n_edges, (int32_t *)edges, &n_edges));

    /* The edges are chords of the curve, and cells away from it are as they were. */
    double length, angle, chords = 0;
    int kept = 0;
    check(inlay_curve_get_length(curve, &length));
    check(inlay_mesh_get_report_real(mesh, "min_angle_after", &angle));
    for (int e = 0; e < n_edges; e++) {
        const double *from = new_xy[edges[e][0]], *to = new_xy[edges[e][1]];
        chords += hypot(to[0] - from[0], to[1] - from[1]);
    }
    for (int t = 0; t < N_TRIANGLES && t < n_triangles; t++) {
        const int32_t *before = triangles[t], *after = new_triangles[t];
        kept += before[0] == after[0] && before[1] == after[1] && before[2] == after[2];
    }
    printf("%d curve edges, smallest angle %.1f, %d of %d triangles kept\n", (int)n_edges, angle,
           kept, N_TRIANGLES);

    free(new_xy);
    free(new_triangles);
    free(edges);
    inlay_curve_destroy(curve);
    inlay_mesh_destroy(mesh);
    return fabs(chords / length - 1) < 0.01 && angle > 30 && kept > 0.7 * N_TRIANGLES ? 0 : 1;
}
