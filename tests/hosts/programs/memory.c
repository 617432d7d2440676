/* Tries each call that can allocate in proportion to the mesh without the memory for it. The
 * arguments name a scene and its mesh. Curves are short, so that only the mesh's size makes an
 * array large. A check for room for many features hides smaller needs, so both meshes are tried. */
#include "memory_host.h"

static void creation(void)
{
    const inlay_curve *family[] = {curve};
    TRY(inlay_mesh_create_rectangle(0, 0, SIDE, SIDE, 1, INLAY_PATTERN_CARTESIAN, 0, &made));
    drop_made();
    TRY(inlay_mesh_create(n_vertices, xy, n_triangles, triangles, 0, &made));
    drop_made();
    TRY(inlay_mesh_create_for_curves(0, 0, SIDE, SIDE, 2, 1, family, 0, NULL, &made));
    drop_made();
}

static void contours(void)
{
    const int32_t n = SIDE;
    const double corners[][2] = {{0, 0}, {SIDE, 0}, {SIDE, SIDE}, {0, SIDE}, {0, 0}};
    for (int32_t i = 0; i < 2 * n; i++) {
        const int32_t side = i / 2 / (n / 4), step = i / 2 % (n / 4), axis = i % 2;
        const double from = corners[side][axis], to = corners[side + 1][axis];
        reals[i] = from + (to - from) * step / (n / 4);
    }
    TRY(inlay_mesh_create_from_contours(1, &n, reals, 0, NULL, &made));
}

static void getters(void)
{
    const double half = 0.5;
    OK(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    read_mesh();
    TRY(inlay_mesh_get_vertices(mesh, ROOM, reals));
    TRY(inlay_mesh_get_triangles(mesh, ROOM, integers));
    TRY(inlay_mesh_get_regions(mesh, ROOM, integers));
    TRY(inlay_mesh_get_neighbours(mesh, ROOM, integers));
    TRY(inlay_mesh_get_edge_tags(mesh, ROOM, integers, more_integers, &count));
    TRY(inlay_mesh_get_edge_sides(mesh, n_edges, edges, integers));
    TRY(inlay_mesh_get_quality(mesh, "min_angle", reals, integers));
    TRY(inlay_mesh_locate_points(mesh, n_vertices, xy, integers, more_reals));
    TRY(inlay_mesh_get_region_triangles(mesh, is_crowded, ROOM, integers, &count));
    TRY(inlay_mesh_get_region_vertices(mesh, is_crowded, ROOM, integers, &count));
    TRY(inlay_mesh_get_curve_edges(mesh, TAG, ROOM, integers, &count));
    TRY(inlay_mesh_get_curve_sides(mesh, TAG, ROOM, integers, &count));
    TRY(inlay_mesh_get_curve_vertices(mesh, TAG, ROOM, integers, reals, more_reals, &count));
    TRY(inlay_mesh_get_curve_edge_points(mesh, TAG, 1, &half, ROOM, reals, &count));
    TRY(inlay_mesh_extract_curve(mesh, TAG, &contour));
    TRY(inlay_mesh_check_conforming(mesh, moved, NULL, ROOM, integers, more_integers, reals, &count));
}

static void setters(void)
{
    TRY(inlay_mesh_set_regions(mesh, n_triangles, chequered()));
    TRY(inlay_mesh_lock_region(mesh, 1));
    TRY(inlay_mesh_unlock_all(mesh));
    TRY(inlay_mesh_set_regions(mesh, n_triangles, all_of(0)));
    new_mesh();
    TRY(inlay_mesh_add_edge_tags(mesh, n_edges, edges, all_of(OTHER_TAG)));
    TRY(inlay_mesh_lock_tag(mesh, OTHER_TAG));
    TRY(inlay_mesh_lock_boundary(mesh));
    TRY(inlay_mesh_remove_edge_tag(mesh, OTHER_TAG));
    new_mesh();
    TRY(inlay_mesh_lock_edges(mesh, n_edges, edges));
    TRY(inlay_mesh_lock_vertices(mesh, n_vertices, indices));
    TRY(inlay_mesh_lock_triangles(mesh, n_triangles, indices));
    TRY(inlay_mesh_extract_region(mesh, 0, &made));
}

static void try_copies(void)
{
    TRY(inlay_mesh_clone(mesh, &made));
    drop_made();
    TRY(inlay_mesh_save_checkpoint(mesh, sizeof saved, saved, &n_saved));
    TRY(inlay_mesh_load_checkpoint(n_saved, saved, &made));
    drop_made();
}

static void time_loop(void)
{
    const inlay_curve *one[] = {curve}, *next[] = {moved};
    const int32_t tag = TAG;
    TRY(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    TRY(inlay_mesh_move_curve(mesh, moved, TAG, NULL));
    TRY(inlay_mesh_remove_curve(mesh, TAG));
    TRY(inlay_mesh_conform_curve(mesh, curve, TAG, NULL));
    OK(inlay_mesh_remove_curve(mesh, TAG));
    TRY(inlay_mesh_conform_curves(mesh, 1, one, &tag, NULL));
    OK(inlay_mesh_remove_curve(mesh, TAG));
    TRY(inlay_mesh_insert_curves(mesh, 1, one, &tag, NULL));
    TRY(inlay_mesh_move_curves(mesh, 1, next, &tag, NULL));
    TRY(inlay_mesh_commit(mesh));
    TRY(inlay_mesh_adopt_curve(mesh, TAG, NULL));
    TRY(inlay_mesh_open_crack(mesh, TAG));
    TRY(inlay_mesh_get_crack_pairs(mesh, TAG, ROOM, integers, &count));
    shifted();
    TRY(inlay_mesh_set_vertices(mesh, n_vertices, xy));
    shifted();
    TRY(inlay_mesh_move_vertices(mesh, n_vertices, indices, xy));
    try_copies();
}

/* The curve cuts off a corner, and closes outside the mesh. */
static void inside_region(void)
{
    const double corners[] = {-5, 15.3, 15.3, -5, 2 * SIDE, -5, 2 * SIDE, 2 * SIDE, -5, 2 * SIDE};
    OK(inlay_curve_create_polyline(5, corners, NULL, 1, &contour));
    OPTIONS("inside_region", "1");
    TRY(inlay_mesh_insert_curve(mesh, contour, TAG, options));
    OK(inlay_mesh_take_change(mesh, &change));
    TRY(inlay_mesh_clone(mesh, &made));
    TRY(inlay_mesh_remove_curve(mesh, TAG));
    inlay_mesh_destroy(mesh);
    mesh = made;
    TRY(inlay_mesh_commit(mesh));
    TRY(inlay_mesh_adopt_curve(mesh, TAG, NULL));
}

/* The region lies inside a long curve, whose own arrays are large. */
static void enclose_most_cells(void)
{
    inlay_curve *circle;
    OPTIONS("inside_region", "1");
    OK(inlay_curve_create_arc(SIDE / 2, SIDE / 2, 0.45 * SIDE, 0, 6.283185307179586, &circle));
    OK(inlay_mesh_insert_curve(mesh, circle, OTHER_TAG, options));
    inlay_curve_destroy(circle);
}

static void level_sets(void)
{
    for (int32_t v = 0; v < n_vertices; v++) {
        const double x = xy[2 * v] - 20, y = xy[2 * v + 1] - 20;
        reals[v] = v % 3 == 0 && y > 20 ? -1e-7 : x * x + y * y - 50;
    }
    OPTIONS("close_level_set", "1", "level_set_smoothing", "2");
    TRY(inlay_curve_create_from_level_set(mesh, n_vertices, reals, 0, options, &contour));
}

static void try_records(void)
{
    inlay_change_destroy(change);
    change = NULL;
    TRY(inlay_mesh_take_change(mesh, &change));
    TRY(inlay_change_get_vertices(change, ROOM, integers, reals, &count));
    TRY(inlay_change_get_triangles(change, ROOM, integers, more_integers, &count));
    TRY(inlay_change_get_regions(change, ROOM, integers, more_integers, &count));
    TRY(inlay_change_get_neighbours(change, ROOM, integers, more_integers, &count));
    TRY(inlay_change_get_vertex_map(change, ROOM, integers, more_integers, &count));
    TRY(inlay_change_get_triangle_map(change, ROOM, integers, more_integers, &count));
    TRY(inlay_change_get_added_edge_tags(change, ROOM, integers, more_integers, &count));
    TRY(inlay_change_get_removed_edge_tags(change, ROOM, integers, more_integers, &count));
    /* A change outlives its mesh, and without one the state is quick to hash. */
    inlay_mesh_destroy(mesh);
    mesh = NULL;
}

static void try_transfers(void)
{
    TRY(inlay_change_transfer_vertex_field(change, 1, options, ROOM, field));
    TRY(inlay_change_transfer_cell_field(change, 1, options, ROOM, field));
    TRY(inlay_change_get_vertex_mass_defect(change, 1, ROOM, field, options, 1, reals));
    TRY(inlay_change_get_cell_mass_defect(change, 1, ROOM, field, options, 1, reals));
    TRY(inlay_change_get_overlaps(change, options, ROOM, integers, more_integers, reals,
            more_reals, &count));
}

static void try_every_mode(void)
{
    OPTIONS("vertex_transfer", "interpolate");
    try_transfers();
    TRY(inlay_change_transfer_vertex_labels(change, 1, options, ROOM, labels));
    TRY(inlay_change_transfer_cell_labels(change, 1, options, ROOM, labels));
    TRY(inlay_change_evaluate_vertex_field(change, 1, ROOM, field, options, ROOM, integers, reals,
            &count));
    TRY(inlay_change_evaluate_cell_field(change, 1, ROOM, field, options, ROOM, integers, reals,
            &count));
    TRY(inlay_change_evaluate_vertex_labels(change, 1, ROOM, labels, options, ROOM, integers,
            more_integers, &count));
    TRY(inlay_change_evaluate_cell_labels(change, 1, ROOM, labels, options, ROOM, integers,
            more_integers, &count));
    OPTIONS("same_side", "1");
    try_transfers();
    OPTIONS("vertex_transfer", "conservative", "transfer_order", "2", "symmetry_axis", "x",
            "same_side", "1");
    try_transfers();
}

static void change_of_motion(void)
{
    OK(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    shifted();
    OK(inlay_mesh_set_vertices(mesh, n_vertices, xy));
    try_records();
    try_every_mode();
}

static void change_of_regions(void)
{
    enclose_most_cells();
    try_records();
    try_every_mode();
}

/* Each of these calls closes off the edits before it, which here span most of the mesh. */
static void stages(void)
{
    enclose_most_cells();
    try_copies();
    read_mesh();
    OK(inlay_mesh_get_regions(mesh, ROOM, integers));
    TRY(inlay_mesh_set_regions(mesh, n_triangles, integers));
    try_copies();
    new_mesh();
    enclose_most_cells();
    shifted();
    TRY(inlay_mesh_set_vertices(mesh, n_vertices, xy));
    OK(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    try_records();
    TRY(inlay_change_transfer_cell_field(change, 1, NULL, ROOM, field));
    new_mesh();
    enclose_most_cells();
    TRY(inlay_mesh_open_crack(mesh, OTHER_TAG));
    new_mesh();
    enclose_most_cells();
    TRY(inlay_mesh_commit(mesh));
}

static int32_t ramp(void *context, int32_t n, const double *points, double *sizes)
{
    (void)context;
    for (int32_t i = 0; i < n; i++) sizes[i] = 1 + 0.02 * points[2 * i] / SIDE;
    return 0;
}

static void deformation(void)
{
    const double target[] = {-0.25, -0.125};
    OK(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    TRY(inlay_mesh_deform_to_targets(mesh, 1, indices, target, NULL));
    new_mesh();
    TRY(inlay_mesh_deform(mesh, 0, NULL, NULL, 0, NULL, ramp, NULL, NULL));
    try_copies();
}

static void blocks(void)
{
    const double target[] = {-0.25, -0.125};
    inlay_mesh_destroy(mesh);
    mesh = NULL;
    for (int32_t v = 0; v < SIDE * SIDE; v++) xy[2 * v] = v % SIDE, xy[2 * v + 1] = v / SIDE;
    ramp(NULL, SIDE * SIDE, xy, reals);
    TRY(inlay_block_create(SIDE, SIDE, xy, 0, NULL, &block));
    TRY(inlay_block_deform(block, 1, indices, target, 0, NULL, NULL, NULL, NULL));
    TRY(inlay_block_deform_to_point_sizes(block, SIDE, SIDE, reals, NULL));
    TRY(inlay_block_get_points(block, SIDE, SIDE, reals));
}

static void try_format(const inlay_mesh *shown, const char *path)
{
    inlay_file *written = file;
    TRY(inlay_file_write(written, shown, path, options));
    TRY(inlay_file_read(path, NULL, &file));
    inlay_file_destroy(file);
    file = written;
}

static void files(void)
{
    const char *paths[] = {"a.msh", "a.mesh", "a.su2", "a.node", "a.vtk", "a.vtu"};
    TRY(inlay_mesh_write(mesh, "b.msh", NULL));
    /* Files only read the mesh, and without it the state is quick to hash. */
    const inlay_mesh *shown = mesh;
    mesh = NULL;
    TRY(inlay_mesh_read("b.msh", 0, NULL, &made));
    drop_made();
    OK(inlay_file_read("b.msh", NULL, &file));
    TRY(inlay_mesh_create_from_file(file, 0, &made));
    TRY(inlay_file_set_field(file, INLAY_FIELD_VERTEX, "u", 2, n_vertices, xy));
    TRY(inlay_file_set_field(file, INLAY_FIELD_CELL, "p", 1, n_triangles, field));
    TRY(inlay_file_get_field(file, INLAY_FIELD_CELL, "p", 1, ROOM, reals));
    OPTIONS("file_encoding", "text");
    for (int i = 0; i < 6; i++) try_format(shown, paths[i]);
    OPTIONS("file_encoding", "binary");
    try_format(shown, "c.msh");
    try_format(shown, "c.meshb");
    try_format(shown, "c.vtk");
    try_format(shown, "c.vtu");
    OPTIONS("gmsh_version", "2.2");
    try_format(shown, "d.msh");
    OPTIONS("file_encoding", "appended", "compress", "1");
    try_format(shown, "d.vtu");
}

static void pictures(void)
{
    OK(inlay_mesh_insert_curve(mesh, curve, TAG, NULL));
    TRY(inlay_mesh_write(mesh, "raster.svg", NULL));
    OPTIONS("colour_by", "region", "max_drawn_cells", "1000000", "panels", "after");
    TRY(inlay_mesh_write(mesh, "paths.svg", options));
    OPTIONS("colour_by", "angle", "zoom", "change");
    TRY(inlay_mesh_write(mesh, "detail.svg", options));
}

static void drop_part_change(void)
{
    inlay_part_change_destroy(part_change);
    part_change = NULL;
}

static void parts(void)
{
    inlay_communicator *alone;
    inlay_mesh_destroy(mesh);
    mesh = NULL;
    OK(inlay_communicator_create(0, 1, &alone));
    for (int32_t i = 0; i < ROOM; i++) ids[i] = i, more_integers[i] = OTHER_TAG;
    const int32_t *regions = is_crowded ? chequered() : NULL, n_tags = is_crowded ? n_edges / 2 : 1;
    TRY(inlay_part_create(alone, n_vertices, xy, ids, n_triangles, triangles, ids, regions, n_tags,
            upper_edges(), more_integers, 0, &part));
    TRY(inlay_part_insert_curve(part, alone, curve, TAG, NULL, &part_change));
    drop_part_change();
    TRY(inlay_part_move_curve(part, alone, moved, TAG, NULL, &part_change));
    drop_part_change();
    TRY(inlay_part_get_vertices(part, ROOM, reals));
    TRY(inlay_part_get_triangles(part, ROOM, integers));
    TRY(inlay_part_get_regions(part, ROOM, integers));
    TRY(inlay_part_get_vertex_ids(part, ROOM, long_integers));
    TRY(inlay_part_get_triangle_ids(part, ROOM, long_integers));
    TRY(inlay_part_get_edge_tags(part, ROOM, integers, more_integers, &count));
    TRY(inlay_part_find_vertices(part, n_vertices, ids, integers));
    TRY(inlay_part_find_triangles(part, n_triangles, ids, integers));
    TRY(inlay_part_remove_curve(part, alone, TAG, &part_change));
    drop_part_change();
    TRY(inlay_part_conform_curve(part, alone, curve, TAG, NULL, &part_change));
    drop_part_change();
    OK(inlay_part_remove_curve(part, alone, TAG, &part_change));
    TRY(inlay_part_lock_region(part, alone, is_crowded));
    TRY(inlay_part_lock_tag(part, alone, OTHER_TAG));
    TRY(inlay_part_lock_boundary(part, alone));
    TRY(inlay_part_unlock_all(part, alone));
}

int main(int n_arguments, char **arguments)
{
    const double points[] = {4.3, 5.1, 13.2, 4.4, 15.1, 11.7, 10.2, 15.3, 5.4, 13.9};
    const double next[] = {4.9, 5.3, 13.7, 4.9, 15.9, 12.1, 10.6, 15.8, 5.6, 14.2};
    REQUIRE(n_arguments == 3);
    OK(inlay_curve_create_spline(5, points, NULL, 1, &curve));
    OK(inlay_curve_create_spline(5, next, NULL, 1, &moved));
    for (int32_t i = 0; i < ROOM; i++) indices[i] = i, field[i] = labels[i] = i % 7;
    new_mesh();
    is_crowded = strcmp(arguments[2], "crowded") == 0;
    if (is_crowded) crowd_with_features();
#define SCENE(name, kind) if (!strcmp(arguments[1], #name) && !strcmp(arguments[2], #kind)) name()
    SCENE(creation, plain);
    SCENE(contours, plain);
    SCENE(getters, plain);
    SCENE(getters, crowded);
    SCENE(setters, plain);
    SCENE(time_loop, plain);
    SCENE(time_loop, crowded);
    SCENE(inside_region, plain);
    SCENE(level_sets, plain);
    SCENE(change_of_motion, plain);
    SCENE(change_of_motion, crowded);
    SCENE(change_of_regions, plain);
    SCENE(stages, plain);
    SCENE(deformation, plain);
    SCENE(blocks, plain);
    SCENE(files, plain);
    SCENE(files, crowded);
    SCENE(pictures, plain);
    SCENE(pictures, crowded);
    SCENE(parts, plain);
    SCENE(parts, crowded);
    printf("%d refusals, %d faults\n", trial.n_refusals, trial.n_faults);
    return trial.n_faults > 0 || trial.n_refusals == 0;
}
