/* What the program that misuse.rs writes stands on: a sound handle of each kind, and the judge of
 * a trial. A new kind of handle needs a function make_<kind> here. */
#include "require.h"

#include <math.h>
#include <string.h>

enum { TAG = 9, ROOM = 200 };
typedef enum { SURVIVES, IS_NULL, IS_NEGATIVE, IS_OTHER_KIND } outcome;

static const double reals[20 * ROOM] = {0.1, 0.2, 0.8, 0.3, 0.5, 0.9};
static const int32_t integers[20 * ROOM] = {0, 1, 2};
static double outputs[20 * ROOM];
static int64_t count;

#define SLOT(kind) inlay_##kind *kind;
static struct {
    EACH_KIND(SLOT)
} given, made;

#define GETTER(kind)                                                                               \
    static void make_##kind(inlay_##kind **out);                                                   \
    static inlay_##kind *the_##kind(void)                                                          \
    {                                                                                              \
        if (!given.kind) make_##kind(&given.kind);                                                 \
        return given.kind;                                                                         \
    }
EACH_KIND(GETTER)

/* A copy of this costs less than another insertion. */
static inlay_mesh *original;

static void make_options(inlay_options **out) { OK(inlay_options_create(out)); }

static void make_curve(inlay_curve **out)
{
    OK(inlay_curve_create_polyline(2, reals, NULL, 0, out));
}

static void make_mesh(inlay_mesh **out)
{
    if (!original) {
        OK(inlay_mesh_create_rectangle(0, 0, 1, 1, 0.25, INLAY_PATTERN_EQUILATERAL, 0, &original));
        OK(inlay_mesh_insert_curve(original, the_curve(), TAG, NULL));
    }
    OK(inlay_mesh_clone(original, out));
}

static inlay_mesh *cracked_mesh(void)
{
    inlay_mesh_destroy(given.mesh);
    make_mesh(&given.mesh);
    OK(inlay_mesh_open_crack(given.mesh, TAG));
    return given.mesh;
}

static void make_change(inlay_change **out)
{
    inlay_mesh *mesh;
    make_mesh(&mesh);
    OK(inlay_mesh_take_change(mesh, out));
    inlay_mesh_destroy(mesh);
}

static void make_constraints(inlay_constraints **out)
{
    OK(inlay_constraints_create_on_curve(the_curve(), out));
}

static const double *proposal(void)
{
    static double arc_lengths[] = {0, 0.25, 0};
    OK(inlay_curve_get_length(the_curve(), &arc_lengths[2]));
    return arc_lengths;
}

static void make_distribution(inlay_distribution **out)
{
    OK(inlay_constraints_solve(the_constraints(), INLAY_FIT_SMOOTH, 3, proposal(), NULL, out));
}

static void make_block(inlay_block **out)
{
    const double xy[] = {0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1, 0, 2, 1, 2, 2, 2};
    OK(inlay_block_create(3, 3, xy, 0, NULL, out));
    OK(inlay_block_deform_to_targets(*out, 1, integers, reals, NULL));
}

static void make_file(inlay_file **out)
{
    OK(inlay_file_create(out));
    OK(inlay_file_set_field(*out, 0, "name", 1, 3, reals));
}

static void make_communicator(inlay_communicator **out) { OK(inlay_communicator_create(0, 1, out)); }

static inlay_part *bare_part(void)
{
    const double xy[] = {0, 0, 1, 0, 1, 1, 0, 1};
    const int32_t triangles[] = {0, 1, 2, 0, 2, 3};
    const int64_t ids[] = {0, 1, 2, 3};
    inlay_part *part;
    OK(inlay_part_create(the_communicator(), 4, xy, ids, 2, triangles, ids, NULL, 0, NULL, NULL, 0,
                         &part));
    return part;
}

/* The angle is left as it comes, which is quick. */
static void insert_into(inlay_part *part, inlay_part_change **out)
{
    inlay_options *options;
    make_options(&options);
    OK(inlay_options_set_real(options, "min_angle", 0));
    OK(inlay_part_insert_curve(part, the_communicator(), the_curve(), TAG, options, out));
    inlay_options_destroy(options);
}

static void make_part(inlay_part **out)
{
    inlay_part_change *change;
    insert_into(*out = bare_part(), &change);
    inlay_part_change_destroy(change);
}

static void make_part_change(inlay_part_change **out)
{
    inlay_part *part = bare_part();
    insert_into(part, out);
    inlay_part_destroy(part);
}

#define DROP(kind)                                                                                 \
    inlay_##kind##_destroy(given.kind), inlay_##kind##_destroy(made.kind);                         \
    given.kind = made.kind = NULL;
static void drop_handles(void) { EACH_KIND(DROP) }

static int has_output(void)
{
    static const char zeros[sizeof outputs];
    return memcmp(outputs, zeros, sizeof outputs) != 0 || memcmp(&made, zeros, sizeof made) != 0;
}

static int names_the_fault(outcome expected, const char *message)
{
    if (expected == IS_NULL) return strstr(message, "null") || strstr(message, "there are no");
    if (expected == IS_OTHER_KIND) return strstr(message, "another kind") != NULL;
    return strstr(message, "-1") || strstr(message, "-2147483648");
}

static int n_trials, n_faults;

static void judge(outcome expected, int32_t status, const char *call)
{
    const char *fault = NULL, *message = status == INLAY_OK ? "" : inlay_last_error();
    if (status == INLAY_ERROR_INTERNAL) fault = "panics";
    else if (status != INLAY_OK && has_output()) fault = "fails, but writes an output";
    else if (expected != SURVIVES && status != INLAY_ERROR_ARGUMENT) fault = "is not refused";
    else if (expected != SURVIVES && !names_the_fault(expected, message)) fault = "blames another";
    if (fault) fprintf(stderr, "%s %s: %s\n", call, fault, message);
    n_trials++;
    n_faults += fault != NULL;
    if (fault || status == INLAY_OK) {
        drop_handles();
        memset(outputs, 0, sizeof outputs);
    }
}

#define TRY(expected, call) judge(expected, call, #call)

static int finish(void)
{
    drop_handles();
    inlay_mesh_destroy(original);
    printf("%d trials\n", n_trials);
    return n_faults > 0;
}
