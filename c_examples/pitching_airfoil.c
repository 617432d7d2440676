/* Meshes around an airfoil, and pitches it through two cycles. The connectivity never changes. */
#include <inlay.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N_FOIL = 100, N_FAR = 48, STEPS_PER_CYCLE = 24 };
static const double PI = 3.14159265358979323846, AMPLITUDE = 25, PIVOT = 0.25;

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

/* A NACA 0012 section, and then the far field. */
static double nodes[N_FOIL + N_FAR][2];

static void make_contours(void)
{
    for (int k = 0; k < N_FOIL; k++) {
        double x = (1 + cos(2 * PI * k / N_FOIL)) / 2;
        double half = 0.2969 * sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x)));
        nodes[k][0] = x;
        nodes[k][1] = (2 * k < N_FOIL ? 0.6 : -0.6) * half;
    }
    for (int k = 0; k < N_FAR; k++) {
        nodes[N_FOIL + k][0] = 0.5 + 5 * cos(2 * PI * k / N_FAR);
        nodes[N_FOIL + k][1] = 5 * sin(2 * PI * k / N_FAR);
    }
}

/* The contours' nodes are the mesh's first vertices. Gives the quality of the worst cell. */
static double pitch(inlay_mesh *mesh, double degrees)
{
    double c = cos(degrees * PI / 180), s = sin(degrees * PI / 180), targets[N_FOIL][2], quality;
    int32_t vertices[N_FOIL];
    for (int k = 0; k < N_FOIL; k++) {
        vertices[k] = k;
        targets[k][0] = PIVOT + c * (nodes[k][0] - PIVOT) + s * nodes[k][1];
        targets[k][1] = c * nodes[k][1] - s * (nodes[k][0] - PIVOT);
    }
    check(inlay_mesh_deform_to_targets(mesh, N_FOIL, vertices, targets[0], NULL));
    check(inlay_mesh_get_report_real(mesh, "min_quality_after", &quality));
    return quality;
}

int main(void)
{
    const int32_t counts[2] = {N_FOIL, N_FAR};
    inlay_mesh *mesh;
    make_contours();
    check(inlay_mesh_create_from_contours(2, counts, nodes[0], 0, NULL, &mesh));

    int32_t n_vertices, n_triangles;
    check(inlay_mesh_get_counts(mesh, &n_vertices, &n_triangles));
    double(*start)[2] = malloc(n_vertices * sizeof *start);
    double(*xy)[2] = malloc(n_vertices * sizeof *xy);
    check(inlay_mesh_get_vertices(mesh, n_vertices, (double *)start));

    double worst = 1, drift = 0;
    for (int step = 1; step <= 2 * STEPS_PER_CYCLE; step++) {
        worst = fmin(worst, pitch(mesh, AMPLITUDE * sin(2 * PI * step / STEPS_PER_CYCLE)));
        /* A flow solver would take its grid velocities from these, and advance. */
        check(inlay_mesh_get_vertices(mesh, n_vertices, (double *)xy));
    }

    /* With the airfoil back at rest, so is the mesh. */
    for (int v = 0; v < n_vertices; v++)
        drift = fmax(drift, hypot(xy[v][0] - start[v][0], xy[v][1] - start[v][1]));
    printf("%d triangles, worst quality %.2f, drift %.1e chords\n", (int)n_triangles, worst, drift);

    free(start);
    free(xy);
    inlay_mesh_destroy(mesh);
    return worst > 0.45 && drift < 0.02 ? 0 : 1;
}
