/* Linear finite elements for heat conduction past a circular inclusion, whose solution is known.
 *
 * The solver keeps its own arrays. It solves on a grid that ignores the circle, has Inlay insert
 * the circle, patches its arrays from the change, and solves again. The error falls with the
 * square of the edge length on the fitted mesh, and only with its first power on the other. */
#include <inlay.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TAG = 1, MATRIX = 0, INCLUSION = 1, LEVELS = 4 };
static const double CENTRE[2] = {0.51, 0.48}, RADIUS = 0.27, CONDUCTIVITY[2] = {1, 20};

typedef struct {
    int32_t n_vertices, n_triangles, (*triangles)[3], *materials;
    double (*xy)[2], *u;
} Solver;

static void check(int32_t status)
{
    if (status == INLAY_OK) return;
    fprintf(stderr, "inlay: %s\n", inlay_last_error());
    exit(1);
}

static void *resize(void *array, int32_t count, size_t size)
{
    array = realloc(array, (size_t)(count + 1) * size);
    if (!array) exit(1);
    return array;
}

static void make_room(Solver *s, int32_t n_vertices, int32_t n_triangles)
{
    s->xy = resize(s->xy, n_vertices, sizeof *s->xy);
    s->u = resize(s->u, n_vertices, sizeof *s->u);
    s->triangles = resize(s->triangles, n_triangles, sizeof *s->triangles);
    s->materials = resize(s->materials, n_triangles, sizeof *s->materials);
}

/* Far from the inclusion the gradient is (1, 0). */
static double exact(const double p[2])
{
    double x = p[0] - CENTRE[0], r = hypot(x, p[1] - CENTRE[1]);
    double contrast = (CONDUCTIVITY[MATRIX] - CONDUCTIVITY[INCLUSION])
        / (CONDUCTIVITY[MATRIX] + CONDUCTIVITY[INCLUSION]);
    return x * (1 + contrast * (r < RADIUS ? 1 : RADIUS * RADIUS / (r * r)));
}

static int is_on_boundary(const double p[2])
{
    return p[0] == 0 || p[0] == 1 || p[1] == 0 || p[1] == 1;
}

/* The unit square, in right triangles. */
static Solver make_grid(int n)
{
    Solver s = {(n + 1) * (n + 1), 2 * n * n, NULL, NULL, NULL, NULL};
    make_room(&s, s.n_vertices, s.n_triangles);
    for (int v = 0; v < s.n_vertices; v++) {
        s.xy[v][0] = (double)(v % (n + 1)) / n;
        s.xy[v][1] = (double)(v / (n + 1)) / n;
        s.u[v] = is_on_boundary(s.xy[v]) ? exact(s.xy[v]) : 0;
    }
    for (int t = 0; t < s.n_triangles; t++) {
        int32_t v = t / 2 + t / 2 / n;
        s.triangles[t][0] = v;
        s.triangles[t][1] = t % 2 ? v + n + 2 : v + 1;
        s.triangles[t][2] = t % 2 ? v + n + 1 : v + n + 2;
    }
    return s;
}

/* Gives a triangle's area, and the side opposite each corner. */
static double measure(const Solver *s, int t, double sides[3][2])
{
    const int32_t *v = s->triangles[t];
    for (int k = 0; k < 3; k++)
        for (int d = 0; d < 2; d++) sides[k][d] = s->xy[v[(k + 2) % 3]][d] - s->xy[v[(k + 1) % 3]][d];
    return fabs(sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0]) / 2;
}

/* Multiplies by the stiffness matrix, whose rows on the boundary are zero. */
static void multiply(const Solver *s, const double *u, double *product)
{
    for (int v = 0; v < s->n_vertices; v++) product[v] = 0;
    for (int t = 0; t < s->n_triangles; t++) {
        const int32_t *v = s->triangles[t];
        double sides[3][2], flux[2] = {0, 0};
        double factor = CONDUCTIVITY[s->materials[t]] / (4 * measure(s, t, sides));
        for (int k = 0; k < 3; k++)
            for (int d = 0; d < 2; d++) flux[d] += factor * sides[k][d] * u[v[k]];
        for (int k = 0; k < 3; k++) product[v[k]] += flux[0] * sides[k][0] + flux[1] * sides[k][1];
    }
    for (int v = 0; v < s->n_vertices; v++)
        if (is_on_boundary(s->xy[v])) product[v] = 0;
}

static double dot(int n, const double *a, const double *b)
{
    double sum = 0;
    for (int v = 0; v < n; v++) sum += a[v] * b[v];
    return sum;
}

/* Conjugate gradients, from the present values. */
static void solve(Solver *s)
{
    int n = s->n_vertices;
    double *residual = resize(NULL, 3 * n, sizeof(double)), *step = residual + n, *image = step + n;
    multiply(s, s->u, image);
    for (int v = 0; v < n; v++) step[v] = residual[v] = -image[v];
    for (double norm = dot(n, residual, residual), last; norm > 1e-14;) {
        multiply(s, step, image);
        double length = norm / dot(n, step, image);
        for (int v = 0; v < n; v++) s->u[v] += length * step[v], residual[v] -= length * image[v];
        last = norm, norm = dot(n, residual, residual);
        for (int v = 0; v < n; v++) step[v] = residual[v] + norm / last * step[v];
    }
    free(residual);
}

/* In the L2 norm, by the rule of edge midpoints. */
static double error(const Solver *s)
{
    double sum = 0, sides[3][2];
    for (int t = 0; t < s->n_triangles; t++)
        for (int k = 0; k < 3; k++) {
            int32_t a = s->triangles[t][k], b = s->triangles[t][(k + 1) % 3];
            double middle[2] = {(s->xy[a][0] + s->xy[b][0]) / 2, (s->xy[a][1] + s->xy[b][1]) / 2};
            sum += measure(s, t, sides) / 3 * pow((s->u[a] + s->u[b]) / 2 - exact(middle), 2);
        }
    return sqrt(sum);
}

/* Without a fitted mesh, a triangle is of the material at its centroid. */
static void choose_materials(Solver *s)
{
    for (int t = 0; t < s->n_triangles; t++) {
        double p[2] = {-CENTRE[0], -CENTRE[1]};
        for (int k = 0; k < 3; k++)
            for (int d = 0; d < 2; d++) p[d] += s->xy[s->triangles[t][k]][d] / 3;
        s->materials[t] = hypot(p[0], p[1]) < RADIUS ? INCLUSION : MATRIX;
    }
}

/* Rewrites just the slots that changed. The old solution becomes the next first guess. */
static void patch(Solver *s, const inlay_change *change)
{
    int32_t old_vertices, old_triangles, count;
    check(inlay_change_get_counts(change, &old_vertices, &old_triangles, &s->n_vertices,
                                  &s->n_triangles));
    int32_t room = old_vertices > s->n_vertices ? old_vertices : s->n_vertices;
    make_room(s, room, s->n_triangles);
    check(inlay_change_transfer_vertex_field(change, 1, NULL, room, s->u));

    check(inlay_change_get_vertices(change, 0, NULL, NULL, &count));
    int32_t *slots = resize(NULL, count, sizeof *slots);
    double *xy = resize(NULL, 2 * count, sizeof *xy);
    check(inlay_change_get_vertices(change, count, slots, xy, &count));
    for (int i = 0; i < 2 * count; i++) s->xy[slots[i / 2]][i % 2] = xy[i];

    check(inlay_change_get_triangles(change, 0, NULL, NULL, &count));
    slots = resize(slots, count, sizeof *slots);
    int32_t *rows = resize(NULL, 3 * count, sizeof *rows);
    check(inlay_change_get_triangles(change, count, slots, rows, &count));
    for (int i = 0; i < 3 * count; i++) s->triangles[slots[i / 3]][i % 3] = rows[i];
    check(inlay_change_get_regions(change, count, slots, rows, &count));
    for (int i = 0; i < count; i++) s->materials[slots[i]] = rows[i];
    free(slots), free(xy), free(rows);
}

static void fit(Solver *s)
{
    inlay_mesh *mesh;
    inlay_curve *circle;
    inlay_options *options;
    inlay_change *change;
    check(inlay_mesh_create(s->n_vertices, s->xy[0], s->n_triangles, s->triangles[0], 0, &mesh));
    check(inlay_curve_create_arc(CENTRE[0], CENTRE[1], RADIUS, 0, 2 * acos(-1), &circle));
    check(inlay_options_create(&options));
    check(inlay_options_set_integer(options, "inside_region", INCLUSION));
    check(inlay_mesh_insert_curve(mesh, circle, TAG, options));
    check(inlay_mesh_take_change(mesh, &change));

    /* Inlay's mesh began with region 0 everywhere, and the change lists all that differs. */
    for (int t = 0; t < s->n_triangles; t++) s->materials[t] = MATRIX;
    patch(s, change);
    inlay_change_destroy(change);
    inlay_options_destroy(options);
    inlay_curve_destroy(circle);
    inlay_mesh_destroy(mesh);
}

int main(void)
{
    double unfitted[LEVELS], fitted[LEVELS];
    printf("   h     unfitted   fitted\n");
    for (int level = 0; level < LEVELS; level++) {
        Solver s = make_grid(16 << level);
        choose_materials(&s);
        solve(&s);
        unfitted[level] = error(&s);
        fit(&s);
        solve(&s);
        fitted[level] = error(&s);
        printf("1/%-4d   %.2e   %.2e\n", 16 << level, unfitted[level], fitted[level]);
        free(s.xy), free(s.u), free(s.triangles), free(s.materials);
    }
    double unfitted_order = log2(unfitted[0] / unfitted[LEVELS - 1]) / (LEVELS - 1);
    double fitted_order = log2(fitted[0] / fitted[LEVELS - 1]) / (LEVELS - 1);
    printf("order    %-8.2f   %.2f\n", unfitted_order, fitted_order);
    return fitted_order > 1.85 && unfitted_order < 1.4 ? 0 : 1;
}
