! Inlay: makes a 2D triangle mesh follow curves. Generated from src/ffi;
! do not edit. For Fortran without modules, in fixed or free form.
!
! Each C call inlay_x is a subroutine inlay_f77_x. inlay.h says what it
! does, and the list below gives its arguments, with outputs after >.
! - Integers and flags are INTEGER*4, and reals DOUBLE PRECISION. A name
!   marked *8 is INTEGER*8, as every handle is; *1 marks bytes, and $
!   marks CHARACTER*(*), whose trailing blanks do not count.
! - The last argument receives the status: INLAY_OK, or an error.
! - For options, INLAY_DEFAULTS will do. Destroying a handle zeroes it.
! - An argument that C lets be NULL follows a switch, use_x. When that
!   is 0 the argument is ignored, and any variable will do.
! - A callback is an EXTERNAL subroutine, with no context.

      integer*8 INLAY_DEFAULTS
      parameter (INLAY_DEFAULTS = 0)
      integer*4 INLAY_OK
      parameter (INLAY_OK = 0)
      integer*4 INLAY_ERROR_ARGUMENT
      parameter (INLAY_ERROR_ARGUMENT = 1)
      integer*4 INLAY_ERROR_MESH
      parameter (INLAY_ERROR_MESH = 2)
      integer*4 INLAY_ERROR_CURVE
      parameter (INLAY_ERROR_CURVE = 3)
      integer*4 INLAY_ERROR_INFEASIBLE
      parameter (INLAY_ERROR_INFEASIBLE = 4)
      integer*4 INLAY_ERROR_LIMIT
      parameter (INLAY_ERROR_LIMIT = 5)
      integer*4 INLAY_ERROR_FILE
      parameter (INLAY_ERROR_FILE = 6)
      integer*4 INLAY_ERROR_CALLBACK
      parameter (INLAY_ERROR_CALLBACK = 7)
      integer*4 INLAY_ERROR_INTERNAL
      parameter (INLAY_ERROR_INTERNAL = 8)
      integer*4 INLAY_ENTITY_NONE
      parameter (INLAY_ENTITY_NONE = 0)
      integer*4 INLAY_ENTITY_VERTEX
      parameter (INLAY_ENTITY_VERTEX = 1)
      integer*4 INLAY_ENTITY_TRIANGLE
      parameter (INLAY_ENTITY_TRIANGLE = 2)
      integer*4 INLAY_ENTITY_EDGE
      parameter (INLAY_ENTITY_EDGE = 3)
      integer*4 INLAY_ENTITY_ITEM
      parameter (INLAY_ENTITY_ITEM = 4)
      integer*4 INLAY_ENTITY_TAG
      parameter (INLAY_ENTITY_TAG = 5)
      integer*4 INLAY_ENTITY_LINE
      parameter (INLAY_ENTITY_LINE = 6)
      integer*4 INLAY_PATTERN_CARTESIAN
      parameter (INLAY_PATTERN_CARTESIAN = 0)
      integer*4 INLAY_PATTERN_EQUILATERAL
      parameter (INLAY_PATTERN_EQUILATERAL = 1)
      integer*4 INLAY_FIT_SNAP
      parameter (INLAY_FIT_SNAP = 1)
      integer*4 INLAY_FIT_SMOOTH
      parameter (INLAY_FIT_SMOOTH = 2)
      integer*4 INLAY_FIELD_VERTEX
      parameter (INLAY_FIELD_VERTEX = 0)
      integer*4 INLAY_FIELD_CELL
      parameter (INLAY_FIELD_CELL = 1)
! callback progress_function(fraction, >status)
! callback curve_function(n, parameters(n), >xy(2,n), >status)
! callback size_function(n, xy(2,n), >sizes(n), >status)
! callback measure_function(n, values(n), >measures(n), >status)
! callback minimum_function(n, >values*8(n), >status)
! callback all_to_all_function(n_ranks, sent(n_ranks),
!     >received(n_ranks), >status)
! callback exchange_function(n_targets, targets(n_targets),
!     sent_sizes(n_targets), sent_size*8, sent*1(sent_size), n_sources,
!     sources(n_sources), received_sizes(n_sources), received_size*8,
!     >received*1(received_size), >status)
! callback release_function(>status)
! inlay_f77_options_create(>options*8, >status)
! inlay_f77_options_set_real(options*8, key$, value, >status)
! inlay_f77_options_set_integer(options*8, key$, value, >status)
! inlay_f77_options_set_text(options*8, key$, value$, >status)
! inlay_f77_options_set_progress(options*8, use_progress, progress,
!     >status)
! inlay_f77_options_destroy(options*8)
! inlay_f77_last_error(>text$)
! inlay_f77_version(>text$)
! inlay_f77_error_get_entity(>kind, >number, >status)
! inlay_f77_error_get_place(>has_place, >x, >y, >status)
! inlay_f77_error_raise(error, message$, >status)
! inlay_f77_mesh_set_regions(mesh*8, n_triangles, regions(n_triangles),
!     >status)
! inlay_f77_mesh_add_edge_tags(mesh*8, n, edges(2,n), tags(n), >status)
! inlay_f77_mesh_remove_edge_tag(mesh*8, tag, >status)
! inlay_f77_mesh_set_region_name(mesh*8, region, name$, >status)
! inlay_f77_mesh_get_region_name(mesh*8, region, >name$, >status)
! inlay_f77_mesh_set_tag_name(mesh*8, tag, name$, >status)
! inlay_f77_mesh_get_tag_name(mesh*8, tag, >name$, >status)
! inlay_f77_mesh_lock_vertices(mesh*8, n, vertices(n), >status)
! inlay_f77_mesh_lock_edges(mesh*8, n, edges(2,n), >status)
! inlay_f77_mesh_lock_triangles(mesh*8, n, triangles(n), >status)
! inlay_f77_mesh_lock_tag(mesh*8, tag, >status)
! inlay_f77_mesh_lock_region(mesh*8, region, >status)
! inlay_f77_mesh_lock_boundary(mesh*8, >status)
! inlay_f77_mesh_unlock_all(mesh*8, >status)
! inlay_f77_curve_create_polyline(n, xy(2,n), use_is_corner,
!     is_corner(n), closed, >curve*8, >status)
! inlay_f77_curve_create_spline(n, xy(2,n), use_is_corner, is_corner(n),
!     closed, >curve*8, >status)
! inlay_f77_curve_create_arc(centre_x, centre_y, radius, start, sweep,
!     >curve*8, >status)
! inlay_f77_curve_create_parametric(curve_function, first, last, closed,
!     tolerance, >curve*8, >status)
! inlay_f77_curve_create_chain(n, pieces*8(n), closed, >curve*8,
!     >status)
! inlay_f77_curve_create_group(n, pieces*8(n), >curve*8, >status)
! inlay_f77_curve_create_reversed(curve*8, >out*8, >status)
! inlay_f77_curve_create_part(curve*8, first, last, >out*8, >status)
! inlay_f77_curve_create_with_given_points(curve*8, n, arc_lengths(n),
!     >out*8, >status)
! inlay_f77_curve_create_piece(curve*8, piece, index_base, >out*8,
!     >status)
! inlay_f77_curve_destroy(curve*8)
! inlay_f77_curve_get_length(curve*8, >length, >status)
! inlay_f77_curve_get_counts(curve*8, >n_pieces, >n_closed, >status)
! inlay_f77_curve_get_corners(curve*8, capacity, >arc_lengths(capacity),
!     >count, >status)
! inlay_f77_curve_get_given_points(curve*8, capacity,
!     >arc_lengths(capacity), >count, >status)
! inlay_f77_curve_get_points(curve*8, n, arc_lengths(n), >xy(2,n),
!     >status)
! inlay_f77_curve_get_tangents(curve*8, n, arc_lengths(n),
!     >tangents(2,n), >status)
! inlay_f77_curve_get_curvatures(curve*8, n, arc_lengths(n),
!     >curvatures(n), >status)
! inlay_f77_curve_get_parameters(curve*8, n, arc_lengths(n),
!     >parameters(n), >status)
! inlay_f77_curve_get_arc_lengths(curve*8, n, parameters(n),
!     >arc_lengths(n), >status)
! inlay_f77_curve_find_closest(curve*8, n, xy(2,n), >arc_lengths(n),
!     >status)
! inlay_f77_mesh_get_quality(mesh*8, key$, >value, >triangle, >status)
! inlay_f77_mesh_locate_points(mesh*8, n, xy(2,n), >triangles(n),
!     use_weights, >weights(3,n), >status)
! inlay_f77_mesh_get_neighbours(mesh*8, capacity,
!     >neighbours(3,capacity), >status)
! inlay_f77_mesh_get_edge_sides(mesh*8, n, edges(2,n), >triangles(2,n),
!     >status)
! inlay_f77_mesh_extract_region(mesh*8, region, >out*8, >status)
! inlay_f77_mesh_get_region_vertices(mesh*8, region, capacity,
!     >vertices(capacity), >count, >status)
! inlay_f77_mesh_get_region_triangles(mesh*8, region, capacity,
!     >triangles(capacity), >count, >status)
! inlay_f77_mesh_extract_curve(mesh*8, tag, >curve*8, >status)
! inlay_f77_mesh_get_curve_sides(mesh*8, tag, capacity,
!     >triangles(2,capacity), >count, >status)
! inlay_f77_mesh_get_curve_edge_points(mesh*8, tag, n_fractions,
!     fractions(n_fractions), capacity, >xy(2,n_fractions,capacity),
!     >count, >status)
! inlay_f77_mesh_create(n_vertices, xy(2,n_vertices), n_triangles,
!     triangles(3,n_triangles), index_base, >mesh*8, >status)
! inlay_f77_mesh_create_rectangle(x_min, y_min, x_max, y_max, size,
!     pattern, index_base, >mesh*8, >status)
! inlay_f77_mesh_get_counts(mesh*8, >n_vertices, >n_triangles, >status)
! inlay_f77_mesh_get_index_base(mesh*8, >base, >status)
! inlay_f77_mesh_get_vertices(mesh*8, capacity, >xy(2,capacity),
!     >status)
! inlay_f77_mesh_get_triangles(mesh*8, capacity, >triangles(3,capacity),
!     >status)
! inlay_f77_mesh_get_regions(mesh*8, capacity, >regions(capacity),
!     >status)
! inlay_f77_mesh_get_edge_tags(mesh*8, capacity, >edges(2,capacity),
!     >tags(capacity), >count, >status)
! inlay_f77_mesh_get_report_real(mesh*8, key$, >value, >status)
! inlay_f77_mesh_get_report_integer(mesh*8, key$, >value, >status)
! inlay_f77_mesh_get_report_places(mesh*8, key$, capacity,
!     >xy(2,capacity), >count, >status)
! inlay_f77_mesh_destroy(mesh*8)
! inlay_f77_mesh_insert_curve(mesh*8, curve*8, tag, options*8, >status)
! inlay_f77_mesh_insert_curves(mesh*8, n, curves*8(n), tags(n),
!     options*8, >status)
! inlay_f77_mesh_move_curve(mesh*8, curve*8, tag, options*8, >status)
! inlay_f77_mesh_move_curves(mesh*8, n, curves*8(n), tags(n), options*8,
!     >status)
! inlay_f77_mesh_remove_curve(mesh*8, tag, >status)
! inlay_f77_mesh_get_curve_tags(mesh*8, capacity, >tags(capacity),
!     >count, >status)
! inlay_f77_mesh_get_curve_edges(mesh*8, tag, capacity,
!     >edges(2,capacity), >count, >status)
! inlay_f77_mesh_get_curve_vertices(mesh*8, tag, capacity,
!     >vertices(capacity), >arc_lengths(capacity),
!     >parameters(capacity), >count, >status)
! inlay_f77_mesh_take_change(mesh*8, >change*8, >status)
! inlay_f77_change_get_counts(change*8, >old_vertices, >old_triangles,
!     >new_vertices, >new_triangles, >status)
! inlay_f77_change_get_reconnected(change*8, >is_reconnected, >status)
! inlay_f77_change_get_vertices(change*8, capacity, >indices(capacity),
!     >xy(2,capacity), >count, >status)
! inlay_f77_change_get_triangles(change*8, capacity, >indices(capacity),
!     >triangles(3,capacity), >count, >status)
! inlay_f77_change_get_regions(change*8, capacity, >indices(capacity),
!     >regions(capacity), >count, >status)
! inlay_f77_change_get_neighbours(change*8, capacity,
!     >indices(capacity), >neighbours(3,capacity), >count, >status)
! inlay_f77_change_get_vertex_map(change*8, capacity,
!     >old_indices(capacity), >new_indices(capacity), >count, >status)
! inlay_f77_change_get_triangle_map(change*8, capacity,
!     >old_indices(capacity), >new_indices(capacity), >count, >status)
! inlay_f77_change_get_removed_edge_tags(change*8, capacity,
!     >edges(2,capacity), >tags(capacity), >count, >status)
! inlay_f77_change_get_added_edge_tags(change*8, capacity,
!     >edges(2,capacity), >tags(capacity), >count, >status)
! inlay_f77_change_destroy(change*8)
! inlay_f77_mesh_conform_curve(mesh*8, curve*8, tag, options*8, >status)
! inlay_f77_mesh_conform_curves(mesh*8, n, curves*8(n), tags(n),
!     options*8, >status)
! inlay_f77_mesh_check_conforming(mesh*8, curve*8, options*8, capacity,
!     >triangles(capacity), >conditions(capacity), >sizes(capacity),
!     >count, >status)
! inlay_f77_mesh_create_for_curves(x_min, y_min, x_max, y_max, largest,
!     n, curves*8(n), index_base, options*8, >mesh*8, >status)
! inlay_f77_mesh_deform_to_targets(mesh*8, n, vertices(n), xy(2,n),
!     options*8, >status)
! inlay_f77_mesh_deform_to_sizes(mesh*8, size_function, options*8,
!     >status)
! inlay_f77_mesh_deform_to_vertex_sizes(mesh*8, n_vertices,
!     sizes(n_vertices), options*8, >status)
! inlay_f77_mesh_deform(mesh*8, n, vertices(n), xy(2,n), n_sizes,
!     use_sizes, sizes(n_sizes), use_size_function, size_function,
!     options*8, >status)
! inlay_f77_mesh_create_from_contours(n_contours, counts(n_contours),
!     xy(2,sum(counts)), index_base, options*8, >mesh*8, >status)
! inlay_f77_block_create(ni, nj, xy(2,ni,nj), index_base, options*8,
!     >block*8, >status)
! inlay_f77_block_get_counts(block*8, >ni, >nj, >status)
! inlay_f77_block_get_points(block*8, ni, nj, >xy(2,ni,nj), >status)
! inlay_f77_block_deform_to_targets(block*8, n, points(n), xy(2,n),
!     options*8, >status)
! inlay_f77_block_deform_to_sizes(block*8, size_function, options*8,
!     >status)
! inlay_f77_block_deform_to_point_sizes(block*8, ni, nj, sizes(ni,nj),
!     options*8, >status)
! inlay_f77_block_deform(block*8, n, points(n), xy(2,n), n_sizes,
!     use_sizes, sizes(n_sizes), use_size_function, size_function,
!     options*8, >status)
! inlay_f77_block_get_report_real(block*8, key$, >value, >status)
! inlay_f77_block_get_report_integer(block*8, key$, >value, >status)
! inlay_f77_block_get_report_places(block*8, key$, capacity,
!     >xy(2,capacity), >count, >status)
! inlay_f77_block_destroy(block*8)
! inlay_f77_constraints_create(n_hardpoints, hardpoints(n_hardpoints),
!     use_is_locked, is_locked(n_hardpoints-1), >constraints*8, >status)
! inlay_f77_constraints_create_on_curve(curve*8, >constraints*8,
!     >status)
! inlay_f77_constraints_add_hardpoints(constraints*8, n, values(n),
!     options*8, >status)
! inlay_f77_constraints_add_points(constraints*8, n, xy(2,n), options*8,
!     >status)
! inlay_f77_constraints_fix_values(constraints*8, n, values(n),
!     options*8, >status)
! inlay_f77_constraints_fix_points(constraints*8, n, xy(2,n), options*8,
!     >status)
! inlay_f77_constraints_get_hardpoints(constraints*8, capacity,
!     >hardpoints(capacity), >is_locked(capacity), >count, >status)
! inlay_f77_constraints_solve_snap(constraints*8, n, proposed(n),
!     options*8, >result(n), >status)
! inlay_f77_constraints_solve_smooth(constraints*8, n, proposed(n),
!     options*8, >result(n), >status)
! inlay_f77_constraints_solve(constraints*8, fit, n, proposed(n),
!     options*8, >distribution*8, >status)
! inlay_f77_constraints_solve_measured(constraints*8, fit, n,
!     proposed(n), measure_function, options*8, >distribution*8,
!     >status)
! inlay_f77_constraints_destroy(constraints*8)
! inlay_f77_distribution_get_counts(distribution*8, >n_vertices,
!     >n_hardpoints, >status)
! inlay_f77_distribution_get_values(distribution*8, capacity,
!     >values(capacity), >status)
! inlay_f77_distribution_get_points(distribution*8, capacity,
!     >xy(2,capacity), >status)
! inlay_f77_distribution_get_mapping(distribution*8, index_base,
!     capacity, >vertices(capacity), >status)
! inlay_f77_distribution_get_cost(distribution*8, >cost, >status)
! inlay_f77_curve_create_from_distribution(distribution*8, >curve*8,
!     >status)
! inlay_f77_distribution_destroy(distribution*8)
! inlay_f77_mesh_read(path$, index_base, options*8, >mesh*8, >status)
! inlay_f77_mesh_write(mesh*8, path$, options*8, >status)
! inlay_f77_curve_read(path$, options*8, >curve*8, >status)
! inlay_f77_file_create(>file*8, >status)
! inlay_f77_file_read(path$, options*8, >file*8, >status)
! inlay_f77_mesh_create_from_file(file*8, index_base, >mesh*8, >status)
! inlay_f77_file_get_notes(file*8, >notes$, >status)
! inlay_f77_file_get_field_count(file*8, location, >n_fields, >status)
! inlay_f77_file_get_field_name(file*8, location, field, index_base,
!     >name$, >status)
! inlay_f77_file_get_field_shape(file*8, location, name$, >n_rows,
!     >n_components, >status)
! inlay_f77_file_get_field(file*8, location, name$, n_components,
!     capacity, >values(n_components,capacity), >status)
! inlay_f77_file_set_field(file*8, location, name$, n_components,
!     n_rows, values(n_components,n_rows), >status)
! inlay_f77_file_write(file*8, mesh*8, path$, options*8, >status)
! inlay_f77_file_destroy(file*8)
! inlay_f77_proposal_fill_uniform(first, last, n, >values(n), >status)
! inlay_f77_proposal_fill_ratio(first, last, ratio, n, >values(n),
!     >status)
! inlay_f77_proposal_fill_geometric(first, last, first_spacing,
!     last_spacing, n, >values(n), >status)
! inlay_f77_proposal_fill_tanh(first, last, first_spacing, last_spacing,
!     n, >values(n), >status)
! inlay_f77_proposal_fill_copy(first, last, n_source, source(n_source),
!     is_reversed, n, >values(n), >status)
! inlay_f77_mesh_commit(mesh*8, >status)
! inlay_f77_mesh_set_vertices(mesh*8, n_vertices, xy(2,n_vertices),
!     >status)
! inlay_f77_mesh_move_vertices(mesh*8, n, vertices(n), xy(2,n), >status)
! inlay_f77_mesh_clone(mesh*8, >out*8, >status)
! inlay_f77_mesh_open_crack(mesh*8, tag, >status)
! inlay_f77_mesh_get_crack_pairs(mesh*8, tag, capacity,
!     >pairs(2,capacity), >count, >status)
! inlay_f77_mesh_adopt_curve(mesh*8, tag, options*8, >status)
! inlay_f77_curve_create_from_level_set(mesh*8, n_vertices,
!     values(n_vertices), level, options*8, >curve*8, >status)
! inlay_f77_mesh_save_checkpoint(mesh*8, capacity*8, >bytes*1(capacity),
!     >count*8, >status)
! inlay_f77_mesh_load_checkpoint(n_bytes*8, bytes*1(n_bytes), >mesh*8,
!     >status)
! inlay_f77_change_transfer_vertex_field(change*8, n_components,
!     options*8, capacity, >values(n_components,capacity), >status)
! inlay_f77_change_transfer_cell_field(change*8, n_components,
!     options*8, capacity, >values(n_components,capacity), >status)
! inlay_f77_change_transfer_vertex_labels(change*8, n_components,
!     options*8, capacity, >labels(n_components,capacity), >status)
! inlay_f77_change_transfer_cell_labels(change*8, n_components,
!     options*8, capacity, >labels(n_components,capacity), >status)
! inlay_f77_change_evaluate_vertex_field(change*8, n_components, n_old,
!     values(n_components,n_old), options*8, capacity,
!     >indices(capacity), >new_values(n_components,capacity), >count,
!     >status)
! inlay_f77_change_evaluate_cell_field(change*8, n_components, n_old,
!     values(n_components,n_old), options*8, capacity,
!     >indices(capacity), >new_values(n_components,capacity), >count,
!     >status)
! inlay_f77_change_evaluate_vertex_labels(change*8, n_components, n_old,
!     labels(n_components,n_old), options*8, capacity,
!     >indices(capacity), >new_labels(n_components,capacity), >count,
!     >status)
! inlay_f77_change_evaluate_cell_labels(change*8, n_components, n_old,
!     labels(n_components,n_old), options*8, capacity,
!     >indices(capacity), >new_labels(n_components,capacity), >count,
!     >status)
! inlay_f77_change_get_vertex_mass_defect(change*8, n_components, n_old,
!     values(n_components,n_old), options*8, capacity,
!     >defects(capacity), >status)
! inlay_f77_change_get_cell_mass_defect(change*8, n_components, n_old,
!     values(n_components,n_old), options*8, capacity,
!     >defects(capacity), >status)
! inlay_f77_change_get_overlaps(change*8, options*8, capacity,
!     >old_triangles(capacity), >new_triangles(capacity),
!     >areas(capacity), >centroids(2,capacity), >count, >status)
! inlay_f77_communicator_create(rank, n_ranks, >communicator*8, >status)
! inlay_f77_communicator_set_minimum(communicator*8, minimum, >status)
! inlay_f77_communicator_set_all_to_all(communicator*8, all_to_all,
!     >status)
! inlay_f77_communicator_set_exchange(communicator*8, exchange, >status)
! inlay_f77_communicator_set_release(communicator*8, use_release,
!     release, >status)
! inlay_f77_communicator_refuse(communicator*8, error, message$,
!     >status)
! inlay_f77_communicator_destroy(communicator*8)
! inlay_f77_part_get_counts(part*8, >n_vertices, >n_triangles, >status)
! inlay_f77_part_get_vertices(part*8, capacity, >xy(2,capacity),
!     >status)
! inlay_f77_part_get_vertex_ids(part*8, capacity, >ids*8(capacity),
!     >status)
! inlay_f77_part_get_triangles(part*8, capacity, >triangles(3,capacity),
!     >status)
! inlay_f77_part_get_triangle_ids(part*8, capacity, >ids*8(capacity),
!     >status)
! inlay_f77_part_get_regions(part*8, capacity, >regions(capacity),
!     >status)
! inlay_f77_part_get_edge_tags(part*8, capacity, >edges(2,capacity),
!     >tags(capacity), >count, >status)
! inlay_f77_part_get_shared_vertices(part*8, capacity,
!     >indices(capacity), >ranks(capacity), >count, >status)
! inlay_f77_part_get_exports(part*8, capacity, >indices(capacity),
!     >ranks(capacity), >count, >status)
! inlay_f77_part_get_ghosts(part*8, capacity, >ids*8(capacity),
!     >ranks(capacity), >vertex_ids*8(3,capacity), >xy(6,capacity),
!     >count, >status)
! inlay_f77_part_find_vertices(part*8, n, ids*8(n), >indices(n),
!     >status)
! inlay_f77_part_find_triangles(part*8, n, ids*8(n), >indices(n),
!     >status)
! inlay_f77_part_get_report_real(part*8, key$, >value, >status)
! inlay_f77_part_get_report_integer(part*8, key$, >value, >status)
! inlay_f77_part_get_report_places(part*8, key$, capacity,
!     >xy(2,capacity), >count, >status)
! inlay_f77_part_change_get_counts(change*8, >old_vertices,
!     >old_triangles, >new_vertices, >new_triangles, >status)
! inlay_f77_part_change_get_vertices(change*8, capacity,
!     >indices(capacity), >ids*8(capacity), >xy(2,capacity), >count,
!     >status)
! inlay_f77_part_change_get_triangles(change*8, capacity,
!     >indices(capacity), >ids*8(capacity), >triangles(3,capacity),
!     >regions(capacity), >count, >status)
! inlay_f77_part_change_get_vertex_map(change*8, capacity,
!     >old_indices(capacity), >new_indices(capacity), >count, >status)
! inlay_f77_part_change_get_triangle_map(change*8, capacity,
!     >old_indices(capacity), >new_indices(capacity), >count, >status)
! inlay_f77_part_change_get_removed_edge_tags(change*8, capacity,
!     >edges(2,capacity), >tags(capacity), >count, >status)
! inlay_f77_part_change_get_added_edge_tags(change*8, capacity,
!     >edges(2,capacity), >tags(capacity), >count, >status)
! inlay_f77_part_change_get_shared_vertices(change*8, capacity,
!     >ids*8(capacity), >ranks(capacity), >is_added(capacity), >count,
!     >status)
! inlay_f77_part_change_get_exports(change*8, capacity,
!     >ids*8(capacity), >ranks(capacity), >is_added(capacity), >count,
!     >status)
! inlay_f77_part_change_get_ghosts(change*8, capacity, >ids*8(capacity),
!     >ranks(capacity), >vertex_ids*8(3,capacity), >xy(6,capacity),
!     >is_added(capacity), >count, >status)
! inlay_f77_part_change_destroy(change*8)
! inlay_f77_part_change_transfer_vertex_field(change*8, communicator*8,
!     n_components, options*8, capacity, >values(n_components,capacity),
!     >status)
! inlay_f77_part_change_transfer_cell_field(change*8, communicator*8,
!     n_components, options*8, capacity, >values(n_components,capacity),
!     >status)
! inlay_f77_part_change_transfer_vertex_labels(change*8, communicator*8,
!     n_components, options*8, capacity, >labels(n_components,capacity),
!     >status)
! inlay_f77_part_change_transfer_cell_labels(change*8, communicator*8,
!     n_components, options*8, capacity, >labels(n_components,capacity),
!     >status)
! inlay_f77_part_change_get_vertex_mass_defect(change*8, communicator*8,
!     n_components, n_old, values(n_components,n_old), options*8,
!     capacity, >defects(capacity), >status)
! inlay_f77_part_change_get_cell_mass_defect(change*8, communicator*8,
!     n_components, n_old, values(n_components,n_old), options*8,
!     capacity, >defects(capacity), >status)
! inlay_f77_part_create(communicator*8, n_vertices, xy(2,n_vertices),
!     vertex_ids*8(n_vertices), n_triangles, triangles(3,n_triangles),
!     triangle_ids*8(n_triangles), use_regions, regions(n_triangles),
!     n_edges, use_edges, edges(2,n_edges), use_tags, tags(n_edges),
!     index_base, >part*8, >status)
! inlay_f77_part_insert_curve(part*8, communicator*8, curve*8, tag,
!     options*8, >part_change*8, >status)
! inlay_f77_part_insert_curves(part*8, communicator*8, n, curves*8(n),
!     tags(n), options*8, >part_change*8, >status)
! inlay_f77_part_conform_curve(part*8, communicator*8, curve*8, tag,
!     options*8, >part_change*8, >status)
! inlay_f77_part_conform_curves(part*8, communicator*8, n, curves*8(n),
!     tags(n), options*8, >part_change*8, >status)
! inlay_f77_part_move_curve(part*8, communicator*8, curve*8, tag,
!     options*8, >part_change*8, >status)
! inlay_f77_part_move_curves(part*8, communicator*8, n, curves*8(n),
!     tags(n), options*8, >part_change*8, >status)
! inlay_f77_part_remove_curve(part*8, communicator*8, tag,
!     >part_change*8, >status)
! inlay_f77_part_lock_tag(part*8, communicator*8, tag, >status)
! inlay_f77_part_lock_region(part*8, communicator*8, region, >status)
! inlay_f77_part_lock_boundary(part*8, communicator*8, >status)
! inlay_f77_part_unlock_all(part*8, communicator*8, >status)
! inlay_f77_part_destroy(part*8)
