/* demo [PICTURE [MESH_FILE [CURVE_FILE]]], which `make demo` runs.
 * Inserts a curve, prints the report, and draws the mesh. In place of a missing or empty file name
 * it makes a rectangle around the curve, or a flower inside the mesh. */
#include <inlay.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TAG = 1000, N_POINTS = 200 };

typedef struct {
    double low[2], high[2];
} box;

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

static box bounds(int32_t n, const double *xy)
{
    box all = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (size_t i = 0; i < 2 * (size_t)n; i++) {
        all.low[i % 2] = fmin(all.low[i % 2], xy[i]);
        all.high[i % 2] = fmax(all.high[i % 2], xy[i]);
    }
    return all;
}

static inlay_curve *flower_inside(const inlay_mesh *mesh)
{
    box frame = {{0, 0}, {1, 1}};
    if (mesh) {
        int32_t n_vertices, n_triangles;
        check(inlay_mesh_get_counts(mesh, &n_vertices, &n_triangles));
        double *xy = malloc(2 * sizeof *xy * n_vertices);
        check(inlay_mesh_get_vertices(mesh, n_vertices, xy));
        frame = bounds(n_vertices, xy);
        free(xy);
    }
    double points[N_POINTS][2];
    for (int i = 0; i < N_POINTS; i++) {
        const double turn = 2 * acos(-1) * i / N_POINTS, radius = 0.32 + 0.06 * cos(5 * turn);
        const double unit[2] = {0.5 + radius * sin(turn), 0.5 + radius * cos(turn)};
        for (int k = 0; k < 2; k++)
            points[i][k] = frame.low[k] + unit[k] * (frame.high[k] - frame.low[k]);
    }
    inlay_curve *curve;
    check(inlay_curve_create_spline(N_POINTS, points[0], NULL, 1, &curve));
    return curve;
}

static inlay_mesh *rectangle_around(const inlay_curve *curve)
{
    double length, arc_lengths[N_POINTS], points[N_POINTS][2];
    check(inlay_curve_get_length(curve, &length));
    for (int i = 0; i < N_POINTS; i++) arc_lengths[i] = length * (i + 0.5) / N_POINTS;
    check(inlay_curve_get_points(curve, N_POINTS, arc_lengths, points[0]));
    const box b = bounds(N_POINTS, points[0]);
    const double size = fmax(b.high[0] - b.low[0], b.high[1] - b.low[1]) / 32, margin = 6 * size;
    inlay_mesh *mesh;
    check(inlay_mesh_create_rectangle(b.low[0] - margin, b.low[1] - margin, b.high[0] + margin,
                                      b.high[1] + margin, size, INLAY_PATTERN_EQUILATERAL, 0, &mesh));
    return mesh;
}

static void print_report(const inlay_mesh *mesh)
{
    const char *keys[] = {"curve_edges",      "junctions",           "vertices_removed",
                          "vertices_inserted", "vertices_moved",     "min_angle_before",
                          "min_angle_after",  "min_altitude_before", "min_altitude_after",
                          "angle_met",        "altitude_met",        "chord_met"};
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++) {
        double value;
        check(inlay_mesh_get_report_real(mesh, keys[k], &value));
        printf("  %-20s %.6g\n", keys[k], value);
    }
}

int main(int argc, char **argv)
{
    const char *picture = argc > 1 ? argv[1] : "demo.svg";
    inlay_mesh *mesh = NULL;
    inlay_curve *curve = NULL;
    if (argc > 2 && *argv[2]) check(inlay_mesh_read(argv[2], 0, NULL, &mesh));
    if (argc > 3 && *argv[3]) check(inlay_curve_read(argv[3], NULL, &curve));
    if (!curve) curve = flower_inside(mesh);
    if (!mesh) mesh = rectangle_around(curve);

    int32_t n_vertices, n_triangles;
    check(inlay_mesh_get_counts(mesh, &n_vertices, &n_triangles));
    check(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    printf("Inlay %s inserted the curve into %d vertices and %d triangles:\n", inlay_version(),
           (int)n_vertices, (int)n_triangles);
    print_report(mesh);
    check(inlay_mesh_write(mesh, picture, NULL));
    printf("The picture is %s\n", picture);

    /* A user's own curve may force a small angle, but the flower in its rectangle does not. */
    double angle;
    const int has_files = (argc > 2 && *argv[2]) || (argc > 3 && *argv[3]);
    check(inlay_mesh_get_report_real(mesh, "min_angle_after", &angle));
    inlay_curve_destroy(curve);
    inlay_mesh_destroy(mesh);
    return has_files || angle > 30 ? 0 : 1;
}
