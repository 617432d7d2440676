/* Inlay: makes a 2D triangle mesh follow curves. Generated from src/ffi; do not edit.
 *
 * Every call returns a status, but for the destroyers and the two text getters. A failed call
 * changes nothing; inlay_last_error() says why it failed. Arrays are copied. An output array comes
 * with its capacity in entities, unless the inputs fix its size, and with capacity 0 a call that
 * has a `count` gives just that. A text's count includes the closing NUL. An index that is "none"
 * is the index base minus 1. NULL options mean the defaults; in a move, the curve's own. */

#ifndef INLAY_H
#define INLAY_H

#include <stdint.h>

/**
 * The call succeeded.
 */
#define INLAY_OK 0

/**
 * An argument or option is null, out of range or unknown.
 */
#define INLAY_ERROR_ARGUMENT 1

/**
 * The mesh is malformed.
 */
#define INLAY_ERROR_MESH 2

/**
 * The curve is malformed, or misses the mesh.
 */
#define INLAY_ERROR_CURVE 3

/**
 * The request is well formed, but has no answer.
 */
#define INLAY_ERROR_INFEASIBLE 4

/**
 * A limit on size, quality or memory would be broken.
 */
#define INLAY_ERROR_LIMIT 5

/**
 * A file cannot be read or written.
 */
#define INLAY_ERROR_FILE 6

/**
 * A callback failed or cancelled.
 */
#define INLAY_ERROR_CALLBACK 7

/**
 * A fault in Inlay.
 */
#define INLAY_ERROR_INTERNAL 8

/**
 * The error names no entity.
 */
#define INLAY_ENTITY_NONE 0

/**
 * A vertex, in the mesh's index base.
 */
#define INLAY_ENTITY_VERTEX 1

/**
 * A triangle, in the mesh's index base.
 */
#define INLAY_ENTITY_TRIANGLE 2

/**
 * A row of a list of edges, in the mesh's index base.
 */
#define INLAY_ENTITY_EDGE 3

/**
 * A point of a curve or a value of a list; the first is 1.
 */
#define INLAY_ENTITY_ITEM 4

/**
 * A tag.
 */
#define INLAY_ENTITY_TAG 5

/**
 * A line of a file; the first is 1.
 */
#define INLAY_ENTITY_LINE 6

/**
 * Squares, each cut along its rising diagonal.
 */
#define INLAY_PATTERN_CARTESIAN 0

/**
 * Rows of equilateral triangles, with half of one at either end.
 */
#define INLAY_PATTERN_EQUILATERAL 1

/**
 * One vertex moves to each hardpoint and the others stay, with the least sum of squared moves.
 */
#define INLAY_FIT_SNAP 1

/**
 * Each interval between hardpoints gets its fairest share of the edges, stretched to fit.
 */
#define INLAY_FIT_SMOOTH 2

/**
 * A field with a row for each vertex.
 */
#define INLAY_FIELD_VERTEX 0

/**
 * A field with a row for each triangle.
 */
#define INLAY_FIELD_CELL 1

/**
 * A structured grid of `ni` by `nj` points, for deformation.
 */
typedef struct inlay_block inlay_block;

/**
 * Everything that happened to a mesh between two calls of `inlay_mesh_take_change`. It owns its
 * data, and stays usable after the mesh is gone.
 */
typedef struct inlay_change inlay_change;

/**
 * The ranks that share a mesh, and the callbacks by which they reach each other. For MPI,
 * `inlay_mpi_create` of inlay_mpi.h makes one. A call that takes a communicator is collective:
 * all ranks make it, and it succeeds on all or on none.
 */
typedef struct inlay_communicator inlay_communicator;

/**
 * Hardpoints, where a vertex must lie, and locked intervals between them, where none may.
 */
typedef struct inlay_constraints inlay_constraints;

/**
 * A plane curve, in one piece or several. It never changes once it is made.
 */
typedef struct inlay_curve inlay_curve;

/**
 * Vertices that meet some constraints.
 */
typedef struct inlay_distribution inlay_distribution;

/**
 * The content of a mesh file: its mesh, its fields, and notes on what was left out.
 */
typedef struct inlay_file inlay_file;

/**
 * The caller's background mesh, and the curves placed on it.
 */
typedef struct inlay_mesh inlay_mesh;

/**
 * Settings by key. Each call reads the ones that concern it.
 */
typedef struct inlay_options inlay_options;

/**
 * One rank's part of a mesh that is divided among several. docs/mpi.md describes its use.
 */
typedef struct inlay_part inlay_part;

/**
 * What one operation did to a rank's part. It owns its data, and stays usable after the part has
 * changed again or is gone.
 */
typedef struct inlay_part_change inlay_part_change;

/**
 * Told the fraction of a long call that is done. A status other than 0 cancels the call.
 */
typedef int32_t (*inlay_progress_function)(void *context, double fraction);

/**
 * Gives the point of a curve at each parameter. A status other than 0 fails the call.
 *
 * - `parameters[n]`: where the curve is wanted, in no order.
 * - `xy[n][2]`: receives the points.
 */
typedef int32_t (*inlay_curve_function)(void *context,
                                        int32_t n,
                                        const double *parameters,
                                        double *xy);

/**
 * Gives the relative cell area at each place. Only ratios matter. A status other than 0 fails the
 * call. It must not use the mesh or block of that call.
 *
 * - `xy[n][2]`: the places.
 * - `sizes[n]`: receives a positive number for each.
 */
typedef int32_t (*inlay_size_function)(void *context, int32_t n, const double *xy, double *sizes);

/**
 * Gives the measure, such as the arc length, of each value. It must rise strictly with the value.
 * A status other than 0 fails the call.
 *
 * - `values[n]`: where the measure is wanted.
 * - `measures[n]`: receives the measures.
 */
typedef int32_t (*inlay_measure_function)(void *context,
                                          int32_t n,
                                          const double *values,
                                          double *measures);

/**
 * Replaces each value by its minimum over all ranks, as `MPI_Allreduce` does.
 *
 * - `values[n]` in place: the values.
 */
typedef int32_t (*inlay_minimum_function)(void *context, int32_t n, int64_t *values);

/**
 * Sends one number to each rank and receives one from each, as `MPI_Alltoall` does.
 *
 * - `sent[n_ranks]`: what goes to each.
 * - `received[n_ranks]`: what comes from each.
 */
typedef int32_t (*inlay_all_to_all_function)(void *context,
                                             int32_t n_ranks,
                                             const int32_t *sent,
                                             int32_t *received);

/**
 * Sends a message to each of some other ranks, receives one from each of some, and waits for all
 * of them. Only those ranks take part. Messages between two ranks must arrive in order. Each
 * is under 2 GiB, so its size is a count that MPI takes.
 *
 * - `targets[n_targets]`: the ranks to send to.
 * - `sent_sizes[n_targets]`: the bytes of each message.
 * - `sent[sent_size]`: the messages, one after another.
 * - `sources[n_sources]`: the ranks to receive from.
 * - `received_sizes[n_sources]`: the bytes of each message.
 * - `received[received_size]`: room for the messages, one after another.
 */
typedef int32_t (*inlay_exchange_function)(void *context,
                                           int32_t n_targets,
                                           const int32_t *targets,
                                           const int32_t *sent_sizes,
                                           int64_t sent_size,
                                           const void *sent,
                                           int32_t n_sources,
                                           const int32_t *sources,
                                           const int32_t *received_sizes,
                                           int64_t received_size,
                                           void *received);

/**
 * Frees what the other callbacks have used. Its status is ignored.
 */
typedef int32_t (*inlay_release_function)(void *context);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Creates options that hold the defaults.
 */
int32_t inlay_options_create(inlay_options **out);

/**
 * Sets an option to a real number. An unknown key is refused with the nearest known one.
 */
int32_t inlay_options_set_real(inlay_options *options, const char *key, double value);

/**
 * Sets an option to a whole number, or a flag to 0 or 1.
 */
int32_t inlay_options_set_integer(inlay_options *options, const char *key, int32_t value);

/**
 * Sets an option to a word or a text.
 */
int32_t inlay_options_set_text(inlay_options *options, const char *key, const char *value);

/**
 * Sets the callback that long calls report to, or clears it with NULL. It runs only inside calls
 * that are given these options, and must not use the mesh of that call.
 *
 * - `progress` or NULL, kept: the callback.
 */
int32_t inlay_options_set_progress(inlay_options *options,
                                   inlay_progress_function progress,
                                   void *context);

/**
 * Frees the options. NULL is allowed.
 */
void inlay_options_destroy(inlay_options *options);

/**
 * The message of this thread's last failed call, or "". It lasts until the next failure.
 */
const char *inlay_last_error(void);

/**
 * The library's version, as "major.minor.patch".
 */
const char *inlay_version(void);

/**
 * The entity that this thread's last error names: an `INLAY_ENTITY_` constant, and its number.
 */
int32_t inlay_error_get_entity(int32_t *kind, int32_t *number);

/**
 * The place of this thread's last error. If it has none, all three outputs are 0.
 */
int32_t inlay_error_get_place(int32_t *has_place, double *x, double *y);

/**
 * Makes `message` this thread's last error, and returns `error`, an `INLAY_ERROR_` status. Bindings
 * and other layers over Inlay report their own refusals with it.
 */
int32_t inlay_error_raise(int32_t error, const char *message);

/**
 * Sets the region of every triangle. Borders between regions keep their shape from then on. A
 * triangle that a placed curve has made or encloses must be given the region that it has.
 *
 * - `regions[n_triangles]`: any numbers.
 */
int32_t inlay_mesh_set_regions(inlay_mesh *mesh, int32_t n_triangles, const int32_t *regions);

/**
 * Adds tags to edges, which keep the ones that they have. Tagged edges keep their shape, and
 * their tags through every split. An edge that a placed curve has made is refused.
 *
 * - `edges[n][2]`: the two vertices of each edge.
 * - `tags[n]`: its tag.
 */
int32_t inlay_mesh_add_edge_tags(inlay_mesh *mesh,
                                 int32_t n,
                                 const int32_t *edges,
                                 const int32_t *tags);

/**
 * Takes a tag off all its edges.
 */
int32_t inlay_mesh_remove_edge_tag(inlay_mesh *mesh, int32_t tag);

/**
 * Names a region, for files. An empty name clears it.
 */
int32_t inlay_mesh_set_region_name(inlay_mesh *mesh, int32_t region, const char *name);

/**
 * Gives the name of a region, which is empty if it has none.
 *
 * - `name[capacity]`: receives it.
 */
int32_t inlay_mesh_get_region_name(const inlay_mesh *mesh,
                                   int32_t region,
                                   int32_t capacity,
                                   char *name,
                                   int32_t *count);

/**
 * Names a tag, for files. An empty name clears it.
 */
int32_t inlay_mesh_set_tag_name(inlay_mesh *mesh, int32_t tag, const char *name);

/**
 * Gives the name of a tag, which is empty if it has none.
 *
 * - `name[capacity]`: receives it.
 */
int32_t inlay_mesh_get_tag_name(const inlay_mesh *mesh,
                                int32_t tag,
                                int32_t capacity,
                                char *name,
                                int32_t *count);

/**
 * Keeps curves from moving or removing these vertices. Like every lock, it is refused for what a
 * placed curve has made or moved.
 *
 * - `vertices[n]`: those to lock.
 */
int32_t inlay_mesh_lock_vertices(inlay_mesh *mesh, int32_t n, const int32_t *vertices);

/**
 * Keeps curves from moving, splitting or removing these edges.
 *
 * - `edges[n][2]`: the two vertices of each edge.
 */
int32_t inlay_mesh_lock_edges(inlay_mesh *mesh, int32_t n, const int32_t *edges);

/**
 * Keeps curves from changing these triangles.
 *
 * - `triangles[n]`: those to lock.
 */
int32_t inlay_mesh_lock_triangles(inlay_mesh *mesh, int32_t n, const int32_t *triangles);

/**
 * Locks the edges that now have this tag.
 */
int32_t inlay_mesh_lock_tag(inlay_mesh *mesh, int32_t tag);

/**
 * Locks the triangles that are now in this region.
 */
int32_t inlay_mesh_lock_region(inlay_mesh *mesh, int32_t region);

/**
 * Locks every edge of the boundary.
 */
int32_t inlay_mesh_lock_boundary(inlay_mesh *mesh);

/**
 * Lifts every lock.
 */
int32_t inlay_mesh_unlock_all(inlay_mesh *mesh);

/**
 * Creates a curve of straight lines. Corners, and the ends of an open curve, become mesh vertices;
 * the other points only shape the curve. Repeated points count once.
 *
 * - `xy[n][2]`: the points, in order. A closed curve need not repeat its first.
 * - `is_corner[n]` or NULL: not 0 at a corner. With NULL, every point is one.
 */
int32_t inlay_curve_create_polyline(int32_t n,
                                    const double *xy,
                                    const int32_t *is_corner,
                                    int32_t closed,
                                    inlay_curve **out);

/**
 * Creates the interpolating cubic spline in chord length: C2 between corners, and periodic if it
 * is closed and has none. Repeated points count once.
 *
 * - `xy[n][2]`: the points, in order. A closed curve need not repeat its first.
 * - `is_corner[n]` or NULL: not 0 at a corner. With NULL, no point is one.
 */
int32_t inlay_curve_create_spline(int32_t n,
                                  const double *xy,
                                  const int32_t *is_corner,
                                  int32_t closed,
                                  inlay_curve **out);

/**
 * Creates a circular arc from the angle `start`, in radians, counterclockwise if `sweep` is
 * positive. A sweep of 2 pi gives a closed circle.
 */
int32_t inlay_curve_create_arc(double centre_x,
                               double centre_y,
                               double radius,
                               double start,
                               double sweep,
                               inlay_curve **out);

/**
 * Creates a curve by sampling a smooth function from the parameter `first` to `last`. It stays
 * within the distance `tolerance` of the function; 0 stands for 1e-8 of the curve's size. The
 * function is not called after this call returns. For corners, chain several curves.
 */
int32_t inlay_curve_create_parametric(inlay_curve_function curve_function,
                                      void *context,
                                      double first,
                                      double last,
                                      int32_t closed,
                                      double tolerance,
                                      inlay_curve **out);

/**
 * Creates one curve from open ones that meet end to end. A joint is a corner unless the tangents
 * agree there. The pieces may be destroyed afterwards.
 *
 * - `pieces[n]`: the curves, in order.
 */
int32_t inlay_curve_create_chain(int32_t n,
                                 const inlay_curve *const *pieces,
                                 int32_t closed,
                                 inlay_curve **out);

/**
 * Creates one curve from separate ones, to be placed under one tag. Arc length runs on through
 * the pieces, which may be destroyed afterwards.
 *
 * - `pieces[n]`: the curves, open or closed.
 */
int32_t inlay_curve_create_group(int32_t n, const inlay_curve *const *pieces, inlay_curve **out);

/**
 * Creates the same curve run backwards.
 */
int32_t inlay_curve_create_reversed(const inlay_curve *curve, inlay_curve **out);

/**
 * Creates the stretch of a curve from the arc length `first` to `last`. On a closed curve it may
 * pass the start, and one whole turn gives the closed curve with a new start.
 */
int32_t inlay_curve_create_part(const inlay_curve *curve,
                                double first,
                                double last,
                                inlay_curve **out);

/**
 * Creates the same shape with other given points, which the option "keep_points" makes the mesh's
 * vertices. Corners, and the ends of an open curve, are added to them.
 *
 * - `arc_lengths[n]`: where the points lie, rising.
 */
int32_t inlay_curve_create_with_given_points(const inlay_curve *curve,
                                             int32_t n,
                                             const double *arc_lengths,
                                             inlay_curve **out);

/**
 * Creates a curve from one of the separate pieces of another.
 */
int32_t inlay_curve_create_piece(const inlay_curve *curve,
                                 int32_t piece,
                                 int32_t index_base,
                                 inlay_curve **out);

/**
 * Frees the curve. NULL is allowed. A mesh that it was placed on keeps its own copy.
 */
void inlay_curve_destroy(inlay_curve *curve);

/**
 * Gives the whole arc length.
 */
int32_t inlay_curve_get_length(const inlay_curve *curve, double *length);

/**
 * Gives the number of separate pieces, and how many of them are closed. A chain is one piece.
 */
int32_t inlay_curve_get_counts(const inlay_curve *curve, int32_t *n_pieces, int32_t *n_closed);

/**
 * Gives the corners. The ends of an open piece are not among them.
 *
 * - `arc_lengths[capacity]`: receives their arc lengths, rising.
 */
int32_t inlay_curve_get_corners(const inlay_curve *curve,
                                int32_t capacity,
                                double *arc_lengths,
                                int32_t *count);

/**
 * Gives the points that the option "keep_points" makes vertices.
 *
 * - `arc_lengths[capacity]`: receives their arc lengths, rising.
 */
int32_t inlay_curve_get_given_points(const inlay_curve *curve,
                                     int32_t capacity,
                                     double *arc_lengths,
                                     int32_t *count);

/**
 * Gives points by arc length. That wraps on a single closed piece, and must otherwise lie between
 * 0 and the length.
 *
 * - `arc_lengths[n]`: where to evaluate.
 * - `xy[n][2]`: receives the points.
 */
int32_t inlay_curve_get_points(const inlay_curve *curve,
                               int32_t n,
                               const double *arc_lengths,
                               double *xy);

/**
 * Gives unit tangents by arc length; at a corner, the one that leaves it.
 *
 * - `arc_lengths[n]`: where to evaluate.
 * - `tangents[n][2]`: receives the tangents.
 */
int32_t inlay_curve_get_tangents(const inlay_curve *curve,
                                 int32_t n,
                                 const double *arc_lengths,
                                 double *tangents);

/**
 * Gives curvatures by arc length, positive where the curve turns left.
 *
 * - `arc_lengths[n]`: where to evaluate.
 * - `curvatures[n]`: receives the curvatures.
 */
int32_t inlay_curve_get_curvatures(const inlay_curve *curve,
                                   int32_t n,
                                   const double *arc_lengths,
                                   double *curvatures);

/**
 * Gives the caller's own parameter by arc length. It counts the points of a polyline or spline
 * from 0, and is the angle on an arc. Each piece of a chain or group keeps its own.
 *
 * - `arc_lengths[n]`: where to evaluate.
 * - `parameters[n]`: receives the parameters.
 */
int32_t inlay_curve_get_parameters(const inlay_curve *curve,
                                   int32_t n,
                                   const double *arc_lengths,
                                   double *parameters);

/**
 * Gives arc lengths by the caller's own parameter, which must take no value twice.
 *
 * - `parameters[n]`: values as `inlay_curve_get_parameters` gives them.
 * - `arc_lengths[n]`: receives the arc lengths.
 */
int32_t inlay_curve_get_arc_lengths(const inlay_curve *curve,
                                    int32_t n,
                                    const double *parameters,
                                    double *arc_lengths);

/**
 * Finds the closest point of the curve to each of some points.
 *
 * - `xy[n][2]`: the points.
 * - `arc_lengths[n]`: receives the arc length of each closest point.
 */
int32_t inlay_curve_find_closest(const inlay_curve *curve,
                                 int32_t n,
                                 const double *xy,
                                 double *arc_lengths);

/**
 * Measures all triangles. The keys are `min_angle` and `max_angle` in degrees, `min_altitude`,
 * `min_edge`, `max_edge`, `min_area`, `max_area`, `min_quality`, `mean_quality` and `area`.
 * `triangle` is where a least or greatest value is reached, and otherwise none.
 */
int32_t inlay_mesh_get_quality(const inlay_mesh *mesh,
                               const char *key,
                               double *value,
                               int32_t *triangle);

/**
 * Finds the triangle that holds each point; on an edge or a vertex, the lowest of those there.
 *
 * - `xy[n][2]`: the points.
 * - `triangles[n]`: receives the triangles, and none for a point outside the mesh.
 * - `weights[n][3]` or NULL: receives the weights of the triangle's vertices, or zeros.
 */
int32_t inlay_mesh_locate_points(const inlay_mesh *mesh,
                                 int32_t n,
                                 const double *xy,
                                 int32_t *triangles,
                                 double *weights);

/**
 * Gives the triangles across the sides of every triangle, and none on the boundary. Side k runs
 * from its k-th vertex to the next.
 *
 * - `capacity`: at least `n_triangles` of `inlay_mesh_get_counts`.
 * - `neighbours[capacity][3]`: receives them.
 */
int32_t inlay_mesh_get_neighbours(const inlay_mesh *mesh, int32_t capacity, int32_t *neighbours);

/**
 * Gives the triangles left and right of any edges, and none beyond the boundary.
 *
 * - `edges[n][2]`: the start and end of each edge.
 * - `triangles[n][2]`: receives the left one, and the right.
 */
int32_t inlay_mesh_get_edge_sides(const inlay_mesh *mesh,
                                  int32_t n,
                                  const int32_t *edges,
                                  int32_t *triangles);

/**
 * Creates a mesh of the triangles of one region, with their tags, locks and names. Placed curves
 * are tagged edges in it. `inlay_mesh_get_region_vertices` and
 * `inlay_mesh_get_region_triangles` give its maps to the parent.
 */
int32_t inlay_mesh_extract_region(const inlay_mesh *mesh, int32_t region, inlay_mesh **out);

/**
 * Gives the vertices of a region, in rising order, which is the order of the extracted mesh.
 *
 * - `vertices[capacity]`: receives them.
 */
int32_t inlay_mesh_get_region_vertices(const inlay_mesh *mesh,
                                       int32_t region,
                                       int32_t capacity,
                                       int32_t *vertices,
                                       int32_t *count);

/**
 * Gives the triangles of a region, in rising order, which is the order of the extracted mesh.
 *
 * - `triangles[capacity]`: receives them.
 */
int32_t inlay_mesh_get_region_triangles(const inlay_mesh *mesh,
                                        int32_t region,
                                        int32_t capacity,
                                        int32_t *triangles,
                                        int32_t *count);

/**
 * Creates a copy of a placed curve, such as one that was adopted or came from a checkpoint.
 */
int32_t inlay_mesh_extract_curve(const inlay_mesh *mesh, int32_t tag, inlay_curve **out);

/**
 * Gives the triangles beside each edge of `inlay_mesh_get_curve_edges`, and none beyond the
 * boundary.
 *
 * - `triangles[capacity][2]`: receives the left one, and the right.
 */
int32_t inlay_mesh_get_curve_sides(const inlay_mesh *mesh,
                                   int32_t tag,
                                   int32_t capacity,
                                   int32_t *triangles,
                                   int32_t *count);

/**
 * Gives points of the true curve along each edge of `inlay_mesh_get_curve_edges`: the nodes of
 * curved elements. `count` is the number of edges.
 *
 * - `fractions[n_fractions]`: of an edge's arc length, such as 1/2, or 1/3 and 2/3.
 * - `xy[capacity][n_fractions][2]`: receives the points.
 */
int32_t inlay_mesh_get_curve_edge_points(const inlay_mesh *mesh,
                                         int32_t tag,
                                         int32_t n_fractions,
                                         const double *fractions,
                                         int32_t capacity,
                                         double *xy,
                                         int32_t *count);

/**
 * Creates a mesh from arrays, which are checked and copied. Triangles may turn either way.
 * Unused vertices, coincident ones, pinch points and separate pieces are all kept.
 *
 * - `xy[n_vertices][2]`: the coordinates.
 * - `triangles[n_triangles][3]`: the vertices of each triangle, counted from `index_base`.
 */
int32_t inlay_mesh_create(int32_t n_vertices,
                          const double *xy,
                          int32_t n_triangles,
                          const int32_t *triangles,
                          int32_t index_base,
                          inlay_mesh **out);

/**
 * Creates a mesh of a rectangle, with edges as near to `size` as fills it exactly. `pattern` is
 * one of `INLAY_PATTERN_*`. The bottom, right, top and left sides get the tags 1 to 4.
 */
int32_t inlay_mesh_create_rectangle(double x_min,
                                    double y_min,
                                    double x_max,
                                    double y_max,
                                    double size,
                                    int32_t pattern,
                                    int32_t index_base,
                                    inlay_mesh **out);

/**
 * Gives the numbers of vertices and triangles.
 */
int32_t inlay_mesh_get_counts(const inlay_mesh *mesh, int32_t *n_vertices, int32_t *n_triangles);

/**
 * Gives the number that the mesh's indices count from: 0 or 1.
 */
int32_t inlay_mesh_get_index_base(const inlay_mesh *mesh, int32_t *base);

/**
 * Gives the coordinates of all vertices.
 *
 * - `capacity`: at least `n_vertices` of `inlay_mesh_get_counts`.
 * - `xy[capacity][2]`: receives them.
 */
int32_t inlay_mesh_get_vertices(const inlay_mesh *mesh, int32_t capacity, double *xy);

/**
 * Gives the vertices of all triangles.
 *
 * - `capacity`: at least `n_triangles` of `inlay_mesh_get_counts`.
 * - `triangles[capacity][3]`: receives them.
 */
int32_t inlay_mesh_get_triangles(const inlay_mesh *mesh, int32_t capacity, int32_t *triangles);

/**
 * Gives the region of every triangle: 0 unless one was set.
 *
 * - `capacity`: at least `n_triangles` of `inlay_mesh_get_counts`.
 * - `regions[capacity]`: receives them.
 */
int32_t inlay_mesh_get_regions(const inlay_mesh *mesh, int32_t capacity, int32_t *regions);

/**
 * Gives the tagged edges, sorted by tag. An edge has a row for each of its tags, a placed
 * curve's included, and runs the way that it was given.
 *
 * - `edges[capacity][2]`: receives the two vertices of each row.
 * - `tags[capacity]`: receives its tag.
 */
int32_t inlay_mesh_get_edge_tags(const inlay_mesh *mesh,
                                 int32_t capacity,
                                 int32_t *edges,
                                 int32_t *tags,
                                 int32_t *count);

/**
 * Gives a figure of the last operation that succeeded. docs/report.md lists the keys.
 */
int32_t inlay_mesh_get_report_real(const inlay_mesh *mesh, const char *key, double *value);

/**
 * Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded. A figure that
 * is not whole is refused.
 */
int32_t inlay_mesh_get_report_integer(const inlay_mesh *mesh, const char *key, int32_t *value);

/**
 * Gives the places that go with a figure of the report, such as where a target was missed.
 *
 * - `xy[capacity][2]`: receives them.
 */
int32_t inlay_mesh_get_report_places(const inlay_mesh *mesh,
                                     const char *key,
                                     int32_t capacity,
                                     double *xy,
                                     int32_t *count);

/**
 * Frees the mesh. NULL is allowed.
 */
void inlay_mesh_destroy(inlay_mesh *mesh);

/**
 * Makes the mesh follow a curve by remeshing the cells near it. The curve's edges get `tag`,
 * which must not be in use. What lies outside the mesh is clipped.
 */
int32_t inlay_mesh_insert_curve(inlay_mesh *mesh,
                                const inlay_curve *curve,
                                int32_t tag,
                                const inlay_options *options);

/**
 * Inserts several curves, all or none. They are spaced and improved as a whole, and their order
 * does not matter.
 *
 * - `curves[n]`: the curves.
 * - `tags[n]`: a different tag for each.
 */
int32_t inlay_mesh_insert_curves(inlay_mesh *mesh,
                                 int32_t n,
                                 const inlay_curve *const *curves,
                                 const int32_t *tags,
                                 const inlay_options *options);

/**
 * Gives a placed curve a new shape, by the method that placed it. Null options mean the curve's
 * own. A small step moves vertices, and keeps most of the connectivity. A move that is refused
 * leaves the old curve in place.
 */
int32_t inlay_mesh_move_curve(inlay_mesh *mesh,
                              const inlay_curve *curve,
                              int32_t tag,
                              const inlay_options *options);

/**
 * Moves several placed curves, all or none. With null options each keeps its own, and the cells
 * are improved to those of the lowest tag.
 *
 * - `curves[n]`: the new shapes.
 * - `tags[n]`: the tag of each.
 */
int32_t inlay_mesh_move_curves(inlay_mesh *mesh,
                               int32_t n,
                               const inlay_curve *const *curves,
                               const int32_t *tags,
                               const inlay_options *options);

/**
 * Takes a placed curve off the mesh. Removing the last one gives the background back, bit for bit.
 */
int32_t inlay_mesh_remove_curve(inlay_mesh *mesh, int32_t tag);

/**
 * Gives the tags of the placed curves.
 *
 * - `tags[capacity]`: receives them, rising.
 */
int32_t inlay_mesh_get_curve_tags(const inlay_mesh *mesh,
                                  int32_t capacity,
                                  int32_t *tags,
                                  int32_t *count);

/**
 * Gives the edges of a placed curve, directed and ordered along it. A clipped curve has several
 * chains: one ends where an edge's second vertex is not the next edge's first.
 *
 * - `edges[capacity][2]`: receives the vertices of each.
 */
int32_t inlay_mesh_get_curve_edges(const inlay_mesh *mesh,
                                   int32_t tag,
                                   int32_t capacity,
                                   int32_t *edges,
                                   int32_t *count);

/**
 * Gives the vertices of a placed curve, in order. One that the curve passes twice is listed
 * twice, but a closed chain does not repeat its first.
 *
 * - `vertices[capacity]`: receives the vertices.
 * - `arc_lengths[capacity]`: receives the arc length of each on the curve.
 * - `parameters[capacity]`: receives the curve's own parameter at each.
 */
int32_t inlay_mesh_get_curve_vertices(const inlay_mesh *mesh,
                                      int32_t tag,
                                      int32_t capacity,
                                      int32_t *vertices,
                                      double *arc_lengths,
                                      double *parameters,
                                      int32_t *count);

/**
 * Gives all that has happened to the mesh since the last change was taken, or since creation.
 */
int32_t inlay_mesh_take_change(inlay_mesh *mesh, inlay_change **out);

/**
 * Gives the numbers of vertices and triangles before and after the change.
 */
int32_t inlay_change_get_counts(const inlay_change *change,
                                int32_t *old_vertices,
                                int32_t *old_triangles,
                                int32_t *new_vertices,
                                int32_t *new_triangles);

/**
 * Tells whether a count, or the vertex numbers of any triangle, changed. If not, vertices have
 * at most moved: a solver can keep its matrix pattern, and use a grid velocity.
 */
int32_t inlay_change_get_reconnected(const inlay_change *change, int32_t *is_reconnected);

/**
 * Gives the vertex slots that differ, rising, with their new content.
 *
 * - `indices[capacity]`: the slots.
 * - `xy[capacity][2]`: their coordinates.
 */
int32_t inlay_change_get_vertices(const inlay_change *change,
                                  int32_t capacity,
                                  int32_t *indices,
                                  double *xy,
                                  int32_t *count);

/**
 * Gives the triangle slots that differ, rising, with their new content. A triangle differs if its
 * vertex numbers, its shape or its region do.
 *
 * - `indices[capacity]`: the slots.
 * - `triangles[capacity][3]`: their vertices.
 */
int32_t inlay_change_get_triangles(const inlay_change *change,
                                   int32_t capacity,
                                   int32_t *indices,
                                   int32_t *triangles,
                                   int32_t *count);

/**
 * Gives the same slots as `inlay_change_get_triangles`, with their new regions.
 *
 * - `indices[capacity]`: the slots.
 * - `regions[capacity]`: their regions.
 */
int32_t inlay_change_get_regions(const inlay_change *change,
                                 int32_t capacity,
                                 int32_t *indices,
                                 int32_t *regions,
                                 int32_t *count);

/**
 * Gives the triangles whose vertex numbers or neighbours differ, rising, with their neighbours.
 * Some of them are not listed by `inlay_change_get_triangles`.
 *
 * - `indices[capacity]`: the triangles.
 * - `neighbours[capacity][3]`: the triangle across the side from each vertex to the next, or
 *   the index base minus 1 on the boundary.
 */
int32_t inlay_change_get_neighbours(const inlay_change *change,
                                    int32_t capacity,
                                    int32_t *indices,
                                    int32_t *neighbours,
                                    int32_t *count);

/**
 * Gives the vertices that are gone or renumbered, rising, and then those that are new. Every
 * other vertex has kept its index.
 *
 * - `old_indices[capacity]`: the index before, or the index base minus 1 for a new vertex.
 * - `new_indices[capacity]`: the index after, or the index base minus 1 for one that is gone.
 */
int32_t inlay_change_get_vertex_map(const inlay_change *change,
                                    int32_t capacity,
                                    int32_t *old_indices,
                                    int32_t *new_indices,
                                    int32_t *count);

/**
 * Gives the triangles that are gone or renumbered, rising, and then those that are new. A
 * triangle stays the same one while it joins the same vertices, even if they move.
 *
 * - `old_indices[capacity]`: the index before, or the index base minus 1 for a new triangle.
 * - `new_indices[capacity]`: the index after, or the index base minus 1 for one that is gone.
 */
int32_t inlay_change_get_triangle_map(const inlay_change *change,
                                      int32_t capacity,
                                      int32_t *old_indices,
                                      int32_t *new_indices,
                                      int32_t *count);

/**
 * Gives the rows that `inlay_mesh_get_edge_tags` gave before the change, and gives no longer.
 *
 * - `edges[capacity][2]`: the ends of each edge, in the old numbering.
 * - `tags[capacity]`: its tag.
 */
int32_t inlay_change_get_removed_edge_tags(const inlay_change *change,
                                           int32_t capacity,
                                           int32_t *edges,
                                           int32_t *tags,
                                           int32_t *count);

/**
 * Gives the rows that `inlay_mesh_get_edge_tags` gives after the change, and did not before.
 *
 * - `edges[capacity][2]`: the ends of each edge.
 * - `tags[capacity]`: its tag.
 */
int32_t inlay_change_get_added_edge_tags(const inlay_change *change,
                                         int32_t capacity,
                                         int32_t *edges,
                                         int32_t *tags,
                                         int32_t *count);

/**
 * Frees the change. NULL is allowed.
 */
void inlay_change_destroy(inlay_change *change);

/**
 * Makes the mesh follow a curve by moving the vertices near it; the connectivity stays. The
 * curve's edges get `tag`, which must not be in use. What lies outside the mesh is clipped. A mesh
 * too coarse for the curve gets `INLAY_ERROR_INFEASIBLE`, with the place and the size needed.
 */
int32_t inlay_mesh_conform_curve(inlay_mesh *mesh,
                                 const inlay_curve *curve,
                                 int32_t tag,
                                 const inlay_options *options);

/**
 * Conforms to several curves, all or none. Their order does not matter.
 *
 * - `curves[n]`: the curves.
 * - `tags[n]`: a different tag for each.
 */
int32_t inlay_mesh_conform_curves(inlay_mesh *mesh,
                                  int32_t n,
                                  const inlay_curve *const *curves,
                                  const int32_t *tags,
                                  const inlay_options *options);

/**
 * Tests the background against conditions 2 to 7 of Kim and Lew for a curve, and changes nothing.
 * There is a row for each condition that a cell breaks. Conforming often succeeds even then.
 *
 * - `triangles[capacity]`: receives the triangles of the background, rising.
 * - `conditions[capacity]`: receives the number of the condition that each breaks.
 * - `sizes[capacity]`: receives the longest edge with which each would pass, or 0 if it needs an
 *   acute angle instead.
 */
int32_t inlay_mesh_check_conforming(const inlay_mesh *mesh,
                                    const inlay_curve *curve,
                                    const inlay_options *options,
                                    int32_t capacity,
                                    int32_t *triangles,
                                    int32_t *conditions,
                                    double *sizes,
                                    int32_t *count);

/**
 * Creates a graded mesh of a rectangle that can conform to each of some curves in turn. No edge is
 * longer than `largest`. Curves that are to be placed at the same time go in as one group. The
 * bottom, right, top and left sides get the tags 1 to 4.
 *
 * - `curves[n]`: the family of curves.
 */
int32_t inlay_mesh_create_for_curves(double x_min,
                                     double y_min,
                                     double x_max,
                                     double y_max,
                                     double largest,
                                     int32_t n,
                                     const inlay_curve *const *curves,
                                     int32_t index_base,
                                     const inlay_options *options,
                                     inlay_mesh **out);

/**
 * Commits, and deforms the mesh so that the listed vertices, on the boundary or inside, reach
 * their targets exactly. No triangle folds. Other boundary vertices stay, unless the option
 * `boundary_motion` lets them slide.
 *
 * - `vertices[n]`: those that have targets.
 * - `xy[n][2]`: the targets.
 */
int32_t inlay_mesh_deform_to_targets(inlay_mesh *mesh,
                                     int32_t n,
                                     const int32_t *vertices,
                                     const double *xy,
                                     const inlay_options *options);

/**
 * Commits, and deforms the mesh so that each triangle's area, relative to its area before any
 * sizing, is in proportion to the function at its new place. So repeated calls do not compound.
 * Boundary vertices slide where the boundary is straight.
 */
int32_t inlay_mesh_deform_to_sizes(inlay_mesh *mesh,
                                   inlay_size_function size_function,
                                   void *context,
                                   const inlay_options *options);

/**
 * As `inlay_mesh_deform_to_sizes`, with the function that is linear between the vertices as they
 * now lie.
 *
 * - `sizes[n_vertices]`: a positive number for each vertex.
 */
int32_t inlay_mesh_deform_to_vertex_sizes(inlay_mesh *mesh,
                                          int32_t n_vertices,
                                          const double *sizes,
                                          const inlay_options *options);

/**
 * Deforms to targets and to sizes in one call, for adaptation on a moving domain. The sizes are
 * values or a function, and both may be absent.
 *
 * - `vertices[n]`: those that have targets.
 * - `xy[n][2]`: the targets.
 * - `sizes[n_sizes]` or NULL: a positive number for each vertex.
 * - `size_function` or NULL: the size function.
 */
int32_t inlay_mesh_deform(inlay_mesh *mesh,
                          int32_t n,
                          const int32_t *vertices,
                          const double *xy,
                          int32_t n_sizes,
                          const double *sizes,
                          inlay_size_function size_function,
                          void *context,
                          const inlay_options *options);

/**
 * Meshes the inside of closed contours, in any order and direction; nesting decides what is a
 * hole. Their nodes are the first vertices, and their edges exactly the boundary, with the tag 1
 * for the first contour and so on. A last point that repeats the first is left out.
 *
 * - `counts[n_contours]`: the number of points of each contour.
 * - `xy[sum(counts)][2]`: the points, one contour after another.
 */
int32_t inlay_mesh_create_from_contours(int32_t n_contours,
                                        const int32_t *counts,
                                        const double *xy,
                                        int32_t index_base,
                                        const inlay_options *options,
                                        inlay_mesh **out);

/**
 * Creates a block from a grid of points, of either hand, which is copied. Its points are numbered
 * from `index_base`, with i running fastest.
 *
 * - `xy[nj][ni][2]`: the coordinates.
 */
int32_t inlay_block_create(int32_t ni,
                           int32_t nj,
                           const double *xy,
                           int32_t index_base,
                           const inlay_options *options,
                           inlay_block **out);

/**
 * Gives the numbers of points along i and j.
 */
int32_t inlay_block_get_counts(const inlay_block *block, int32_t *ni, int32_t *nj);

/**
 * Gives the coordinates of all points. `ni` and `nj` must be the block's.
 *
 * - `xy[nj][ni][2]`: receives them.
 */
int32_t inlay_block_get_points(const inlay_block *block, int32_t ni, int32_t nj, double *xy);

/**
 * As `inlay_mesh_deform_to_targets`. No quadrilateral folds, and convex ones stay convex.
 *
 * - `points[n]`: the numbers of those that have targets.
 * - `xy[n][2]`: the targets.
 */
int32_t inlay_block_deform_to_targets(inlay_block *block,
                                      int32_t n,
                                      const int32_t *points,
                                      const double *xy,
                                      const inlay_options *options);

/**
 * As `inlay_mesh_deform_to_sizes`.
 */
int32_t inlay_block_deform_to_sizes(inlay_block *block,
                                    inlay_size_function size_function,
                                    void *context,
                                    const inlay_options *options);

/**
 * As `inlay_mesh_deform_to_vertex_sizes`.
 *
 * - `sizes[nj][ni]`: a positive number for each point.
 */
int32_t inlay_block_deform_to_point_sizes(inlay_block *block,
                                          int32_t ni,
                                          int32_t nj,
                                          const double *sizes,
                                          const inlay_options *options);

/**
 * As `inlay_mesh_deform`.
 *
 * - `points[n]`: the numbers of those that have targets.
 * - `xy[n][2]`: the targets.
 * - `sizes[n_sizes]` or NULL: a positive number for each point.
 * - `size_function` or NULL: the size function.
 */
int32_t inlay_block_deform(inlay_block *block,
                           int32_t n,
                           const int32_t *points,
                           const double *xy,
                           int32_t n_sizes,
                           const double *sizes,
                           inlay_size_function size_function,
                           void *context,
                           const inlay_options *options);

/**
 * Gives a figure of the last deformation that succeeded. docs/report.md lists the keys.
 */
int32_t inlay_block_get_report_real(const inlay_block *block, const char *key, double *value);

/**
 * Gives a count, or a yes or no as 1 or 0, of the last deformation that succeeded. A figure that
 * is not whole is refused.
 */
int32_t inlay_block_get_report_integer(const inlay_block *block, const char *key, int32_t *value);

/**
 * Gives the places that go with a figure of the report, such as that of the worst cell.
 *
 * - `xy[capacity][2]`: receives them.
 */
int32_t inlay_block_get_report_places(const inlay_block *block,
                                      const char *key,
                                      int32_t capacity,
                                      double *xy,
                                      int32_t *count);

/**
 * Frees the block. NULL is allowed.
 */
void inlay_block_destroy(inlay_block *block);

/**
 * Creates constraints on a range of values.
 *
 * - `hardpoints[n_hardpoints]`: rising values, with both ends of the range.
 * - `is_locked[n_hardpoints - 1]` or NULL: not 0 where the interval is to be a single edge.
 */
int32_t inlay_constraints_create(int32_t n_hardpoints,
                                 const double *hardpoints,
                                 const int32_t *is_locked,
                                 inlay_constraints **out);

/**
 * Creates constraints in the arc length of a curve. Its corners and ends are hardpoints, and so is
 * the start of a closed curve. The curve may be destroyed afterwards.
 */
int32_t inlay_constraints_create_on_curve(const inlay_curve *curve, inlay_constraints **out);

/**
 * Adds hardpoints. One within "hardpoint_tolerance" of an earlier one is that one.
 *
 * - `values[n]`: the hardpoints, in any order.
 */
int32_t inlay_constraints_add_hardpoints(inlay_constraints *constraints,
                                         int32_t n,
                                         const double *values,
                                         const inlay_options *options);

/**
 * Adds a hardpoint at the closest point of the curve to each of some points.
 *
 * - `xy[n][2]`: the points, in any order.
 */
int32_t inlay_constraints_add_points(inlay_constraints *constraints,
                                     int32_t n,
                                     const double *xy,
                                     const inlay_options *options);

/**
 * Prescribes the mesh on a piece: its vertices become hardpoints, and the intervals between them
 * are locked. Pieces may meet, and may overlap where they agree.
 *
 * - `values[n]`: the vertices of the piece, rising.
 */
int32_t inlay_constraints_fix_values(inlay_constraints *constraints,
                                     int32_t n,
                                     const double *values,
                                     const inlay_options *options);

/**
 * Prescribes the mesh on a piece of the curve, at its closest points to some points.
 *
 * - `xy[n][2]`: the vertices of the piece, in either direction along the curve.
 */
int32_t inlay_constraints_fix_points(inlay_constraints *constraints,
                                     int32_t n,
                                     const double *xy,
                                     const inlay_options *options);

/**
 * Gives the hardpoints and the locks.
 *
 * - `hardpoints[capacity]`: receives the hardpoints, rising.
 * - `is_locked[capacity]`: receives 1 where the interval after a hardpoint is locked, and else 0.
 */
int32_t inlay_constraints_get_hardpoints(const inlay_constraints *constraints,
                                         int32_t capacity,
                                         double *hardpoints,
                                         int32_t *is_locked,
                                         int32_t *count);

/**
 * Moves one vertex to each hardpoint and leaves the others, with the least sum of squared moves.
 *
 * - `proposed[n]`: vertices that rise from the first hardpoint to the last.
 * - `result[n]`: receives the vertices.
 */
int32_t inlay_constraints_solve_snap(const inlay_constraints *constraints,
                                     int32_t n,
                                     const double *proposed,
                                     const inlay_options *options,
                                     double *result);

/**
 * Gives each interval between hardpoints its fairest share of the edges, stretched to fit.
 *
 * - `proposed[n]`: vertices that rise from the first hardpoint to the last.
 * - `result[n]`: receives the vertices.
 */
int32_t inlay_constraints_solve_smooth(const inlay_constraints *constraints,
                                       int32_t n,
                                       const double *proposed,
                                       const inlay_options *options,
                                       double *result);

/**
 * Solves as `inlay_constraints_solve_snap` or `inlay_constraints_solve_smooth` does, by `fit`, and
 * keeps the whole solution: its values, points, mapping and cost.
 *
 * - `proposed[n]`: vertices that rise from the first hardpoint to the last. On a closed curve the
 *   last is the first again.
 */
int32_t inlay_constraints_solve(const inlay_constraints *constraints,
                                int32_t fit,
                                int32_t n,
                                const double *proposed,
                                const inlay_options *options,
                                inlay_distribution **out);

/**
 * Like `inlay_constraints_solve`, with distances taken in the parametrisation that a function
 * gives. The function is not called after this call returns.
 *
 * - `proposed[n]`: vertices that rise from the first hardpoint to the last.
 */
int32_t inlay_constraints_solve_measured(const inlay_constraints *constraints,
                                         int32_t fit,
                                         int32_t n,
                                         const double *proposed,
                                         inlay_measure_function measure_function,
                                         void *context,
                                         const inlay_options *options,
                                         inlay_distribution **out);

/**
 * Frees the constraints. NULL is allowed.
 */
void inlay_constraints_destroy(inlay_constraints *constraints);

/**
 * Gives the numbers of vertices and hardpoints.
 */
int32_t inlay_distribution_get_counts(const inlay_distribution *distribution,
                                      int32_t *n_vertices,
                                      int32_t *n_hardpoints);

/**
 * Gives the vertices as values; on a curve, as arc lengths.
 *
 * - `capacity`: at least `n_vertices` of `inlay_distribution_get_counts`.
 * - `values[capacity]`: receives them, rising.
 */
int32_t inlay_distribution_get_values(const inlay_distribution *distribution,
                                      int32_t capacity,
                                      double *values);

/**
 * Gives the vertices as points, if the constraints were on a curve. A hardpoint that was given as a
 * point on the curve comes back bit for bit, unless it merged with an earlier one.
 *
 * - `capacity`: at least `n_vertices` of `inlay_distribution_get_counts`.
 * - `xy[capacity][2]`: receives the points.
 */
int32_t inlay_distribution_get_points(const inlay_distribution *distribution,
                                      int32_t capacity,
                                      double *xy);

/**
 * Gives the vertex of each hardpoint.
 *
 * - `capacity`: at least `n_hardpoints` of `inlay_distribution_get_counts`.
 * - `vertices[capacity]`: receives their indices, from `index_base`.
 */
int32_t inlay_distribution_get_mapping(const inlay_distribution *distribution,
                                       int32_t index_base,
                                       int32_t capacity,
                                       int32_t *vertices);

/**
 * Gives what was made least: the sum of squared moves in snapping, and otherwise the sum over the
 * intervals of (share - edges)^2 / edges. It is 0 if the proposal met the constraints.
 */
int32_t inlay_distribution_get_cost(const inlay_distribution *distribution, double *cost);

/**
 * Creates a copy of a distribution's curve, whose given points are its vertices. Inserted with the
 * option "keep_points", it has them as its mesh vertices.
 */
int32_t inlay_curve_create_from_distribution(const inlay_distribution *distribution,
                                             inlay_curve **out);

/**
 * Frees the distribution. NULL is allowed.
 */
void inlay_distribution_destroy(inlay_distribution *distribution);

/**
 * Reads a mesh with its regions, edge tags and their names, from a Gmsh, Medit, SU2, Triangle,
 * legacy VTK or VTU file. For its fields too, use `inlay_file_read`.
 */
int32_t inlay_mesh_read(const char *path,
                        int32_t index_base,
                        const inlay_options *options,
                        inlay_mesh **out);

/**
 * Writes the format that the suffix names: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu; or .svg
 * for a picture of what the placed curves have changed. An existing file is replaced only once
 * the new one is whole.
 */
int32_t inlay_mesh_write(const inlay_mesh *mesh, const char *path, const inlay_options *options);

/**
 * Reads a curve from columns of x and y, a Selig or Lednicer airfoil, or GeoJSON. Closure and
 * corners are detected, unless the options `closed`, `corner_angle` and `curve_shape` set them.
 */
int32_t inlay_curve_read(const char *path, const inlay_options *options, inlay_curve **out);

/**
 * Creates an empty file, to hold fields for `inlay_file_write`.
 */
int32_t inlay_file_create(inlay_file **out);

/**
 * Reads all of a mesh file into memory, fields included.
 */
int32_t inlay_file_read(const char *path, const inlay_options *options, inlay_file **out);

/**
 * Creates the mesh of a file that was read. Its vertices and triangles are the rows of the fields.
 */
int32_t inlay_mesh_create_from_file(const inlay_file *file, int32_t index_base, inlay_mesh **out);

/**
 * Says what reading left out or had to guess.
 *
 * - `notes[capacity]`: receives a line for each note.
 */
int32_t inlay_file_get_notes(const inlay_file *file, int32_t capacity, char *notes, int32_t *count);

/**
 * Gives the number of fields at `location`, which is `INLAY_FIELD_VERTEX` or `INLAY_FIELD_CELL`.
 */
int32_t inlay_file_get_field_count(const inlay_file *file, int32_t location, int32_t *n_fields);

/**
 * Gives the name of one of the fields at `location`, which count from `index_base`.
 *
 * - `name[capacity]`: receives the name.
 */
int32_t inlay_file_get_field_name(const inlay_file *file,
                                  int32_t location,
                                  int32_t field,
                                  int32_t index_base,
                                  int32_t capacity,
                                  char *name,
                                  int32_t *count);

/**
 * Gives the rows of a field, and the values in each.
 */
int32_t inlay_file_get_field_shape(const inlay_file *file,
                                   int32_t location,
                                   const char *name,
                                   int32_t *n_rows,
                                   int32_t *n_components);

/**
 * Gives the values of a field. NaN stands where the file gave none.
 *
 * - `capacity`: at least `n_rows` of `inlay_file_get_field_shape`.
 * - `values[capacity][n_components]`: receives the rows.
 */
int32_t inlay_file_get_field(const inlay_file *file,
                             int32_t location,
                             const char *name,
                             int32_t n_components,
                             int32_t capacity,
                             double *values);

/**
 * Adds a field, or replaces the one of that name and location. With no rows, it removes it.
 *
 * - `values[n_rows][n_components]`: a row for each vertex or triangle of the mesh to be written.
 */
int32_t inlay_file_set_field(inlay_file *file,
                             int32_t location,
                             const char *name,
                             int32_t n_components,
                             int32_t n_rows,
                             const double *values);

/**
 * Writes `mesh` as `inlay_mesh_write` does, with the file's fields. A file that was read also
 * gives its version, its encoding and its constant z.
 */
int32_t inlay_file_write(const inlay_file *file,
                         const inlay_mesh *mesh,
                         const char *path,
                         const inlay_options *options);

/**
 * Frees the file's content. NULL is allowed.
 */
void inlay_file_destroy(inlay_file *file);

/**
 * Proposes `n` vertices with equal edges.
 *
 * - `values[n]`: receives them, rising from `first` to `last`.
 */
int32_t inlay_proposal_fill_uniform(double first, double last, int32_t n, double *values);

/**
 * Proposes `n` vertices, with each edge `ratio` times as long as the one before.
 *
 * - `values[n]`: receives them, rising from `first` to `last`.
 */
int32_t inlay_proposal_fill_ratio(double first,
                                  double last,
                                  double ratio,
                                  int32_t n,
                                  double *values);

/**
 * Proposes `n` vertices whose edges grow in a constant ratio. Give the length of the first edge or
 * of the last, and 0 for the other.
 *
 * - `values[n]`: receives them, rising from `first` to `last`.
 */
int32_t inlay_proposal_fill_geometric(double first,
                                      double last,
                                      double first_spacing,
                                      double last_spacing,
                                      int32_t n,
                                      double *values);

/**
 * Proposes `n` vertices by Vinokur's hyperbolic tangent, with the given lengths of the first and
 * last edges. A spacing of 0 leaves that end free.
 *
 * - `values[n]`: receives them, rising from `first` to `last`.
 */
int32_t inlay_proposal_fill_tanh(double first,
                                 double last,
                                 double first_spacing,
                                 double last_spacing,
                                 int32_t n,
                                 double *values);

/**
 * Proposes `n` vertices in the proportions of another distribution, turned end for end if
 * `is_reversed`. With half its edges every second vertex is kept; with twice, all are, and the new
 * ones follow its grading. Any other count works too.
 *
 * - `source[n_source]`: rising values, over any range.
 * - `values[n]`: receives the vertices, rising from `first` to `last`.
 */
int32_t inlay_proposal_fill_copy(double first,
                                 double last,
                                 int32_t n_source,
                                 const double *source,
                                 int32_t is_reversed,
                                 int32_t n,
                                 double *values);

/**
 * Makes the present mesh the background, and its placed curves ordinary tagged edges. No index
 * or coordinate changes.
 */
int32_t inlay_mesh_commit(inlay_mesh *mesh);

/**
 * Commits, and gives every vertex a new place, as a Lagrangian or ALE solver does. Fields ride
 * with their vertices and cells. It is refused if a triangle would be flat or folded.
 *
 * - `xy[n_vertices][2]`: the new coordinates.
 */
int32_t inlay_mesh_set_vertices(inlay_mesh *mesh, int32_t n_vertices, const double *xy);

/**
 * As `inlay_mesh_set_vertices`, for the listed vertices alone.
 *
 * - `vertices[n]`: those to move.
 * - `xy[n][2]`: their new coordinates.
 */
int32_t inlay_mesh_move_vertices(inlay_mesh *mesh,
                                 int32_t n,
                                 const int32_t *vertices,
                                 const double *xy);

/**
 * Creates a copy with the same curves, report and untaken change, for instance to retry a step.
 * The same calls on either then give the same bits.
 */
int32_t inlay_mesh_clone(const inlay_mesh *mesh, inlay_mesh **out);

/**
 * Commits, and opens the mesh along the edges with a tag, a placed curve's or the caller's. The
 * vertices keep the left face, and copies at the end of the array get the right one. A tip inside
 * the mesh stays whole, an end on the boundary is doubled, and where k branches meet there are k
 * vertices. Both faces have the tag.
 */
int32_t inlay_mesh_open_crack(inlay_mesh *mesh, int32_t tag);

/**
 * Gives the vertices that face each other across an opened crack. Faces are matched by their
 * coordinates, so ask before moving them apart.
 *
 * - `pairs[capacity][2]`: receives the vertex on the left face, and that on the right.
 */
int32_t inlay_mesh_get_crack_pairs(const inlay_mesh *mesh,
                                   int32_t tag,
                                   int32_t capacity,
                                   int32_t *pairs,
                                   int32_t *count);

/**
 * Makes the edges with a tag a placed curve, which can then be moved or removed like an inserted
 * one. It has a piece for each chain of edges between ends and branches. No vertex or triangle
 * changes.
 */
int32_t inlay_mesh_adopt_curve(inlay_mesh *mesh, int32_t tag, const inlay_options *options);

/**
 * Creates the contours at `level` of a vertex field, as one curve of as many pieces as there are,
 * perhaps none. The lower values lie on its left.
 *
 * - `values[n_vertices]`: the field.
 */
int32_t inlay_curve_create_from_level_set(const inlay_mesh *mesh,
                                          int32_t n_vertices,
                                          const double *values,
                                          double level,
                                          const inlay_options *options,
                                          inlay_curve **out);

/**
 * Saves the whole state: the background, the placed curves with their options, the report, and
 * the change that has not been taken. The bytes are the same on any processor.
 *
 * - `bytes[capacity]`: receives the checkpoint.
 */
int32_t inlay_mesh_save_checkpoint(const inlay_mesh *mesh,
                                   int64_t capacity,
                                   void *bytes,
                                   int64_t *count);

/**
 * Creates the mesh that was saved, on which the same calls give the same bits. A checkpoint that
 * is damaged, cut short or of a later format is refused with `INLAY_ERROR_FILE`.
 *
 * - `bytes[n_bytes]`: the checkpoint. Anything after its end is ignored.
 */
int32_t inlay_mesh_load_checkpoint(int64_t n_bytes, const void *bytes, inlay_mesh **out);

/**
 * Turns a vertex field on the old mesh into one on the new, in place. By default it is
 * interpolated, which is exact for linear fields and makes no new extrema.
 *
 * - `values[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_change_transfer_vertex_field(const inlay_change *change,
                                           int32_t n_components,
                                           const inlay_options *options,
                                           int32_t capacity,
                                           double *values);

/**
 * Turns cell averages on the old mesh into those on the new, in place. By default mass and bounds
 * are kept. Triangles that the change does not list are not written.
 *
 * - `values[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_change_transfer_cell_field(const inlay_change *change,
                                         int32_t n_components,
                                         const inlay_options *options,
                                         int32_t capacity,
                                         double *values);

/**
 * Carries whole numbers at the vertices across the change, in place. Each vertex gets the label
 * that would have the largest weight in `inlay_change_transfer_vertex_field`.
 *
 * - `labels[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_change_transfer_vertex_labels(const inlay_change *change,
                                            int32_t n_components,
                                            const inlay_options *options,
                                            int32_t capacity,
                                            int32_t *labels);

/**
 * Carries whole numbers in the triangles across the change, in place. Each triangle gets the label
 * that covers most of it; of equals, the lowest.
 *
 * - `labels[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_change_transfer_cell_labels(const inlay_change *change,
                                          int32_t n_components,
                                          const inlay_options *options,
                                          int32_t capacity,
                                          int32_t *labels);

/**
 * Gives just the slots that `inlay_change_transfer_vertex_field` would write, with their values.
 *
 * - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
 * - `indices[capacity]`: the slots, rising.
 * - `new_values[capacity][n_components]`: their values, packed whatever the strides.
 */
int32_t inlay_change_evaluate_vertex_field(const inlay_change *change,
                                           int32_t n_components,
                                           int32_t n_old,
                                           const double *values,
                                           const inlay_options *options,
                                           int32_t capacity,
                                           int32_t *indices,
                                           double *new_values,
                                           int32_t *count);

/**
 * Gives just the slots that `inlay_change_transfer_cell_field` would write, with their values.
 *
 * - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
 * - `indices[capacity]`: the slots, rising.
 * - `new_values[capacity][n_components]`: their values, packed whatever the strides.
 */
int32_t inlay_change_evaluate_cell_field(const inlay_change *change,
                                         int32_t n_components,
                                         int32_t n_old,
                                         const double *values,
                                         const inlay_options *options,
                                         int32_t capacity,
                                         int32_t *indices,
                                         double *new_values,
                                         int32_t *count);

/**
 * Gives just the slots that `inlay_change_transfer_vertex_labels` would write, with their values.
 *
 * - `labels[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
 * - `indices[capacity]`: the slots, rising.
 * - `new_labels[capacity][n_components]`: their labels, packed whatever the strides.
 */
int32_t inlay_change_evaluate_vertex_labels(const inlay_change *change,
                                            int32_t n_components,
                                            int32_t n_old,
                                            const int32_t *labels,
                                            const inlay_options *options,
                                            int32_t capacity,
                                            int32_t *indices,
                                            int32_t *new_labels,
                                            int32_t *count);

/**
 * Gives just the slots that `inlay_change_transfer_cell_labels` would write, with their values.
 *
 * - `labels[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
 * - `indices[capacity]`: the slots, rising.
 * - `new_labels[capacity][n_components]`: their labels, packed whatever the strides.
 */
int32_t inlay_change_evaluate_cell_labels(const inlay_change *change,
                                          int32_t n_components,
                                          int32_t n_old,
                                          const int32_t *labels,
                                          const inlay_options *options,
                                          int32_t capacity,
                                          int32_t *indices,
                                          int32_t *new_labels,
                                          int32_t *count);

/**
 * Gives the mass that `inlay_change_transfer_vertex_field` would add to each component: the
 * integral over the new dual cells less that over the old. Call it before the transfer.
 *
 * - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
 * - `capacity`: at least `n_components`.
 * - `defects[capacity]`: the mass gained; about an axis, that in one radian.
 */
int32_t inlay_change_get_vertex_mass_defect(const inlay_change *change,
                                            int32_t n_components,
                                            int32_t n_old,
                                            const double *values,
                                            const inlay_options *options,
                                            int32_t capacity,
                                            double *defects);

/**
 * Gives the mass that `inlay_change_transfer_cell_field` would add to each component: the
 * integral over the new triangles less that over the old. Call it before the transfer.
 *
 * - `values[n_old][n_components]` strided: those of the old mesh; `n_old` is at least its count.
 * - `capacity`: at least `n_components`.
 * - `defects[capacity]`: the mass gained; about an axis, that in one radian.
 */
int32_t inlay_change_get_cell_mass_defect(const inlay_change *change,
                                          int32_t n_components,
                                          int32_t n_old,
                                          const double *values,
                                          const inlay_options *options,
                                          int32_t capacity,
                                          double *defects);

/**
 * Gives the overlaps of old triangles with the listed new ones, by rising new triangle, for a
 * solver with a scheme of its own. The options `same_side` and `symmetry_axis` apply.
 *
 * - `old_triangles[capacity]`: the old triangle of each overlap.
 * - `new_triangles[capacity]`: its new triangle.
 * - `areas[capacity]`: its area or, about an axis, its volume in one radian.
 * - `centroids[capacity][2]`: its centroid, under the same weight.
 */
int32_t inlay_change_get_overlaps(const inlay_change *change,
                                  const inlay_options *options,
                                  int32_t capacity,
                                  int32_t *old_triangles,
                                  int32_t *new_triangles,
                                  double *areas,
                                  double *centroids,
                                  int32_t *count);

/**
 * Creates a communicator for message passing other than MPI's. Ranks count from 0. Unless there
 * is only one, set its minimum, its all-to-all and its exchange next.
 */
int32_t inlay_communicator_create(int32_t rank, int32_t n_ranks, inlay_communicator **out);

/**
 * Sets the communicator's minimum.
 *
 * - `minimum` kept: the callback.
 */
int32_t inlay_communicator_set_minimum(inlay_communicator *communicator,
                                       inlay_minimum_function minimum,
                                       void *context);

/**
 * Sets the communicator's all-to-all.
 *
 * - `all_to_all` kept: the callback.
 */
int32_t inlay_communicator_set_all_to_all(inlay_communicator *communicator,
                                          inlay_all_to_all_function all_to_all,
                                          void *context);

/**
 * Sets the communicator's exchange.
 *
 * - `exchange` kept: the callback.
 */
int32_t inlay_communicator_set_exchange(inlay_communicator *communicator,
                                        inlay_exchange_function exchange,
                                        void *context);

/**
 * Sets a callback that runs when the communicator is destroyed.
 *
 * - `release` or NULL, kept: the callback.
 */
int32_t inlay_communicator_set_release(inlay_communicator *communicator,
                                       inlay_release_function release,
                                       void *context);

/**
 * Stands in for any collective call, on a rank that cannot make it. That call then fails on all
 * ranks with `error`, an `INLAY_ERROR_` status, and with this message.
 */
int32_t inlay_communicator_refuse(const inlay_communicator *communicator,
                                  int32_t error,
                                  const char *message);

/**
 * Frees the communicator. NULL is allowed.
 */
void inlay_communicator_destroy(inlay_communicator *communicator);

/**
 * Gives the numbers of this rank's vertices and triangles.
 */
int32_t inlay_part_get_counts(const inlay_part *part, int32_t *n_vertices, int32_t *n_triangles);

/**
 * Gives the coordinates of this rank's vertices.
 *
 * - `capacity`: at least `n_vertices` of `inlay_part_get_counts`.
 * - `xy[capacity][2]`: receives them.
 */
int32_t inlay_part_get_vertices(const inlay_part *part, int32_t capacity, double *xy);

/**
 * Gives the global ids of this rank's vertices.
 *
 * - `capacity`: at least `n_vertices` of `inlay_part_get_counts`.
 * - `ids[capacity]`: receives them.
 */
int32_t inlay_part_get_vertex_ids(const inlay_part *part, int32_t capacity, int64_t *ids);

/**
 * Gives the vertices of this rank's triangles.
 *
 * - `capacity`: at least `n_triangles` of `inlay_part_get_counts`.
 * - `triangles[capacity][3]`: receives them.
 */
int32_t inlay_part_get_triangles(const inlay_part *part, int32_t capacity, int32_t *triangles);

/**
 * Gives the global ids of this rank's triangles.
 *
 * - `capacity`: at least `n_triangles` of `inlay_part_get_counts`.
 * - `ids[capacity]`: receives them.
 */
int32_t inlay_part_get_triangle_ids(const inlay_part *part, int32_t capacity, int64_t *ids);

/**
 * Gives the regions of this rank's triangles.
 *
 * - `capacity`: at least `n_triangles` of `inlay_part_get_counts`.
 * - `regions[capacity]`: receives them.
 */
int32_t inlay_part_get_regions(const inlay_part *part, int32_t capacity, int32_t *regions);

/**
 * Gives a row for each tag on an edge of this rank's triangles, sorted by tag. A placed curve's
 * edges run the way that it does. An edge between two ranks is listed on both.
 *
 * - `edges[capacity][2]`: the ends of each edge.
 * - `tags[capacity]`: its tag.
 */
int32_t inlay_part_get_edge_tags(const inlay_part *part,
                                 int32_t capacity,
                                 int32_t *edges,
                                 int32_t *tags,
                                 int32_t *count);

/**
 * Gives a row for each vertex of this rank and each other rank whose triangles use it. Rows are
 * sorted by rank and then by global id, so two ranks list what they share in the same order.
 *
 * - `indices[capacity]`: the vertex.
 * - `ranks[capacity]`: the other rank, counted from 0.
 */
int32_t inlay_part_get_shared_vertices(const inlay_part *part,
                                       int32_t capacity,
                                       int32_t *indices,
                                       int32_t *ranks,
                                       int32_t *count);

/**
 * Gives a row for each triangle of this rank and each other rank that has it as a ghost cell. Rows
 * are sorted by rank and then by global id, which is the order of that rank's ghosts.
 *
 * - `indices[capacity]`: the triangle.
 * - `ranks[capacity]`: the other rank, counted from 0.
 */
int32_t inlay_part_get_exports(const inlay_part *part,
                               int32_t capacity,
                               int32_t *indices,
                               int32_t *ranks,
                               int32_t *count);

/**
 * Gives the ghost cells: the triangles of other ranks that share a vertex with one of this rank.
 * They are sorted by rank and then by global id.
 *
 * - `ids[capacity]`: the global id of each.
 * - `ranks[capacity]`: its owner, counted from 0.
 * - `vertex_ids[capacity][3]`: the global ids of its vertices.
 * - `xy[capacity][6]`: the two coordinates of each of them.
 */
int32_t inlay_part_get_ghosts(const inlay_part *part,
                              int32_t capacity,
                              int64_t *ids,
                              int32_t *ranks,
                              int64_t *vertex_ids,
                              double *xy,
                              int32_t *count);

/**
 * Finds this rank's vertices by their global ids.
 *
 * - `ids[n]`: the global ids.
 * - `indices[n]`: the index of each, or the index base minus 1 if this rank lacks it.
 */
int32_t inlay_part_find_vertices(const inlay_part *part,
                                 int32_t n,
                                 const int64_t *ids,
                                 int32_t *indices);

/**
 * Finds this rank's triangles by their global ids.
 *
 * - `ids[n]`: the global ids.
 * - `indices[n]`: the index of each, or the index base minus 1 if this rank lacks it.
 */
int32_t inlay_part_find_triangles(const inlay_part *part,
                                  int32_t n,
                                  const int64_t *ids,
                                  int32_t *indices);

/**
 * Gives a figure of the last operation that succeeded. Apart from the bytes sent and received,
 * it is that of the whole mesh, and the same on every rank.
 */
int32_t inlay_part_get_report_real(const inlay_part *part, const char *key, double *value);

/**
 * Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded.
 */
int32_t inlay_part_get_report_integer(const inlay_part *part, const char *key, int32_t *value);

/**
 * Gives the places that go with a figure of the report, on whichever rank they lie.
 *
 * - `xy[capacity][2]`: receives them.
 */
int32_t inlay_part_get_report_places(const inlay_part *part,
                                     const char *key,
                                     int32_t capacity,
                                     double *xy,
                                     int32_t *count);

/**
 * Gives the numbers of this rank's vertices and triangles before and after the change.
 */
int32_t inlay_part_change_get_counts(const inlay_part_change *change,
                                     int32_t *old_vertices,
                                     int32_t *old_triangles,
                                     int32_t *new_vertices,
                                     int32_t *new_triangles);

/**
 * Gives the vertex slots that differ, rising, with their new content.
 *
 * - `indices[capacity]`: the slots.
 * - `ids[capacity]`: the global id of the vertex in each.
 * - `xy[capacity][2]`: its coordinates.
 */
int32_t inlay_part_change_get_vertices(const inlay_part_change *change,
                                       int32_t capacity,
                                       int32_t *indices,
                                       int64_t *ids,
                                       double *xy,
                                       int32_t *count);

/**
 * Gives the triangle slots that differ, rising, with their new content. A triangle differs if its
 * id, its vertex numbers, its shape or its region do.
 *
 * - `indices[capacity]`: the slots.
 * - `ids[capacity]`: the global id of the triangle in each.
 * - `triangles[capacity][3]`: its vertices.
 * - `regions[capacity]`: its region.
 */
int32_t inlay_part_change_get_triangles(const inlay_part_change *change,
                                        int32_t capacity,
                                        int32_t *indices,
                                        int64_t *ids,
                                        int32_t *triangles,
                                        int32_t *regions,
                                        int32_t *count);

/**
 * Gives the vertices that have left this rank or are renumbered, rising, and then those that have
 * come. Every other vertex has kept its index.
 *
 * - `old_indices[capacity]`: the index before, or the index base minus 1 for one that has come.
 * - `new_indices[capacity]`: the index after, or the index base minus 1 for one that has left.
 */
int32_t inlay_part_change_get_vertex_map(const inlay_part_change *change,
                                         int32_t capacity,
                                         int32_t *old_indices,
                                         int32_t *new_indices,
                                         int32_t *count);

/**
 * Gives the triangles that have left this rank or are renumbered, rising, and then those that have
 * come. Every other triangle has kept its index.
 *
 * - `old_indices[capacity]`: the index before, or the index base minus 1 for one that has come.
 * - `new_indices[capacity]`: the index after, or the index base minus 1 for one that has left.
 */
int32_t inlay_part_change_get_triangle_map(const inlay_part_change *change,
                                           int32_t capacity,
                                           int32_t *old_indices,
                                           int32_t *new_indices,
                                           int32_t *count);

/**
 * Gives the rows that `inlay_part_get_edge_tags` gave before the change, and gives no longer.
 *
 * - `edges[capacity][2]`: the ends of each edge, in the old numbering.
 * - `tags[capacity]`: its tag.
 */
int32_t inlay_part_change_get_removed_edge_tags(const inlay_part_change *change,
                                                int32_t capacity,
                                                int32_t *edges,
                                                int32_t *tags,
                                                int32_t *count);

/**
 * Gives the rows that `inlay_part_get_edge_tags` gives after the change, and did not before.
 *
 * - `edges[capacity][2]`: the ends of each edge.
 * - `tags[capacity]`: its tag.
 */
int32_t inlay_part_change_get_added_edge_tags(const inlay_part_change *change,
                                              int32_t capacity,
                                              int32_t *edges,
                                              int32_t *tags,
                                              int32_t *count);

/**
 * Gives the rows that `inlay_part_get_shared_vertices` has lost, and then those that it has
 * gained. They are in global ids, so a vertex that is only renumbered is not among them.
 *
 * - `ids[capacity]`: the global id of the vertex.
 * - `ranks[capacity]`: the other rank.
 * - `is_added[capacity]`: whether the row is gained.
 */
int32_t inlay_part_change_get_shared_vertices(const inlay_part_change *change,
                                              int32_t capacity,
                                              int64_t *ids,
                                              int32_t *ranks,
                                              int32_t *is_added,
                                              int32_t *count);

/**
 * Gives the rows that `inlay_part_get_exports` has lost, and then those that it has
 * gained. They are in global ids, so a triangle that is only renumbered is not among them.
 *
 * - `ids[capacity]`: the global id of the triangle.
 * - `ranks[capacity]`: the other rank.
 * - `is_added[capacity]`: whether the row is gained.
 */
int32_t inlay_part_change_get_exports(const inlay_part_change *change,
                                      int32_t capacity,
                                      int64_t *ids,
                                      int32_t *ranks,
                                      int32_t *is_added,
                                      int32_t *count);

/**
 * Gives the rows that `inlay_part_get_ghosts` has lost, and then those that it has gained. A ghost
 * cell that has changed its shape is among both.
 *
 * - `ids[capacity]`: the global id of the ghost cell.
 * - `ranks[capacity]`: its owner.
 * - `vertex_ids[capacity][3]`: the global ids of its vertices.
 * - `xy[capacity][6]`: the two coordinates of each of them.
 * - `is_added[capacity]`: whether the row is gained.
 */
int32_t inlay_part_change_get_ghosts(const inlay_part_change *change,
                                     int32_t capacity,
                                     int64_t *ids,
                                     int32_t *ranks,
                                     int64_t *vertex_ids,
                                     double *xy,
                                     int32_t *is_added,
                                     int32_t *count);

/**
 * Frees the change. The call is not collective. NULL is allowed.
 */
void inlay_part_change_destroy(inlay_part_change *change);

/**
 * As `inlay_change_transfer_vertex_field`, on all parts.
 * The copies of a shared vertex must have one value, and they have one afterwards.
 *
 * - `values[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_part_change_transfer_vertex_field(const inlay_part_change *change,
                                                const inlay_communicator *communicator,
                                                int32_t n_components,
                                                const inlay_options *options,
                                                int32_t capacity,
                                                double *values);

/**
 * As `inlay_change_transfer_cell_field`, on all parts.
 * Ghost cells are no part of the array.
 *
 * - `values[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_part_change_transfer_cell_field(const inlay_part_change *change,
                                              const inlay_communicator *communicator,
                                              int32_t n_components,
                                              const inlay_options *options,
                                              int32_t capacity,
                                              double *values);

/**
 * As `inlay_change_transfer_vertex_labels`, on all parts.
 * The copies of a shared vertex must have one value, and they have one afterwards.
 *
 * - `labels[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_part_change_transfer_vertex_labels(const inlay_part_change *change,
                                                 const inlay_communicator *communicator,
                                                 int32_t n_components,
                                                 const inlay_options *options,
                                                 int32_t capacity,
                                                 int32_t *labels);

/**
 * As `inlay_change_transfer_cell_labels`, on all parts.
 * Ghost cells are no part of the array.
 *
 * - `labels[capacity][n_components]` strided: has room for both the old and the new count.
 */
int32_t inlay_part_change_transfer_cell_labels(const inlay_part_change *change,
                                               const inlay_communicator *communicator,
                                               int32_t n_components,
                                               const inlay_options *options,
                                               int32_t capacity,
                                               int32_t *labels);

/**
 * As `inlay_change_get_vertex_mass_defect`. Every rank gets that of the whole mesh.
 *
 * - `values[n_old][n_components]` strided: those of the old part; `n_old` is at least its count.
 * - `capacity`: at least `n_components`.
 * - `defects[capacity]`: the mass gained; about an axis, that in one radian.
 */
int32_t inlay_part_change_get_vertex_mass_defect(const inlay_part_change *change,
                                                 const inlay_communicator *communicator,
                                                 int32_t n_components,
                                                 int32_t n_old,
                                                 const double *values,
                                                 const inlay_options *options,
                                                 int32_t capacity,
                                                 double *defects);

/**
 * As `inlay_change_get_cell_mass_defect`. Every rank gets that of the whole mesh.
 *
 * - `values[n_old][n_components]` strided: those of the old part; `n_old` is at least its count.
 * - `capacity`: at least `n_components`.
 * - `defects[capacity]`: the mass gained; about an axis, that in one radian.
 */
int32_t inlay_part_change_get_cell_mass_defect(const inlay_part_change *change,
                                               const inlay_communicator *communicator,
                                               int32_t n_components,
                                               int32_t n_old,
                                               const double *values,
                                               const inlay_options *options,
                                               int32_t capacity,
                                               double *defects);

/**
 * Creates this rank's part, from arrays that are checked and copied. Each triangle of the mesh is
 * given on one rank, so ghost cells are left out. A rank may have none. Global ids run from 0 to
 * 2^62, and may have gaps.
 *
 * - `xy[n_vertices][2]`: the coordinates, with the same bits on each rank that has the vertex.
 * - `vertex_ids[n_vertices]`: the global id of each vertex.
 * - `triangles[n_triangles][3]`: the vertices of each, as indices of `xy` from `index_base`.
 * - `triangle_ids[n_triangles]`: the global id of each triangle.
 * - `regions[n_triangles]` or NULL: the region of each; without them, 0.
 * - `edges[n_edges][2]` or NULL: the ends of tagged edges. One between two ranks need only be
 *   given on one of them.
 * - `tags[n_edges]` or NULL: the tag of each.
 */
int32_t inlay_part_create(const inlay_communicator *communicator,
                          int32_t n_vertices,
                          const double *xy,
                          const int64_t *vertex_ids,
                          int32_t n_triangles,
                          const int32_t *triangles,
                          const int64_t *triangle_ids,
                          const int32_t *regions,
                          int32_t n_edges,
                          const int32_t *edges,
                          const int32_t *tags,
                          int32_t index_base,
                          inlay_part **out);

/**
 * As `inlay_mesh_insert_curve`, on all parts. Gives the change of this rank's arrays.
 * Every rank gives the whole curve, and the same options.
 */
int32_t inlay_part_insert_curve(inlay_part *part,
                                const inlay_communicator *communicator,
                                const inlay_curve *curve,
                                int32_t tag,
                                const inlay_options *options,
                                inlay_part_change **out);

/**
 * As `inlay_part_insert_curve`, for several curves in one change.
 *
 * - `curves[n]`: the curves.
 * - `tags[n]`: a different tag for each.
 */
int32_t inlay_part_insert_curves(inlay_part *part,
                                 const inlay_communicator *communicator,
                                 int32_t n,
                                 const inlay_curve *const *curves,
                                 const int32_t *tags,
                                 const inlay_options *options,
                                 inlay_part_change **out);

/**
 * As `inlay_mesh_conform_curve`, on all parts. Gives the change of this rank's arrays.
 * No count, index, id or owner changes.
 */
int32_t inlay_part_conform_curve(inlay_part *part,
                                 const inlay_communicator *communicator,
                                 const inlay_curve *curve,
                                 int32_t tag,
                                 const inlay_options *options,
                                 inlay_part_change **out);

/**
 * As `inlay_part_conform_curve`, for several curves in one change.
 *
 * - `curves[n]`: the curves.
 * - `tags[n]`: a different tag for each.
 */
int32_t inlay_part_conform_curves(inlay_part *part,
                                  const inlay_communicator *communicator,
                                  int32_t n,
                                  const inlay_curve *const *curves,
                                  const int32_t *tags,
                                  const inlay_options *options,
                                  inlay_part_change **out);

/**
 * As `inlay_mesh_move_curve`, on all parts. Gives the change of this rank's arrays.
 * NULL options mean the curve's own.
 */
int32_t inlay_part_move_curve(inlay_part *part,
                              const inlay_communicator *communicator,
                              const inlay_curve *curve,
                              int32_t tag,
                              const inlay_options *options,
                              inlay_part_change **out);

/**
 * As `inlay_part_move_curve`, for several curves in one change.
 *
 * - `curves[n]`: the curves.
 * - `tags[n]`: a different tag for each.
 */
int32_t inlay_part_move_curves(inlay_part *part,
                               const inlay_communicator *communicator,
                               int32_t n,
                               const inlay_curve *const *curves,
                               const int32_t *tags,
                               const inlay_options *options,
                               inlay_part_change **out);

/**
 * As `inlay_mesh_remove_curve`, on all parts. Removing the last curve gives each rank its arrays
 * back as it gave them, global ids included.
 */
int32_t inlay_part_remove_curve(inlay_part *part,
                                const inlay_communicator *communicator,
                                int32_t tag,
                                inlay_part_change **out);

/**
 * Keeps curves from moving, splitting or removing the edges with this tag, on all parts. Locks
 * can be changed only while no curve is placed.
 */
int32_t inlay_part_lock_tag(inlay_part *part, const inlay_communicator *communicator, int32_t tag);

/**
 * Keeps curves from changing the triangles of this region, on all parts.
 */
int32_t inlay_part_lock_region(inlay_part *part,
                               const inlay_communicator *communicator,
                               int32_t region);

/**
 * Locks every edge of the whole mesh's boundary. Borders between ranks are none of it.
 */
int32_t inlay_part_lock_boundary(inlay_part *part, const inlay_communicator *communicator);

/**
 * Lifts every lock, on all parts.
 */
int32_t inlay_part_unlock_all(inlay_part *part, const inlay_communicator *communicator);

/**
 * Frees the part. The call is not collective. NULL is allowed.
 */
void inlay_part_destroy(inlay_part *part);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* INLAY_H */
