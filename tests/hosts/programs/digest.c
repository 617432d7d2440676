/* The hash of the whole workload, for hosts in C and Fortran. */
#include "workload.h"

#include <math.h>
#include <string.h>

/* Refusals do arithmetic on bad numbers, and write numbers as text. */
static void mix_refusals(uint64_t *hash)
{
    const int32_t triangle[] = {0, 1, 2};
    const double bad[][6] = {{0.5, 0, 1.5, 0, NAN, 1}, {0.5, 0.5, 1.5, 1.5, 2.5, 2.5}};
    for (int i = 0; i < 2; i++) {
        inlay_mesh *mesh;
        REQUIRE(inlay_mesh_create(3, bad[i], 1, triangle, 0, &mesh) != INLAY_OK);
        mix(hash, inlay_last_error(), strlen(inlay_last_error()));
    }
}

/* This curve's height is subnormal, so flushing to zero would lose it. */
static void mix_subnormal(uint64_t *hash)
{
    const double ends[] = {0, 0, 3, 3e-310}, at = 1;
    double point[2];
    uint64_t height;
    inlay_curve *curve;
    OK(inlay_curve_create_polyline(2, ends, NULL, 0, &curve));
    OK(inlay_curve_get_points(curve, 1, &at, point));
    inlay_curve_destroy(curve);
    memcpy(&height, &point[1], sizeof height);
    REQUIRE(height != 0);
    mix(hash, point, sizeof point);
}

static void mix_distribution(uint64_t *hash)
{
    const double hardpoints[] = {0, 0.37, 1}, proposed[] = {0, 0.1, 0.3, 0.6, 0.8, 1};
    double result[6];
    inlay_constraints *constraints;
    OK(inlay_constraints_create(3, hardpoints, NULL, &constraints));
    OK(inlay_constraints_solve_smooth(constraints, 6, proposed, NULL, result));
    inlay_constraints_destroy(constraints);
    mix(hash, result, sizeof result);
}

static void mix_file(uint64_t *hash, const char *path)
{
    char bytes[512];
    FILE *file = fopen(path, "rb");
    REQUIRE(file);
    for (size_t n; (n = fread(bytes, 1, sizeof bytes, file)) > 0;) mix(hash, bytes, n);
    fclose(file);
}

/* Runs that go on at once need different ids. */
int64_t digest(int id)
{
    state s;
    const char *name;
    uint64_t hash = 1;
    begin(&s, 20, id);
    for (int32_t step = 0, status; (status = take_step(&s, step, &name)) >= 0; step++) {
        if (status != INLAY_OK) fprintf(stderr, "%s\n", name);
        OK(status);
        hash = 5 * hash + snapshot(&s);
    }
    mix_file(&hash, s.path);
    end(&s);
    mix_refusals(&hash);
    mix_subnormal(&hash);
    mix_distribution(&hash);
    return (int64_t)(hash >> 1);
}
