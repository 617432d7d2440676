/* Conforms one background to a family of rotors, and takes out the mesh of each one's inside. */
#include <inlay.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N_SHAPES = 6, N_POINTS = 240, TAG = 7, INSIDE = 1 };

static const double PI = 3.14159265358979323846, RADIUS = 0.6;

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

static double depth_of(int shape) { return 0.03 * shape; }

/* A disc with five lobes, which deepen and turn from one shape to the next. */
static inlay_curve *make_rotor(int shape)
{
    double points[N_POINTS][2];
    for (int k = 0; k < N_POINTS; k++) {
        double angle = 2 * PI * k / N_POINTS;
        double radius = RADIUS + depth_of(shape) * cos(5 * angle + 0.4 * shape);
        points[k][0] = radius * cos(angle), points[k][1] = radius * sin(angle);
    }
    inlay_curve *curve;
    check(inlay_curve_create_spline(N_POINTS, points[0], NULL, 1, &curve));
    return curve;
}

/* The caller frees them. */
static int32_t *get_triangles(const inlay_mesh *mesh, int32_t *n_triangles)
{
    int32_t n_vertices;
    check(inlay_mesh_get_counts(mesh, &n_vertices, n_triangles));
    int32_t *triangles = malloc(3 * sizeof *triangles * *n_triangles);
    check(inlay_mesh_get_triangles(mesh, *n_triangles, triangles));
    return triangles;
}

static double area_of(const inlay_mesh *mesh)
{
    int32_t n_vertices, n_triangles, *triangles = get_triangles(mesh, &n_triangles);
    check(inlay_mesh_get_counts(mesh, &n_vertices, &n_triangles));
    double(*xy)[2] = malloc(n_vertices * sizeof *xy), area = 0;
    check(inlay_mesh_get_vertices(mesh, n_vertices, (double *)xy));
    for (const int32_t *t = triangles; t < triangles + 3 * n_triangles; t += 3) {
        const double *a = xy[t[0]], *b = xy[t[1]], *c = xy[t[2]];
        area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
    free(xy);
    free(triangles);
    return area;
}

int main(void)
{
    inlay_curve *rotors[N_SHAPES];
    for (int shape = 0; shape < N_SHAPES; shape++) rotors[shape] = make_rotor(shape);

    /* Any mesh that is fine enough will do. This one is graded to suit the whole family. */
    inlay_mesh *mesh;
    check(inlay_mesh_create_for_curves(-1, -1, 1, 1, 0.08, N_SHAPES,
                                       (const inlay_curve *const *)rotors, 0, NULL, &mesh));
    int32_t n_background, *background = get_triangles(mesh, &n_background);

    inlay_options *options;
    check(inlay_options_create(&options));
    check(inlay_options_set_integer(options, "inside_region", INSIDE));

    int failures = 0;
    for (int shape = 0; shape < N_SHAPES; shape++) {
        if (shape == 0) check(inlay_mesh_conform_curve(mesh, rotors[shape], TAG, options));
        else check(inlay_mesh_move_curve(mesh, rotors[shape], TAG, NULL));

        double quality;
        int32_t n_triangles, *triangles = get_triangles(mesh, &n_triangles);
        check(inlay_mesh_get_report_real(mesh, "worst_quality", &quality));
        inlay_mesh *rotor;
        check(inlay_mesh_extract_region(mesh, INSIDE, &rotor));
        double area = area_of(rotor);
        double exact = PI * (RADIUS * RADIUS + depth_of(shape) * depth_of(shape) / 2);
        printf("shape %d: area %.4f of %.4f, worst quality %.2f\n", shape, area, exact, quality);

        /* The solver's sparsity pattern holds for every shape. */
        failures += n_triangles != n_background ||
                    memcmp(triangles, background, 3 * sizeof *triangles * n_triangles) != 0;
        failures += fabs(area / exact - 1) > 0.01 || quality < 0.55;
        free(triangles);
        inlay_mesh_destroy(rotor);
        inlay_curve_destroy(rotors[shape]);
    }

    free(background);
    inlay_options_destroy(options);
    inlay_mesh_destroy(mesh);
    return failures == 0 ? 0 : 1;
}
