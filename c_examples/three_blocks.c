/* Three structured blocks that meet in a T junction, over a wall with a fixed boundary layer.
 *
 *     +--------+-----------+
 *     |  left  |   right   |      Each block meshes its own four sides and is filled by
 *     +--------T-----------+      transfinite interpolation. The program checks that they
 *     |       lower        |      match, and draws three_blocks.svg.
 *     +-------wall---------+
 */
#include <inlay.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ALONG = 49, ACROSS = 19, UPPER = 9, LAYERS = 6 }; /* counts of vertices, and of layers */
static const double WALL_SPACING = 0.004, GROWTH = 1.3;

typedef struct { int n; double s[ALONG], xy[ALONG][2]; } side; /* arc lengths and points */
typedef struct { int ni, nj; double xy[ALONG][ACROSS][2]; } block;

static void require(int holds, const char *what) {
    if (!holds) fprintf(stderr, "%s\n", what), exit(1);
}

static void check(int status) { require(status == INLAY_OK, inlay_last_error()); }

static double distance(const double *a, const double *b) { return hypot(a[0] - b[0], a[1] - b[1]); }

static inlay_curve *line(const double *from, const double *to) {
    const double xy[] = {from[0], from[1], to[0], to[1]};
    inlay_curve *curve;
    check(inlay_curve_create_polyline(2, xy, NULL, 0, &curve));
    return curve;
}

/* Meshes a curve in the proportions of n arc lengths from another, and destroys it. */
static side copied(inlay_curve *curve, int n, const double *source, int is_reversed) {
    side made = {.n = n};
    double length;
    check(inlay_curve_get_length(curve, &length));
    check(inlay_proposal_fill_copy(0, length, n, source, is_reversed, n, made.s));
    check(inlay_curve_get_points(curve, n, made.s, made.xy[0]));
    inlay_curve_destroy(curve);
    return made;
}

/* The smooth solution near a tanh proposal. Gives the vertex of the second hardpoint. */
static int solve(const inlay_constraints *constraints, double length, double first_spacing,
                 double last_spacing, side *out) {
    double proposed[ALONG];
    int32_t mapping[ALONG];
    inlay_options *options;
    inlay_distribution *solution;
    check(inlay_options_create(&options));
    check(inlay_options_set_text(options, "rescaling", "cubic"));
    check(inlay_proposal_fill_tanh(0, length, first_spacing, last_spacing, out->n, proposed));
    check(inlay_constraints_solve(constraints, INLAY_FIT_SMOOTH, out->n, proposed, options, &solution));
    check(inlay_distribution_get_values(solution, ALONG, out->s));
    check(inlay_distribution_get_points(solution, ALONG, out->xy[0]));
    check(inlay_distribution_get_mapping(solution, 0, ALONG, mapping));
    inlay_distribution_destroy(solution);
    inlay_options_destroy(options);
    return mapping[1];
}

/* A straight side that starts with the boundary layer. */
static side from_wall(const double *foot, const double *head) {
    side made = {.n = ACROSS};
    double layers[LAYERS + 1] = {0};
    for (int k = 0; k < LAYERS; k++) layers[k + 1] = layers[k] + WALL_SPACING * pow(GROWTH, k);
    inlay_curve *curve = line(foot, head);
    inlay_constraints *constraints;
    check(inlay_constraints_create_on_curve(curve, &constraints));
    check(inlay_constraints_fix_values(constraints, LAYERS + 1, layers, NULL));
    solve(constraints, distance(foot, head), WALL_SPACING, 0.06, &made);
    inlay_constraints_destroy(constraints);
    inlay_curve_destroy(curve);
    return made;
}

/* Transfinite interpolation, with sides that run counterclockwise around the block. */
static void fill(block *b, side south, side east, side north, side west) {
    const int m = south.n - 1, n = east.n - 1;
    b->ni = south.n, b->nj = east.n;
    for (int i = 0; i <= m; i++)
        for (int j = 0; j <= n; j++) {
            const double u = south.s[i] / south.s[m], v = east.s[j] / east.s[n];
            for (int k = 0; k < 2; k++)
                b->xy[i][j][k] =
                    (1 - v) * (south.xy[i][k] - (1 - u) * south.xy[0][k] - u * south.xy[m][k]) +
                    v * (north.xy[m - i][k] - (1 - u) * north.xy[m][k] - u * north.xy[0][k]) +
                    (1 - u) * west.xy[n - j][k] + u * east.xy[j][k];
        }
}

/* An upper block, on the vertices from `first` to `last` of the shared curve. */
static void fill_upper(block *b, const inlay_curve *shared, const side *base, int first, int last) {
    const double *start = base->xy[first], *end = base->xy[last], *s = base->s + first;
    const double above_start[] = {start[0], 1.3}, above_end[] = {end[0], 1.3};
    const int n = last - first + 1;
    double rising[UPPER];
    inlay_curve *part;
    check(inlay_proposal_fill_ratio(0, 1, 1.1, UPPER, rising));
    check(inlay_curve_create_part(shared, s[0], s[n - 1], &part));
    fill(b, copied(part, n, s, 0), copied(line(end, above_end), UPPER, rising, 0),
         copied(line(above_end, above_start), n, s, 1), copied(line(above_start, start), UPPER, rising, 1));
}

/* Draws the cells of a block, and checks that none is inverted. */
static void draw(FILE *svg, const block *b, const char *colour) {
    for (int i = 0; i + 1 < b->ni; i++)
        for (int j = 0; j + 1 < b->nj; j++) {
            const double *p = b->xy[i][j], *q = b->xy[i + 1][j];
            const double *r = b->xy[i + 1][j + 1], *s = b->xy[i][j + 1];
            require((r[0] - p[0]) * (s[1] - q[1]) > (r[1] - p[1]) * (s[0] - q[0]), "a cell is inverted");
            fprintf(svg, "<path fill='%s' d='M%.4f %.4f %.4f %.4f %.4f %.4f %.4f %.4fz'/>\n", colour,
                    p[0], -p[1], q[0], -q[1], r[0], -r[1], s[0], -s[1]);
        }
}

int main(void) {
    const double wall_xy[] = {0, 0, 0.8, 0.06, 1.5, 0.16, 2.2, 0.06, 3, 0};
    const double shared_xy[] = {0, 0.6, 1.5, 0.72, 3, 0.6}, near_junction[] = {1.2, 0.7};
    static block lower, left, right;
    inlay_curve *wall, *shared, *backwards;
    inlay_constraints *constraints;
    double length;

    /* The junction is a hardpoint, and its vertex decides the widths of the upper blocks. */
    side base = {.n = ALONG};
    check(inlay_curve_create_spline(3, shared_xy, NULL, 0, &shared));
    check(inlay_curve_get_length(shared, &length));
    check(inlay_constraints_create_on_curve(shared, &constraints));
    check(inlay_constraints_add_points(constraints, 1, near_junction, NULL));
    const int junction = solve(constraints, length, 0.12, 0.08, &base);
    inlay_constraints_destroy(constraints);

    check(inlay_curve_create_spline(5, wall_xy, NULL, 0, &wall));
    check(inlay_curve_create_reversed(shared, &backwards));
    const side inlet = from_wall(wall_xy, shared_xy), outlet = from_wall(wall_xy + 8, shared_xy + 4);
    fill(&lower, copied(wall, ALONG, base.s, 0), outlet, copied(backwards, ALONG, base.s, 1),
         copied(line(shared_xy, wall_xy), ACROSS, inlet.s, 1));
    fill_upper(&left, shared, &base, 0, junction);
    fill_upper(&right, shared, &base, junction, ALONG - 1);
    inlay_curve_destroy(shared);

    double gap = 0;
    for (int i = 0; i < left.ni; i++) gap = fmax(gap, distance(left.xy[i][0], lower.xy[i][ACROSS - 1]));
    for (int i = 0; i < right.ni; i++)
        gap = fmax(gap, distance(right.xy[i][0], lower.xy[junction + i][ACROSS - 1]));
    for (int j = 0; j < UPPER; j++) gap = fmax(gap, distance(left.xy[junction][j], right.xy[0][j]));
    printf("the junction is vertex %d of %d; the blocks match to %.1e\n", junction, ALONG, gap);
    require(gap < 1e-8, "the blocks do not match");
    for (int i = 0; i < ALONG; i += ALONG - 1)
        require(fabs(distance(lower.xy[i][0], lower.xy[i][1]) - WALL_SPACING) < 1e-12,
                "the wall spacing is not kept");

    FILE *svg = fopen("three_blocks.svg", "w");
    require(svg != NULL, "cannot write three_blocks.svg");
    fputs("<svg xmlns='http://www.w3.org/2000/svg' width='930' height='420' "
          "viewBox='-0.05 -1.35 3.1 1.4' stroke='#333' stroke-width='0.0015'>\n", svg);
    draw(svg, &lower, "#dbe9f6");
    draw(svg, &left, "#fde8c8");
    draw(svg, &right, "#dcf0d8");
    fputs("</svg>\n", svg);
    return fclose(svg) != 0;
}
