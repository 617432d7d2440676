! Inlay: makes a 2D triangle mesh follow curves. Generated from src/ffi; do not edit.
!
! Standard Fortran 2008. Compile this file with the flags of your own code, and link libinlay.
! Each call is a function that returns a status: INLAY_OK, or an error that inlay_last_error()
! explains. A failed call changes nothing, and none stops or prints. Sizes come from the shapes of
! arrays, outputs are allocated, and indices count from 1 unless index_base is 0.
module inlay
  use, intrinsic :: iso_c_binding
  implicit none
  private

  integer, parameter :: wide = c_int64_t

  !> The call succeeded.
  integer, parameter, public :: INLAY_OK = 0
  !> An argument or option is null, out of range or unknown.
  integer, parameter, public :: INLAY_ERROR_ARGUMENT = 1
  !> The mesh is malformed.
  integer, parameter, public :: INLAY_ERROR_MESH = 2
  !> The curve is malformed, or misses the mesh.
  integer, parameter, public :: INLAY_ERROR_CURVE = 3
  !> The request is well formed, but has no answer.
  integer, parameter, public :: INLAY_ERROR_INFEASIBLE = 4
  !> A limit on size, quality or memory would be broken.
  integer, parameter, public :: INLAY_ERROR_LIMIT = 5
  !> A file cannot be read or written.
  integer, parameter, public :: INLAY_ERROR_FILE = 6
  !> A callback failed or cancelled.
  integer, parameter, public :: INLAY_ERROR_CALLBACK = 7
  !> A fault in Inlay.
  integer, parameter, public :: INLAY_ERROR_INTERNAL = 8
  !> The error names no entity.
  integer, parameter, public :: INLAY_ENTITY_NONE = 0
  !> A vertex, in the mesh's index base.
  integer, parameter, public :: INLAY_ENTITY_VERTEX = 1
  !> A triangle, in the mesh's index base.
  integer, parameter, public :: INLAY_ENTITY_TRIANGLE = 2
  !> A row of a list of edges, in the mesh's index base.
  integer, parameter, public :: INLAY_ENTITY_EDGE = 3
  !> A point of a curve or a value of a list; the first is 1.
  integer, parameter, public :: INLAY_ENTITY_ITEM = 4
  !> A tag.
  integer, parameter, public :: INLAY_ENTITY_TAG = 5
  !> A line of a file; the first is 1.
  integer, parameter, public :: INLAY_ENTITY_LINE = 6
  !> Squares, each cut along its rising diagonal.
  integer, parameter, public :: INLAY_PATTERN_CARTESIAN = 0
  !> Rows of equilateral triangles, with half of one at either end.
  integer, parameter, public :: INLAY_PATTERN_EQUILATERAL = 1
  !> One vertex moves to each hardpoint and the others stay, with the least sum of squared moves.
  integer, parameter, public :: INLAY_FIT_SNAP = 1
  !> Each interval between hardpoints gets its fairest share of the edges, stretched to fit.
  integer, parameter, public :: INLAY_FIT_SMOOTH = 2
  !> A field with a row for each vertex.
  integer, parameter, public :: INLAY_FIELD_VERTEX = 0
  !> A field with a row for each triangle.
  integer, parameter, public :: INLAY_FIELD_CELL = 1

  abstract interface
    !> Told the fraction of a long call that is done. A status other than 0 cancels the call.
    function inlay_progress_function(fraction) result(status)
      import
      real(c_double), intent(in) :: fraction
      integer :: status
    end function
    !> Gives the point of a curve at each parameter. A status other than 0 fails the call.
    !> - `parameters(n)`: where the curve is wanted, in no order.
    !> - `xy(2, n)`: receives the points.
    function inlay_curve_function(parameters, xy) result(status)
      import
      real(c_double), intent(in) :: parameters(:)
      real(c_double), intent(out) :: xy(:,:)
      integer :: status
    end function
    !> Gives the relative cell area at each place. Only ratios matter. A status other than 0 fails
    !> the call. It must not use the mesh or block of that call.
    !> - `xy(2, n)`: the places.
    !> - `sizes(n)`: receives a positive number for each.
    function inlay_size_function(xy, sizes) result(status)
      import
      real(c_double), intent(in) :: xy(:,:)
      real(c_double), intent(out) :: sizes(:)
      integer :: status
    end function
    !> Gives the measure, such as the arc length, of each value. It must rise strictly with the
    !> value. A status other than 0 fails the call.
    !> - `values(n)`: where the measure is wanted.
    !> - `measures(n)`: receives the measures.
    function inlay_measure_function(values, measures) result(status)
      import
      real(c_double), intent(in) :: values(:)
      real(c_double), intent(out) :: measures(:)
      integer :: status
    end function
    !> Replaces each value by its minimum over all ranks, as `MPI_Allreduce` does.
    !> - `values(n)`: the values.
    function inlay_minimum_function(values) result(status)
      import
      integer(c_int64_t), intent(inout) :: values(:)
      integer :: status
    end function
    !> Sends one number to each rank and receives one from each, as `MPI_Alltoall` does.
    !> - `sent(n_ranks)`: what goes to each.
    !> - `received(n_ranks)`: what comes from each.
    function inlay_all_to_all_function(sent, received) result(status)
      import
      integer(c_int32_t), intent(in) :: sent(:)
      integer(c_int32_t), intent(out) :: received(:)
      integer :: status
    end function
    !> Sends a message to each of some other ranks, receives one from each of some, and waits for
    !> all of them. Only those ranks take part. Messages between two ranks must arrive in order.
    !> Each is under 2 GiB, so its size is a count that MPI takes.
    !> - `targets(n_targets)`: the ranks to send to.
    !> - `sent_sizes(n_targets)`: the bytes of each message.
    !> - `sent(sent_size)`: the messages, one after another.
    !> - `sources(n_sources)`: the ranks to receive from.
    !> - `received_sizes(n_sources)`: the bytes of each message.
    !> - `received(received_size)`: room for the messages, one after another.
    function inlay_exchange_function(targets, sent_sizes, sent, sources, received_sizes, &
        received) result(status)
      import
      integer(c_int32_t), intent(in) :: targets(:)
      integer(c_int32_t), intent(in) :: sent_sizes(:)
      integer(c_int8_t), intent(in) :: sent(:)
      integer(c_int32_t), intent(in) :: sources(:)
      integer(c_int32_t), intent(in) :: received_sizes(:)
      integer(c_int8_t), intent(out) :: received(:)
      integer :: status
    end function
    !> Frees what the other callbacks have used. Its status is ignored.
    function inlay_release_function() result(status)
      import
      integer :: status
    end function
  end interface

  ! What the context of a C callback points to.
  type :: callbacks
    procedure(inlay_progress_function), pointer, nopass :: progress_function => null()
    procedure(inlay_curve_function), pointer, nopass :: curve_function => null()
    procedure(inlay_size_function), pointer, nopass :: size_function => null()
    procedure(inlay_measure_function), pointer, nopass :: measure_function => null()
    procedure(inlay_minimum_function), pointer, nopass :: minimum_function => null()
    procedure(inlay_all_to_all_function), pointer, nopass :: all_to_all_function => null()
    procedure(inlay_exchange_function), pointer, nopass :: exchange_function => null()
    procedure(inlay_release_function), pointer, nopass :: release_function => null()
  end type

  !> A structured grid of `ni` by `nj` points, for deformation.
  type, public, bind(c) :: inlay_block
    integer(c_intptr_t) :: handle = 0
  end type

  !> Everything that happened to a mesh between two calls of `inlay_mesh_take_change`. It owns its
  !> data, and stays usable after the mesh is gone.
  type, public, bind(c) :: inlay_change
    integer(c_intptr_t) :: handle = 0
  end type

  !> The ranks that share a mesh, and the callbacks by which they reach each other. For MPI,
  !> `inlay_mpi_create` of inlay_mpi.h makes one. A call that takes a communicator is collective:
  !> all ranks make it, and it succeeds on all or on none.
  type, public :: inlay_communicator
    integer(c_intptr_t) :: handle = 0
    type(callbacks), pointer, private :: all_to_all_function => null()
    type(callbacks), pointer, private :: exchange_function => null()
    type(callbacks), pointer, private :: minimum_function => null()
    type(callbacks), pointer, private :: release_function => null()
  end type

  !> Hardpoints, where a vertex must lie, and locked intervals between them, where none may.
  type, public, bind(c) :: inlay_constraints
    integer(c_intptr_t) :: handle = 0
  end type

  !> A plane curve, in one piece or several. It never changes once it is made.
  type, public, bind(c) :: inlay_curve
    integer(c_intptr_t) :: handle = 0
  end type

  !> Vertices that meet some constraints.
  type, public, bind(c) :: inlay_distribution
    integer(c_intptr_t) :: handle = 0
  end type

  !> The content of a mesh file: its mesh, its fields, and notes on what was left out.
  type, public, bind(c) :: inlay_file
    integer(c_intptr_t) :: handle = 0
  end type

  !> The caller's background mesh, and the curves placed on it.
  type, public, bind(c) :: inlay_mesh
    integer(c_intptr_t) :: handle = 0
  end type

  !> Settings by key. Each call reads the ones that concern it.
  type, public :: inlay_options
    integer(c_intptr_t) :: handle = 0
    type(callbacks), pointer, private :: progress_function => null()
  end type

  !> One rank's part of a mesh that is divided among several. docs/mpi.md describes its use.
  type, public, bind(c) :: inlay_part
    integer(c_intptr_t) :: handle = 0
  end type

  !> What one operation did to a rank's part. It owns its data, and stays usable after the part has
  !> changed again or is gone.
  type, public, bind(c) :: inlay_part_change
    integer(c_intptr_t) :: handle = 0
  end type

  public :: inlay_progress_function
  public :: inlay_curve_function
  public :: inlay_size_function
  public :: inlay_measure_function
  public :: inlay_minimum_function
  public :: inlay_all_to_all_function
  public :: inlay_exchange_function
  public :: inlay_release_function
  public :: inlay_options_create
  public :: inlay_options_set_real
  public :: inlay_options_set_integer
  public :: inlay_options_set_text
  public :: inlay_options_set_progress
  public :: inlay_options_destroy
  public :: inlay_last_error
  public :: inlay_version
  public :: inlay_error_get_entity
  public :: inlay_error_get_place
  public :: inlay_error_raise
  public :: inlay_mesh_set_regions
  public :: inlay_mesh_add_edge_tags
  public :: inlay_mesh_remove_edge_tag
  public :: inlay_mesh_set_region_name
  public :: inlay_mesh_get_region_name
  public :: inlay_mesh_set_tag_name
  public :: inlay_mesh_get_tag_name
  public :: inlay_mesh_lock_vertices
  public :: inlay_mesh_lock_edges
  public :: inlay_mesh_lock_triangles
  public :: inlay_mesh_lock_tag
  public :: inlay_mesh_lock_region
  public :: inlay_mesh_lock_boundary
  public :: inlay_mesh_unlock_all
  public :: inlay_curve_create_polyline
  public :: inlay_curve_create_spline
  public :: inlay_curve_create_arc
  public :: inlay_curve_create_parametric
  public :: inlay_curve_create_chain
  public :: inlay_curve_create_group
  public :: inlay_curve_create_reversed
  public :: inlay_curve_create_part
  public :: inlay_curve_create_with_given_points
  public :: inlay_curve_create_piece
  public :: inlay_curve_destroy
  public :: inlay_curve_get_length
  public :: inlay_curve_get_counts
  public :: inlay_curve_get_corners
  public :: inlay_curve_get_given_points
  public :: inlay_curve_get_points
  public :: inlay_curve_get_tangents
  public :: inlay_curve_get_curvatures
  public :: inlay_curve_get_parameters
  public :: inlay_curve_get_arc_lengths
  public :: inlay_curve_find_closest
  public :: inlay_mesh_get_quality
  public :: inlay_mesh_locate_points
  public :: inlay_mesh_get_neighbours
  public :: inlay_mesh_get_edge_sides
  public :: inlay_mesh_extract_region
  public :: inlay_mesh_get_region_vertices
  public :: inlay_mesh_get_region_triangles
  public :: inlay_mesh_extract_curve
  public :: inlay_mesh_get_curve_sides
  public :: inlay_mesh_get_curve_edge_points
  public :: inlay_mesh_create
  public :: inlay_mesh_create_rectangle
  public :: inlay_mesh_get_counts
  public :: inlay_mesh_get_index_base
  public :: inlay_mesh_get_vertices
  public :: inlay_mesh_get_triangles
  public :: inlay_mesh_get_regions
  public :: inlay_mesh_get_edge_tags
  public :: inlay_mesh_get_report_real
  public :: inlay_mesh_get_report_integer
  public :: inlay_mesh_get_report_places
  public :: inlay_mesh_destroy
  public :: inlay_mesh_insert_curve
  public :: inlay_mesh_insert_curves
  public :: inlay_mesh_move_curve
  public :: inlay_mesh_move_curves
  public :: inlay_mesh_remove_curve
  public :: inlay_mesh_get_curve_tags
  public :: inlay_mesh_get_curve_edges
  public :: inlay_mesh_get_curve_vertices
  public :: inlay_mesh_take_change
  public :: inlay_change_get_counts
  public :: inlay_change_get_reconnected
  public :: inlay_change_get_vertices
  public :: inlay_change_get_triangles
  public :: inlay_change_get_regions
  public :: inlay_change_get_neighbours
  public :: inlay_change_get_vertex_map
  public :: inlay_change_get_triangle_map
  public :: inlay_change_get_removed_edge_tags
  public :: inlay_change_get_added_edge_tags
  public :: inlay_change_destroy
  public :: inlay_mesh_conform_curve
  public :: inlay_mesh_conform_curves
  public :: inlay_mesh_check_conforming
  public :: inlay_mesh_create_for_curves
  public :: inlay_mesh_deform_to_targets
  public :: inlay_mesh_deform_to_sizes
  public :: inlay_mesh_deform_to_vertex_sizes
  public :: inlay_mesh_deform
  public :: inlay_mesh_create_from_contours
  public :: inlay_block_create
  public :: inlay_block_get_counts
  public :: inlay_block_get_points
  public :: inlay_block_deform_to_targets
  public :: inlay_block_deform_to_sizes
  public :: inlay_block_deform_to_point_sizes
  public :: inlay_block_deform
  public :: inlay_block_get_report_real
  public :: inlay_block_get_report_integer
  public :: inlay_block_get_report_places
  public :: inlay_block_destroy
  public :: inlay_constraints_create
  public :: inlay_constraints_create_on_curve
  public :: inlay_constraints_add_hardpoints
  public :: inlay_constraints_add_points
  public :: inlay_constraints_fix_values
  public :: inlay_constraints_fix_points
  public :: inlay_constraints_get_hardpoints
  public :: inlay_constraints_solve_snap
  public :: inlay_constraints_solve_smooth
  public :: inlay_constraints_solve
  public :: inlay_constraints_solve_measured
  public :: inlay_constraints_destroy
  public :: inlay_distribution_get_counts
  public :: inlay_distribution_get_values
  public :: inlay_distribution_get_points
  public :: inlay_distribution_get_mapping
  public :: inlay_distribution_get_cost
  public :: inlay_curve_create_from_distribution
  public :: inlay_distribution_destroy
  public :: inlay_mesh_read
  public :: inlay_mesh_write
  public :: inlay_curve_read
  public :: inlay_file_create
  public :: inlay_file_read
  public :: inlay_mesh_create_from_file
  public :: inlay_file_get_notes
  public :: inlay_file_get_field_count
  public :: inlay_file_get_field_name
  public :: inlay_file_get_field_shape
  public :: inlay_file_get_field
  public :: inlay_file_set_field
  public :: inlay_file_write
  public :: inlay_file_destroy
  public :: inlay_proposal_fill_uniform
  public :: inlay_proposal_fill_ratio
  public :: inlay_proposal_fill_geometric
  public :: inlay_proposal_fill_tanh
  public :: inlay_proposal_fill_copy
  public :: inlay_mesh_commit
  public :: inlay_mesh_set_vertices
  public :: inlay_mesh_move_vertices
  public :: inlay_mesh_clone
  public :: inlay_mesh_open_crack
  public :: inlay_mesh_get_crack_pairs
  public :: inlay_mesh_adopt_curve
  public :: inlay_curve_create_from_level_set
  public :: inlay_mesh_save_checkpoint
  public :: inlay_mesh_load_checkpoint
  public :: inlay_change_transfer_vertex_field
  public :: inlay_change_transfer_cell_field
  public :: inlay_change_transfer_vertex_labels
  public :: inlay_change_transfer_cell_labels
  public :: inlay_change_evaluate_vertex_field
  public :: inlay_change_evaluate_cell_field
  public :: inlay_change_evaluate_vertex_labels
  public :: inlay_change_evaluate_cell_labels
  public :: inlay_change_get_vertex_mass_defect
  public :: inlay_change_get_cell_mass_defect
  public :: inlay_change_get_overlaps
  public :: inlay_communicator_create
  public :: inlay_communicator_set_minimum
  public :: inlay_communicator_set_all_to_all
  public :: inlay_communicator_set_exchange
  public :: inlay_communicator_set_release
  public :: inlay_communicator_refuse
  public :: inlay_communicator_destroy
  public :: inlay_part_get_counts
  public :: inlay_part_get_vertices
  public :: inlay_part_get_vertex_ids
  public :: inlay_part_get_triangles
  public :: inlay_part_get_triangle_ids
  public :: inlay_part_get_regions
  public :: inlay_part_get_edge_tags
  public :: inlay_part_get_shared_vertices
  public :: inlay_part_get_exports
  public :: inlay_part_get_ghosts
  public :: inlay_part_find_vertices
  public :: inlay_part_find_triangles
  public :: inlay_part_get_report_real
  public :: inlay_part_get_report_integer
  public :: inlay_part_get_report_places
  public :: inlay_part_change_get_counts
  public :: inlay_part_change_get_vertices
  public :: inlay_part_change_get_triangles
  public :: inlay_part_change_get_vertex_map
  public :: inlay_part_change_get_triangle_map
  public :: inlay_part_change_get_removed_edge_tags
  public :: inlay_part_change_get_added_edge_tags
  public :: inlay_part_change_get_shared_vertices
  public :: inlay_part_change_get_exports
  public :: inlay_part_change_get_ghosts
  public :: inlay_part_change_destroy
  public :: inlay_part_change_transfer_vertex_field
  public :: inlay_part_change_transfer_cell_field
  public :: inlay_part_change_transfer_vertex_labels
  public :: inlay_part_change_transfer_cell_labels
  public :: inlay_part_change_get_vertex_mass_defect
  public :: inlay_part_change_get_cell_mass_defect
  public :: inlay_part_create
  public :: inlay_part_insert_curve
  public :: inlay_part_insert_curves
  public :: inlay_part_conform_curve
  public :: inlay_part_conform_curves
  public :: inlay_part_move_curve
  public :: inlay_part_move_curves
  public :: inlay_part_remove_curve
  public :: inlay_part_lock_tag
  public :: inlay_part_lock_region
  public :: inlay_part_lock_boundary
  public :: inlay_part_unlock_all
  public :: inlay_part_destroy

  interface inlay_file_set_field
    module procedure file_set_field_n, file_set_field_1
  end interface

  interface inlay_change_transfer_vertex_field
    module procedure change_transfer_vertex_field_n, change_transfer_vertex_field_1
  end interface

  interface inlay_change_transfer_cell_field
    module procedure change_transfer_cell_field_n, change_transfer_cell_field_1
  end interface

  interface inlay_change_transfer_vertex_labels
    module procedure change_transfer_vertex_labels_n, change_transfer_vertex_labels_1
  end interface

  interface inlay_change_transfer_cell_labels
    module procedure change_transfer_cell_labels_n, change_transfer_cell_labels_1
  end interface

  interface inlay_change_evaluate_vertex_field
    module procedure change_evaluate_vertex_field_n, change_evaluate_vertex_field_1
  end interface

  interface inlay_change_evaluate_cell_field
    module procedure change_evaluate_cell_field_n, change_evaluate_cell_field_1
  end interface

  interface inlay_change_evaluate_vertex_labels
    module procedure change_evaluate_vertex_labels_n, change_evaluate_vertex_labels_1
  end interface

  interface inlay_change_evaluate_cell_labels
    module procedure change_evaluate_cell_labels_n, change_evaluate_cell_labels_1
  end interface

  interface inlay_change_get_vertex_mass_defect
    module procedure change_get_vertex_mass_defect_n, change_get_vertex_mass_defect_1
  end interface

  interface inlay_change_get_cell_mass_defect
    module procedure change_get_cell_mass_defect_n, change_get_cell_mass_defect_1
  end interface

  interface inlay_part_change_transfer_vertex_field
    module procedure part_change_transfer_vertex_field_n, part_change_transfer_vertex_field_1
  end interface

  interface inlay_part_change_transfer_cell_field
    module procedure part_change_transfer_cell_field_n, part_change_transfer_cell_field_1
  end interface

  interface inlay_part_change_transfer_vertex_labels
    module procedure part_change_transfer_vertex_labels_n, part_change_transfer_vertex_labels_1
  end interface

  interface inlay_part_change_transfer_cell_labels
    module procedure part_change_transfer_cell_labels_n, part_change_transfer_cell_labels_1
  end interface

  interface inlay_part_change_get_vertex_mass_defect
    module procedure part_change_get_vertex_mass_defect_n, part_change_get_vertex_mass_defect_1
  end interface

  interface inlay_part_change_get_cell_mass_defect
    module procedure part_change_get_cell_mass_defect_n, part_change_get_cell_mass_defect_1
  end interface

  interface
    pure function raw_length(text) bind(c, name="strlen") result(length)
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: length
    end function
    function raw_options_create(options) bind(c, name="inlay_options_create") result(status)
      import
      integer(c_intptr_t), intent(inout) :: options
      integer(c_int32_t) :: status
    end function
    function raw_options_set_real(options, key, value) bind(c, &
        name="inlay_options_set_real") result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: key
      real(c_double), value :: value
      integer(c_int32_t) :: status
    end function
    function raw_options_set_integer(options, key, value) bind(c, &
        name="inlay_options_set_integer") result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: key
      integer(c_int32_t), value :: value
      integer(c_int32_t) :: status
    end function
    function raw_options_set_text(options, key, value) bind(c, &
        name="inlay_options_set_text") result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: key
      type(c_ptr), value :: value
      integer(c_int32_t) :: status
    end function
    function raw_options_set_progress(options, progress, context) bind(c, &
        name="inlay_options_set_progress") result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_funptr), value :: progress
      type(c_ptr), value :: context
      integer(c_int32_t) :: status
    end function
    subroutine raw_options_destroy(options) bind(c, name="inlay_options_destroy")
      import
      integer(c_intptr_t), value :: options
    end subroutine
    pure function raw_last_error() bind(c, name="inlay_last_error") result(text)
      import
      type(c_ptr) :: text
    end function
    pure function raw_version() bind(c, name="inlay_version") result(text)
      import
      type(c_ptr) :: text
    end function
    function raw_error_get_entity(kind, number) bind(c, &
        name="inlay_error_get_entity") result(status)
      import
      integer(c_int32_t), intent(inout) :: kind
      integer(c_int32_t), intent(inout) :: number
      integer(c_int32_t) :: status
    end function
    function raw_error_get_place(has_place, x, y) bind(c, &
        name="inlay_error_get_place") result(status)
      import
      integer(c_int32_t), intent(inout) :: has_place
      real(c_double), intent(inout) :: x
      real(c_double), intent(inout) :: y
      integer(c_int32_t) :: status
    end function
    function raw_error_raise(error, message) bind(c, name="inlay_error_raise") result(status)
      import
      integer(c_int32_t), value :: error
      type(c_ptr), value :: message
      integer(c_int32_t) :: status
    end function
    function raw_mesh_set_regions(mesh, n_triangles, regions) bind(c, &
        name="inlay_mesh_set_regions") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n_triangles
      type(c_ptr), value :: regions
      integer(c_int32_t) :: status
    end function
    function raw_mesh_add_edge_tags(mesh, n, edges, tags) bind(c, &
        name="inlay_mesh_add_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t) :: status
    end function
    function raw_mesh_remove_edge_tag(mesh, tag) bind(c, &
        name="inlay_mesh_remove_edge_tag") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t) :: status
    end function
    function raw_mesh_set_region_name(mesh, region, name) bind(c, &
        name="inlay_mesh_set_region_name") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: region
      type(c_ptr), value :: name
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_region_name(mesh, region, capacity, name, count) bind(c, &
        name="inlay_mesh_get_region_name") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: region
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: name
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_set_tag_name(mesh, tag, name) bind(c, &
        name="inlay_mesh_set_tag_name") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      type(c_ptr), value :: name
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_tag_name(mesh, tag, capacity, name, count) bind(c, &
        name="inlay_mesh_get_tag_name") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: name
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_lock_vertices(mesh, n, vertices) bind(c, &
        name="inlay_mesh_lock_vertices") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: vertices
      integer(c_int32_t) :: status
    end function
    function raw_mesh_lock_edges(mesh, n, edges) bind(c, &
        name="inlay_mesh_lock_edges") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: edges
      integer(c_int32_t) :: status
    end function
    function raw_mesh_lock_triangles(mesh, n, triangles) bind(c, &
        name="inlay_mesh_lock_triangles") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: triangles
      integer(c_int32_t) :: status
    end function
    function raw_mesh_lock_tag(mesh, tag) bind(c, name="inlay_mesh_lock_tag") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t) :: status
    end function
    function raw_mesh_lock_region(mesh, region) bind(c, &
        name="inlay_mesh_lock_region") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: region
      integer(c_int32_t) :: status
    end function
    function raw_mesh_lock_boundary(mesh) bind(c, name="inlay_mesh_lock_boundary") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_mesh_unlock_all(mesh) bind(c, name="inlay_mesh_unlock_all") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_polyline(n, xy, is_corner, closed, curve) bind(c, &
        name="inlay_curve_create_polyline") result(status)
      import
      integer(c_int32_t), value :: n
      type(c_ptr), value :: xy
      type(c_ptr), value :: is_corner
      integer(c_int32_t), value :: closed
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_spline(n, xy, is_corner, closed, curve) bind(c, &
        name="inlay_curve_create_spline") result(status)
      import
      integer(c_int32_t), value :: n
      type(c_ptr), value :: xy
      type(c_ptr), value :: is_corner
      integer(c_int32_t), value :: closed
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_arc(centre_x, centre_y, radius, start, sweep, curve) bind(c, &
        name="inlay_curve_create_arc") result(status)
      import
      real(c_double), value :: centre_x
      real(c_double), value :: centre_y
      real(c_double), value :: radius
      real(c_double), value :: start
      real(c_double), value :: sweep
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_parametric(curve_function, context, first, last, closed, tolerance, &
        curve) bind(c, name="inlay_curve_create_parametric") result(status)
      import
      type(c_funptr), value :: curve_function
      type(c_ptr), value :: context
      real(c_double), value :: first
      real(c_double), value :: last
      integer(c_int32_t), value :: closed
      real(c_double), value :: tolerance
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_chain(n, pieces, closed, curve) bind(c, &
        name="inlay_curve_create_chain") result(status)
      import
      integer(c_int32_t), value :: n
      type(c_ptr), value :: pieces
      integer(c_int32_t), value :: closed
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_group(n, pieces, curve) bind(c, &
        name="inlay_curve_create_group") result(status)
      import
      integer(c_int32_t), value :: n
      type(c_ptr), value :: pieces
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_reversed(curve, out) bind(c, &
        name="inlay_curve_create_reversed") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_intptr_t), intent(inout) :: out
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_part(curve, first, last, out) bind(c, &
        name="inlay_curve_create_part") result(status)
      import
      integer(c_intptr_t), value :: curve
      real(c_double), value :: first
      real(c_double), value :: last
      integer(c_intptr_t), intent(inout) :: out
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_with_given_points(curve, n, arc_lengths, out) bind(c, &
        name="inlay_curve_create_with_given_points") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: arc_lengths
      integer(c_intptr_t), intent(inout) :: out
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_piece(curve, piece, index_base, out) bind(c, &
        name="inlay_curve_create_piece") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: piece
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), intent(inout) :: out
      integer(c_int32_t) :: status
    end function
    subroutine raw_curve_destroy(curve) bind(c, name="inlay_curve_destroy")
      import
      integer(c_intptr_t), value :: curve
    end subroutine
    function raw_curve_get_length(curve, length) bind(c, &
        name="inlay_curve_get_length") result(status)
      import
      integer(c_intptr_t), value :: curve
      real(c_double), intent(inout) :: length
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_counts(curve, n_pieces, n_closed) bind(c, &
        name="inlay_curve_get_counts") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), intent(inout) :: n_pieces
      integer(c_int32_t), intent(inout) :: n_closed
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_corners(curve, capacity, arc_lengths, count) bind(c, &
        name="inlay_curve_get_corners") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: arc_lengths
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_given_points(curve, capacity, arc_lengths, count) bind(c, &
        name="inlay_curve_get_given_points") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: arc_lengths
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_points(curve, n, arc_lengths, xy) bind(c, &
        name="inlay_curve_get_points") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: arc_lengths
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_tangents(curve, n, arc_lengths, tangents) bind(c, &
        name="inlay_curve_get_tangents") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: arc_lengths
      type(c_ptr), value :: tangents
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_curvatures(curve, n, arc_lengths, curvatures) bind(c, &
        name="inlay_curve_get_curvatures") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: arc_lengths
      type(c_ptr), value :: curvatures
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_parameters(curve, n, arc_lengths, parameters) bind(c, &
        name="inlay_curve_get_parameters") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: arc_lengths
      type(c_ptr), value :: parameters
      integer(c_int32_t) :: status
    end function
    function raw_curve_get_arc_lengths(curve, n, parameters, arc_lengths) bind(c, &
        name="inlay_curve_get_arc_lengths") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: parameters
      type(c_ptr), value :: arc_lengths
      integer(c_int32_t) :: status
    end function
    function raw_curve_find_closest(curve, n, xy, arc_lengths) bind(c, &
        name="inlay_curve_find_closest") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: n
      type(c_ptr), value :: xy
      type(c_ptr), value :: arc_lengths
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_quality(mesh, key, value, triangle) bind(c, &
        name="inlay_mesh_get_quality") result(status)
      import
      integer(c_intptr_t), value :: mesh
      type(c_ptr), value :: key
      real(c_double), intent(inout) :: value
      integer(c_int32_t), intent(inout) :: triangle
      integer(c_int32_t) :: status
    end function
    function raw_mesh_locate_points(mesh, n, xy, triangles, weights) bind(c, &
        name="inlay_mesh_locate_points") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: xy
      type(c_ptr), value :: triangles
      type(c_ptr), value :: weights
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_neighbours(mesh, capacity, neighbours) bind(c, &
        name="inlay_mesh_get_neighbours") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: neighbours
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_edge_sides(mesh, n, edges, triangles) bind(c, &
        name="inlay_mesh_get_edge_sides") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: edges
      type(c_ptr), value :: triangles
      integer(c_int32_t) :: status
    end function
    function raw_mesh_extract_region(mesh, region, out) bind(c, &
        name="inlay_mesh_extract_region") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: region
      integer(c_intptr_t), intent(inout) :: out
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_region_vertices(mesh, region, capacity, vertices, count) bind(c, &
        name="inlay_mesh_get_region_vertices") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: region
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: vertices
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_region_triangles(mesh, region, capacity, triangles, count) bind(c, &
        name="inlay_mesh_get_region_triangles") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: region
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: triangles
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_extract_curve(mesh, tag, curve) bind(c, &
        name="inlay_mesh_extract_curve") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_curve_sides(mesh, tag, capacity, triangles, count) bind(c, &
        name="inlay_mesh_get_curve_sides") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: triangles
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_curve_edge_points(mesh, tag, n_fractions, fractions, capacity, xy, &
        count) bind(c, name="inlay_mesh_get_curve_edge_points") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t), value :: n_fractions
      type(c_ptr), value :: fractions
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_create(n_vertices, xy, n_triangles, triangles, index_base, mesh) bind(c, &
        name="inlay_mesh_create") result(status)
      import
      integer(c_int32_t), value :: n_vertices
      type(c_ptr), value :: xy
      integer(c_int32_t), value :: n_triangles
      type(c_ptr), value :: triangles
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_mesh_create_rectangle(x_min, y_min, x_max, y_max, size, pattern, index_base, &
        mesh) bind(c, name="inlay_mesh_create_rectangle") result(status)
      import
      real(c_double), value :: x_min
      real(c_double), value :: y_min
      real(c_double), value :: x_max
      real(c_double), value :: y_max
      real(c_double), value :: size
      integer(c_int32_t), value :: pattern
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_counts(mesh, n_vertices, n_triangles) bind(c, &
        name="inlay_mesh_get_counts") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), intent(inout) :: n_vertices
      integer(c_int32_t), intent(inout) :: n_triangles
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_index_base(mesh, base) bind(c, &
        name="inlay_mesh_get_index_base") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), intent(inout) :: base
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_vertices(mesh, capacity, xy) bind(c, &
        name="inlay_mesh_get_vertices") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_triangles(mesh, capacity, triangles) bind(c, &
        name="inlay_mesh_get_triangles") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: triangles
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_regions(mesh, capacity, regions) bind(c, &
        name="inlay_mesh_get_regions") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: regions
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_edge_tags(mesh, capacity, edges, tags, count) bind(c, &
        name="inlay_mesh_get_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_report_real(mesh, key, value) bind(c, &
        name="inlay_mesh_get_report_real") result(status)
      import
      integer(c_intptr_t), value :: mesh
      type(c_ptr), value :: key
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_report_integer(mesh, key, value) bind(c, &
        name="inlay_mesh_get_report_integer") result(status)
      import
      integer(c_intptr_t), value :: mesh
      type(c_ptr), value :: key
      integer(c_int32_t), intent(inout) :: value
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_report_places(mesh, key, capacity, xy, count) bind(c, &
        name="inlay_mesh_get_report_places") result(status)
      import
      integer(c_intptr_t), value :: mesh
      type(c_ptr), value :: key
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    subroutine raw_mesh_destroy(mesh) bind(c, name="inlay_mesh_destroy")
      import
      integer(c_intptr_t), value :: mesh
    end subroutine
    function raw_mesh_insert_curve(mesh, curve, tag, options) bind(c, &
        name="inlay_mesh_insert_curve") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_insert_curves(mesh, n, curves, tags, options) bind(c, &
        name="inlay_mesh_insert_curves") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      type(c_ptr), value :: tags
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_move_curve(mesh, curve, tag, options) bind(c, &
        name="inlay_mesh_move_curve") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_move_curves(mesh, n, curves, tags, options) bind(c, &
        name="inlay_mesh_move_curves") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      type(c_ptr), value :: tags
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_remove_curve(mesh, tag) bind(c, &
        name="inlay_mesh_remove_curve") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_curve_tags(mesh, capacity, tags, count) bind(c, &
        name="inlay_mesh_get_curve_tags") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_curve_edges(mesh, tag, capacity, edges, count) bind(c, &
        name="inlay_mesh_get_curve_edges") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_curve_vertices(mesh, tag, capacity, vertices, arc_lengths, parameters, &
        count) bind(c, name="inlay_mesh_get_curve_vertices") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: vertices
      type(c_ptr), value :: arc_lengths
      type(c_ptr), value :: parameters
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_take_change(mesh, change) bind(c, &
        name="inlay_mesh_take_change") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_intptr_t), intent(inout) :: change
      integer(c_int32_t) :: status
    end function
    function raw_change_get_counts(change, old_vertices, old_triangles, new_vertices, &
        new_triangles) bind(c, name="inlay_change_get_counts") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), intent(inout) :: old_vertices
      integer(c_int32_t), intent(inout) :: old_triangles
      integer(c_int32_t), intent(inout) :: new_vertices
      integer(c_int32_t), intent(inout) :: new_triangles
      integer(c_int32_t) :: status
    end function
    function raw_change_get_reconnected(change, is_reconnected) bind(c, &
        name="inlay_change_get_reconnected") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), intent(inout) :: is_reconnected
      integer(c_int32_t) :: status
    end function
    function raw_change_get_vertices(change, capacity, indices, xy, count) bind(c, &
        name="inlay_change_get_vertices") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_triangles(change, capacity, indices, triangles, count) bind(c, &
        name="inlay_change_get_triangles") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: triangles
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_regions(change, capacity, indices, regions, count) bind(c, &
        name="inlay_change_get_regions") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: regions
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_neighbours(change, capacity, indices, neighbours, count) bind(c, &
        name="inlay_change_get_neighbours") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: neighbours
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_vertex_map(change, capacity, old_indices, new_indices, count) bind(c, &
        name="inlay_change_get_vertex_map") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: old_indices
      type(c_ptr), value :: new_indices
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_triangle_map(change, capacity, old_indices, new_indices, &
        count) bind(c, name="inlay_change_get_triangle_map") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: old_indices
      type(c_ptr), value :: new_indices
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_removed_edge_tags(change, capacity, edges, tags, count) bind(c, &
        name="inlay_change_get_removed_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_added_edge_tags(change, capacity, edges, tags, count) bind(c, &
        name="inlay_change_get_added_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    subroutine raw_change_destroy(change) bind(c, name="inlay_change_destroy")
      import
      integer(c_intptr_t), value :: change
    end subroutine
    function raw_mesh_conform_curve(mesh, curve, tag, options) bind(c, &
        name="inlay_mesh_conform_curve") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_conform_curves(mesh, n, curves, tags, options) bind(c, &
        name="inlay_mesh_conform_curves") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      type(c_ptr), value :: tags
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_check_conforming(mesh, curve, options, capacity, triangles, conditions, &
        sizes, count) bind(c, name="inlay_mesh_check_conforming") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_intptr_t), value :: curve
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: triangles
      type(c_ptr), value :: conditions
      type(c_ptr), value :: sizes
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_create_for_curves(x_min, y_min, x_max, y_max, largest, n, curves, &
        index_base, options, mesh) bind(c, name="inlay_mesh_create_for_curves") result(status)
      import
      real(c_double), value :: x_min
      real(c_double), value :: y_min
      real(c_double), value :: x_max
      real(c_double), value :: y_max
      real(c_double), value :: largest
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_mesh_deform_to_targets(mesh, n, vertices, xy, options) bind(c, &
        name="inlay_mesh_deform_to_targets") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: vertices
      type(c_ptr), value :: xy
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_deform_to_sizes(mesh, size_function, context, options) bind(c, &
        name="inlay_mesh_deform_to_sizes") result(status)
      import
      integer(c_intptr_t), value :: mesh
      type(c_funptr), value :: size_function
      type(c_ptr), value :: context
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_deform_to_vertex_sizes(mesh, n_vertices, sizes, options) bind(c, &
        name="inlay_mesh_deform_to_vertex_sizes") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n_vertices
      type(c_ptr), value :: sizes
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_deform(mesh, n, vertices, xy, n_sizes, sizes, size_function, context, &
        options) bind(c, name="inlay_mesh_deform") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: vertices
      type(c_ptr), value :: xy
      integer(c_int32_t), value :: n_sizes
      type(c_ptr), value :: sizes
      type(c_funptr), value :: size_function
      type(c_ptr), value :: context
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_mesh_create_from_contours(n_contours, counts, xy, index_base, options, &
        mesh) bind(c, name="inlay_mesh_create_from_contours") result(status)
      import
      integer(c_int32_t), value :: n_contours
      type(c_ptr), value :: counts
      type(c_ptr), value :: xy
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_block_create(ni, nj, xy, index_base, options, block) bind(c, &
        name="inlay_block_create") result(status)
      import
      integer(c_int32_t), value :: ni
      integer(c_int32_t), value :: nj
      type(c_ptr), value :: xy
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: block
      integer(c_int32_t) :: status
    end function
    function raw_block_get_counts(block, ni, nj) bind(c, &
        name="inlay_block_get_counts") result(status)
      import
      integer(c_intptr_t), value :: block
      integer(c_int32_t), intent(inout) :: ni
      integer(c_int32_t), intent(inout) :: nj
      integer(c_int32_t) :: status
    end function
    function raw_block_get_points(block, ni, nj, xy) bind(c, &
        name="inlay_block_get_points") result(status)
      import
      integer(c_intptr_t), value :: block
      integer(c_int32_t), value :: ni
      integer(c_int32_t), value :: nj
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_block_deform_to_targets(block, n, points, xy, options) bind(c, &
        name="inlay_block_deform_to_targets") result(status)
      import
      integer(c_intptr_t), value :: block
      integer(c_int32_t), value :: n
      type(c_ptr), value :: points
      type(c_ptr), value :: xy
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_block_deform_to_sizes(block, size_function, context, options) bind(c, &
        name="inlay_block_deform_to_sizes") result(status)
      import
      integer(c_intptr_t), value :: block
      type(c_funptr), value :: size_function
      type(c_ptr), value :: context
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_block_deform_to_point_sizes(block, ni, nj, sizes, options) bind(c, &
        name="inlay_block_deform_to_point_sizes") result(status)
      import
      integer(c_intptr_t), value :: block
      integer(c_int32_t), value :: ni
      integer(c_int32_t), value :: nj
      type(c_ptr), value :: sizes
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_block_deform(block, n, points, xy, n_sizes, sizes, size_function, context, &
        options) bind(c, name="inlay_block_deform") result(status)
      import
      integer(c_intptr_t), value :: block
      integer(c_int32_t), value :: n
      type(c_ptr), value :: points
      type(c_ptr), value :: xy
      integer(c_int32_t), value :: n_sizes
      type(c_ptr), value :: sizes
      type(c_funptr), value :: size_function
      type(c_ptr), value :: context
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_block_get_report_real(block, key, value) bind(c, &
        name="inlay_block_get_report_real") result(status)
      import
      integer(c_intptr_t), value :: block
      type(c_ptr), value :: key
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: status
    end function
    function raw_block_get_report_integer(block, key, value) bind(c, &
        name="inlay_block_get_report_integer") result(status)
      import
      integer(c_intptr_t), value :: block
      type(c_ptr), value :: key
      integer(c_int32_t), intent(inout) :: value
      integer(c_int32_t) :: status
    end function
    function raw_block_get_report_places(block, key, capacity, xy, count) bind(c, &
        name="inlay_block_get_report_places") result(status)
      import
      integer(c_intptr_t), value :: block
      type(c_ptr), value :: key
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    subroutine raw_block_destroy(block) bind(c, name="inlay_block_destroy")
      import
      integer(c_intptr_t), value :: block
    end subroutine
    function raw_constraints_create(n_hardpoints, hardpoints, is_locked, constraints) bind(c, &
        name="inlay_constraints_create") result(status)
      import
      integer(c_int32_t), value :: n_hardpoints
      type(c_ptr), value :: hardpoints
      type(c_ptr), value :: is_locked
      integer(c_intptr_t), intent(inout) :: constraints
      integer(c_int32_t) :: status
    end function
    function raw_constraints_create_on_curve(curve, constraints) bind(c, &
        name="inlay_constraints_create_on_curve") result(status)
      import
      integer(c_intptr_t), value :: curve
      integer(c_intptr_t), intent(inout) :: constraints
      integer(c_int32_t) :: status
    end function
    function raw_constraints_add_hardpoints(constraints, n, values, options) bind(c, &
        name="inlay_constraints_add_hardpoints") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_constraints_add_points(constraints, n, xy, options) bind(c, &
        name="inlay_constraints_add_points") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: n
      type(c_ptr), value :: xy
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_constraints_fix_values(constraints, n, values, options) bind(c, &
        name="inlay_constraints_fix_values") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_constraints_fix_points(constraints, n, xy, options) bind(c, &
        name="inlay_constraints_fix_points") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: n
      type(c_ptr), value :: xy
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_constraints_get_hardpoints(constraints, capacity, hardpoints, is_locked, &
        count) bind(c, name="inlay_constraints_get_hardpoints") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: hardpoints
      type(c_ptr), value :: is_locked
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_constraints_solve_snap(constraints, n, proposed, options, result) bind(c, &
        name="inlay_constraints_solve_snap") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: n
      type(c_ptr), value :: proposed
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: result
      integer(c_int32_t) :: status
    end function
    function raw_constraints_solve_smooth(constraints, n, proposed, options, result) bind(c, &
        name="inlay_constraints_solve_smooth") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: n
      type(c_ptr), value :: proposed
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: result
      integer(c_int32_t) :: status
    end function
    function raw_constraints_solve(constraints, fit, n, proposed, options, distribution) bind(c, &
        name="inlay_constraints_solve") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: fit
      integer(c_int32_t), value :: n
      type(c_ptr), value :: proposed
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: distribution
      integer(c_int32_t) :: status
    end function
    function raw_constraints_solve_measured(constraints, fit, n, proposed, measure_function, &
        context, options, distribution) bind(c, &
        name="inlay_constraints_solve_measured") result(status)
      import
      integer(c_intptr_t), value :: constraints
      integer(c_int32_t), value :: fit
      integer(c_int32_t), value :: n
      type(c_ptr), value :: proposed
      type(c_funptr), value :: measure_function
      type(c_ptr), value :: context
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: distribution
      integer(c_int32_t) :: status
    end function
    subroutine raw_constraints_destroy(constraints) bind(c, name="inlay_constraints_destroy")
      import
      integer(c_intptr_t), value :: constraints
    end subroutine
    function raw_distribution_get_counts(distribution, n_vertices, n_hardpoints) bind(c, &
        name="inlay_distribution_get_counts") result(status)
      import
      integer(c_intptr_t), value :: distribution
      integer(c_int32_t), intent(inout) :: n_vertices
      integer(c_int32_t), intent(inout) :: n_hardpoints
      integer(c_int32_t) :: status
    end function
    function raw_distribution_get_values(distribution, capacity, values) bind(c, &
        name="inlay_distribution_get_values") result(status)
      import
      integer(c_intptr_t), value :: distribution
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_distribution_get_points(distribution, capacity, xy) bind(c, &
        name="inlay_distribution_get_points") result(status)
      import
      integer(c_intptr_t), value :: distribution
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_distribution_get_mapping(distribution, index_base, capacity, vertices) bind(c, &
        name="inlay_distribution_get_mapping") result(status)
      import
      integer(c_intptr_t), value :: distribution
      integer(c_int32_t), value :: index_base
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: vertices
      integer(c_int32_t) :: status
    end function
    function raw_distribution_get_cost(distribution, cost) bind(c, &
        name="inlay_distribution_get_cost") result(status)
      import
      integer(c_intptr_t), value :: distribution
      real(c_double), intent(inout) :: cost
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_from_distribution(distribution, curve) bind(c, &
        name="inlay_curve_create_from_distribution") result(status)
      import
      integer(c_intptr_t), value :: distribution
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    subroutine raw_distribution_destroy(distribution) bind(c, name="inlay_distribution_destroy")
      import
      integer(c_intptr_t), value :: distribution
    end subroutine
    function raw_mesh_read(path, index_base, options, mesh) bind(c, &
        name="inlay_mesh_read") result(status)
      import
      type(c_ptr), value :: path
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_mesh_write(mesh, path, options) bind(c, name="inlay_mesh_write") result(status)
      import
      integer(c_intptr_t), value :: mesh
      type(c_ptr), value :: path
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_curve_read(path, options, curve) bind(c, name="inlay_curve_read") result(status)
      import
      type(c_ptr), value :: path
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_file_create(file) bind(c, name="inlay_file_create") result(status)
      import
      integer(c_intptr_t), intent(inout) :: file
      integer(c_int32_t) :: status
    end function
    function raw_file_read(path, options, file) bind(c, name="inlay_file_read") result(status)
      import
      type(c_ptr), value :: path
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: file
      integer(c_int32_t) :: status
    end function
    function raw_mesh_create_from_file(file, index_base, mesh) bind(c, &
        name="inlay_mesh_create_from_file") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_file_get_notes(file, capacity, notes, count) bind(c, &
        name="inlay_file_get_notes") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: notes
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_file_get_field_count(file, location, n_fields) bind(c, &
        name="inlay_file_get_field_count") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: location
      integer(c_int32_t), intent(inout) :: n_fields
      integer(c_int32_t) :: status
    end function
    function raw_file_get_field_name(file, location, field, index_base, capacity, name, &
        count) bind(c, name="inlay_file_get_field_name") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: location
      integer(c_int32_t), value :: field
      integer(c_int32_t), value :: index_base
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: name
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_file_get_field_shape(file, location, name, n_rows, n_components) bind(c, &
        name="inlay_file_get_field_shape") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: location
      type(c_ptr), value :: name
      integer(c_int32_t), intent(inout) :: n_rows
      integer(c_int32_t), intent(inout) :: n_components
      integer(c_int32_t) :: status
    end function
    function raw_file_get_field(file, location, name, n_components, capacity, values) bind(c, &
        name="inlay_file_get_field") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: location
      type(c_ptr), value :: name
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_file_set_field(file, location, name, n_components, n_rows, values) bind(c, &
        name="inlay_file_set_field") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_int32_t), value :: location
      type(c_ptr), value :: name
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_rows
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_file_write(file, mesh, path, options) bind(c, &
        name="inlay_file_write") result(status)
      import
      integer(c_intptr_t), value :: file
      integer(c_intptr_t), value :: mesh
      type(c_ptr), value :: path
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    subroutine raw_file_destroy(file) bind(c, name="inlay_file_destroy")
      import
      integer(c_intptr_t), value :: file
    end subroutine
    function raw_proposal_fill_uniform(first, last, n, values) bind(c, &
        name="inlay_proposal_fill_uniform") result(status)
      import
      real(c_double), value :: first
      real(c_double), value :: last
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_proposal_fill_ratio(first, last, ratio, n, values) bind(c, &
        name="inlay_proposal_fill_ratio") result(status)
      import
      real(c_double), value :: first
      real(c_double), value :: last
      real(c_double), value :: ratio
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_proposal_fill_geometric(first, last, first_spacing, last_spacing, n, &
        values) bind(c, name="inlay_proposal_fill_geometric") result(status)
      import
      real(c_double), value :: first
      real(c_double), value :: last
      real(c_double), value :: first_spacing
      real(c_double), value :: last_spacing
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_proposal_fill_tanh(first, last, first_spacing, last_spacing, n, values) bind(c, &
        name="inlay_proposal_fill_tanh") result(status)
      import
      real(c_double), value :: first
      real(c_double), value :: last
      real(c_double), value :: first_spacing
      real(c_double), value :: last_spacing
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_proposal_fill_copy(first, last, n_source, source, is_reversed, n, values) bind(c, &
        name="inlay_proposal_fill_copy") result(status)
      import
      real(c_double), value :: first
      real(c_double), value :: last
      integer(c_int32_t), value :: n_source
      type(c_ptr), value :: source
      integer(c_int32_t), value :: is_reversed
      integer(c_int32_t), value :: n
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_mesh_commit(mesh) bind(c, name="inlay_mesh_commit") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_mesh_set_vertices(mesh, n_vertices, xy) bind(c, &
        name="inlay_mesh_set_vertices") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n_vertices
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_mesh_move_vertices(mesh, n, vertices, xy) bind(c, &
        name="inlay_mesh_move_vertices") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n
      type(c_ptr), value :: vertices
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_mesh_clone(mesh, out) bind(c, name="inlay_mesh_clone") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_intptr_t), intent(inout) :: out
      integer(c_int32_t) :: status
    end function
    function raw_mesh_open_crack(mesh, tag) bind(c, name="inlay_mesh_open_crack") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t) :: status
    end function
    function raw_mesh_get_crack_pairs(mesh, tag, capacity, pairs, count) bind(c, &
        name="inlay_mesh_get_crack_pairs") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: pairs
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_adopt_curve(mesh, tag, options) bind(c, &
        name="inlay_mesh_adopt_curve") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_int32_t) :: status
    end function
    function raw_curve_create_from_level_set(mesh, n_vertices, values, level, options, &
        curve) bind(c, name="inlay_curve_create_from_level_set") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int32_t), value :: n_vertices
      type(c_ptr), value :: values
      real(c_double), value :: level
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: curve
      integer(c_int32_t) :: status
    end function
    function raw_mesh_save_checkpoint(mesh, capacity, bytes, count) bind(c, &
        name="inlay_mesh_save_checkpoint") result(status)
      import
      integer(c_intptr_t), value :: mesh
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: bytes
      integer(c_int64_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_mesh_load_checkpoint(n_bytes, bytes, mesh) bind(c, &
        name="inlay_mesh_load_checkpoint") result(status)
      import
      integer(c_int64_t), value :: n_bytes
      type(c_ptr), value :: bytes
      integer(c_intptr_t), intent(inout) :: mesh
      integer(c_int32_t) :: status
    end function
    function raw_change_transfer_vertex_field(change, n_components, options, capacity, &
        values) bind(c, name="inlay_change_transfer_vertex_field") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_change_transfer_cell_field(change, n_components, options, capacity, &
        values) bind(c, name="inlay_change_transfer_cell_field") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_change_transfer_vertex_labels(change, n_components, options, capacity, &
        labels) bind(c, name="inlay_change_transfer_vertex_labels") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: labels
      integer(c_int32_t) :: status
    end function
    function raw_change_transfer_cell_labels(change, n_components, options, capacity, &
        labels) bind(c, name="inlay_change_transfer_cell_labels") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: labels
      integer(c_int32_t) :: status
    end function
    function raw_change_evaluate_vertex_field(change, n_components, n_old, values, options, &
        capacity, indices, new_values, count) bind(c, &
        name="inlay_change_evaluate_vertex_field") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: new_values
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_evaluate_cell_field(change, n_components, n_old, values, options, &
        capacity, indices, new_values, count) bind(c, &
        name="inlay_change_evaluate_cell_field") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: new_values
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_evaluate_vertex_labels(change, n_components, n_old, labels, options, &
        capacity, indices, new_labels, count) bind(c, &
        name="inlay_change_evaluate_vertex_labels") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: labels
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: new_labels
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_evaluate_cell_labels(change, n_components, n_old, labels, options, &
        capacity, indices, new_labels, count) bind(c, &
        name="inlay_change_evaluate_cell_labels") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: labels
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: new_labels
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_change_get_vertex_mass_defect(change, n_components, n_old, values, options, &
        capacity, defects) bind(c, name="inlay_change_get_vertex_mass_defect") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: defects
      integer(c_int32_t) :: status
    end function
    function raw_change_get_cell_mass_defect(change, n_components, n_old, values, options, &
        capacity, defects) bind(c, name="inlay_change_get_cell_mass_defect") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: defects
      integer(c_int32_t) :: status
    end function
    function raw_change_get_overlaps(change, options, capacity, old_triangles, new_triangles, &
        areas, centroids, count) bind(c, name="inlay_change_get_overlaps") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: old_triangles
      type(c_ptr), value :: new_triangles
      type(c_ptr), value :: areas
      type(c_ptr), value :: centroids
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_communicator_create(rank, n_ranks, communicator) bind(c, &
        name="inlay_communicator_create") result(status)
      import
      integer(c_int32_t), value :: rank
      integer(c_int32_t), value :: n_ranks
      integer(c_intptr_t), intent(inout) :: communicator
      integer(c_int32_t) :: status
    end function
    function raw_communicator_set_minimum(communicator, minimum, context) bind(c, &
        name="inlay_communicator_set_minimum") result(status)
      import
      integer(c_intptr_t), value :: communicator
      type(c_funptr), value :: minimum
      type(c_ptr), value :: context
      integer(c_int32_t) :: status
    end function
    function raw_communicator_set_all_to_all(communicator, all_to_all, context) bind(c, &
        name="inlay_communicator_set_all_to_all") result(status)
      import
      integer(c_intptr_t), value :: communicator
      type(c_funptr), value :: all_to_all
      type(c_ptr), value :: context
      integer(c_int32_t) :: status
    end function
    function raw_communicator_set_exchange(communicator, exchange, context) bind(c, &
        name="inlay_communicator_set_exchange") result(status)
      import
      integer(c_intptr_t), value :: communicator
      type(c_funptr), value :: exchange
      type(c_ptr), value :: context
      integer(c_int32_t) :: status
    end function
    function raw_communicator_set_release(communicator, release, context) bind(c, &
        name="inlay_communicator_set_release") result(status)
      import
      integer(c_intptr_t), value :: communicator
      type(c_funptr), value :: release
      type(c_ptr), value :: context
      integer(c_int32_t) :: status
    end function
    function raw_communicator_refuse(communicator, error, message) bind(c, &
        name="inlay_communicator_refuse") result(status)
      import
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: error
      type(c_ptr), value :: message
      integer(c_int32_t) :: status
    end function
    subroutine raw_communicator_destroy(communicator) bind(c, name="inlay_communicator_destroy")
      import
      integer(c_intptr_t), value :: communicator
    end subroutine
    function raw_part_get_counts(part, n_vertices, n_triangles) bind(c, &
        name="inlay_part_get_counts") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), intent(inout) :: n_vertices
      integer(c_int32_t), intent(inout) :: n_triangles
      integer(c_int32_t) :: status
    end function
    function raw_part_get_vertices(part, capacity, xy) bind(c, &
        name="inlay_part_get_vertices") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t) :: status
    end function
    function raw_part_get_vertex_ids(part, capacity, ids) bind(c, &
        name="inlay_part_get_vertex_ids") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: ids
      integer(c_int32_t) :: status
    end function
    function raw_part_get_triangles(part, capacity, triangles) bind(c, &
        name="inlay_part_get_triangles") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: triangles
      integer(c_int32_t) :: status
    end function
    function raw_part_get_triangle_ids(part, capacity, ids) bind(c, &
        name="inlay_part_get_triangle_ids") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: ids
      integer(c_int32_t) :: status
    end function
    function raw_part_get_regions(part, capacity, regions) bind(c, &
        name="inlay_part_get_regions") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: regions
      integer(c_int32_t) :: status
    end function
    function raw_part_get_edge_tags(part, capacity, edges, tags, count) bind(c, &
        name="inlay_part_get_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_get_shared_vertices(part, capacity, indices, ranks, count) bind(c, &
        name="inlay_part_get_shared_vertices") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: ranks
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_get_exports(part, capacity, indices, ranks, count) bind(c, &
        name="inlay_part_get_exports") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: ranks
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_get_ghosts(part, capacity, ids, ranks, vertex_ids, xy, count) bind(c, &
        name="inlay_part_get_ghosts") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: ids
      type(c_ptr), value :: ranks
      type(c_ptr), value :: vertex_ids
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_find_vertices(part, n, ids, indices) bind(c, &
        name="inlay_part_find_vertices") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: n
      type(c_ptr), value :: ids
      type(c_ptr), value :: indices
      integer(c_int32_t) :: status
    end function
    function raw_part_find_triangles(part, n, ids, indices) bind(c, &
        name="inlay_part_find_triangles") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_int32_t), value :: n
      type(c_ptr), value :: ids
      type(c_ptr), value :: indices
      integer(c_int32_t) :: status
    end function
    function raw_part_get_report_real(part, key, value) bind(c, &
        name="inlay_part_get_report_real") result(status)
      import
      integer(c_intptr_t), value :: part
      type(c_ptr), value :: key
      real(c_double), intent(inout) :: value
      integer(c_int32_t) :: status
    end function
    function raw_part_get_report_integer(part, key, value) bind(c, &
        name="inlay_part_get_report_integer") result(status)
      import
      integer(c_intptr_t), value :: part
      type(c_ptr), value :: key
      integer(c_int32_t), intent(inout) :: value
      integer(c_int32_t) :: status
    end function
    function raw_part_get_report_places(part, key, capacity, xy, count) bind(c, &
        name="inlay_part_get_report_places") result(status)
      import
      integer(c_intptr_t), value :: part
      type(c_ptr), value :: key
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_counts(change, old_vertices, old_triangles, new_vertices, &
        new_triangles) bind(c, name="inlay_part_change_get_counts") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), intent(inout) :: old_vertices
      integer(c_int32_t), intent(inout) :: old_triangles
      integer(c_int32_t), intent(inout) :: new_vertices
      integer(c_int32_t), intent(inout) :: new_triangles
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_vertices(change, capacity, indices, ids, xy, count) bind(c, &
        name="inlay_part_change_get_vertices") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: ids
      type(c_ptr), value :: xy
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_triangles(change, capacity, indices, ids, triangles, regions, &
        count) bind(c, name="inlay_part_change_get_triangles") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: indices
      type(c_ptr), value :: ids
      type(c_ptr), value :: triangles
      type(c_ptr), value :: regions
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_vertex_map(change, capacity, old_indices, new_indices, &
        count) bind(c, name="inlay_part_change_get_vertex_map") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: old_indices
      type(c_ptr), value :: new_indices
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_triangle_map(change, capacity, old_indices, new_indices, &
        count) bind(c, name="inlay_part_change_get_triangle_map") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: old_indices
      type(c_ptr), value :: new_indices
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_removed_edge_tags(change, capacity, edges, tags, count) bind(c, &
        name="inlay_part_change_get_removed_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_added_edge_tags(change, capacity, edges, tags, count) bind(c, &
        name="inlay_part_change_get_added_edge_tags") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_shared_vertices(change, capacity, ids, ranks, is_added, &
        count) bind(c, name="inlay_part_change_get_shared_vertices") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: ids
      type(c_ptr), value :: ranks
      type(c_ptr), value :: is_added
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_exports(change, capacity, ids, ranks, is_added, count) bind(c, &
        name="inlay_part_change_get_exports") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: ids
      type(c_ptr), value :: ranks
      type(c_ptr), value :: is_added
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_ghosts(change, capacity, ids, ranks, vertex_ids, xy, is_added, &
        count) bind(c, name="inlay_part_change_get_ghosts") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: ids
      type(c_ptr), value :: ranks
      type(c_ptr), value :: vertex_ids
      type(c_ptr), value :: xy
      type(c_ptr), value :: is_added
      integer(c_int32_t), intent(inout) :: count
      integer(c_int32_t) :: status
    end function
    subroutine raw_part_change_destroy(change) bind(c, name="inlay_part_change_destroy")
      import
      integer(c_intptr_t), value :: change
    end subroutine
    function raw_part_change_transfer_vertex_field(change, communicator, n_components, options, &
        capacity, values) bind(c, name="inlay_part_change_transfer_vertex_field") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_part_change_transfer_cell_field(change, communicator, n_components, options, &
        capacity, values) bind(c, name="inlay_part_change_transfer_cell_field") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: values
      integer(c_int32_t) :: status
    end function
    function raw_part_change_transfer_vertex_labels(change, communicator, n_components, options, &
        capacity, labels) bind(c, name="inlay_part_change_transfer_vertex_labels") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: labels
      integer(c_int32_t) :: status
    end function
    function raw_part_change_transfer_cell_labels(change, communicator, n_components, options, &
        capacity, labels) bind(c, name="inlay_part_change_transfer_cell_labels") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_components
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: labels
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_vertex_mass_defect(change, communicator, n_components, n_old, &
        values, options, capacity, defects) bind(c, &
        name="inlay_part_change_get_vertex_mass_defect") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: defects
      integer(c_int32_t) :: status
    end function
    function raw_part_change_get_cell_mass_defect(change, communicator, n_components, n_old, &
        values, options, capacity, defects) bind(c, &
        name="inlay_part_change_get_cell_mass_defect") result(status)
      import
      integer(c_intptr_t), value :: change
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_components
      integer(c_int32_t), value :: n_old
      type(c_ptr), value :: values
      integer(c_intptr_t), value :: options
      integer(c_int32_t), value :: capacity
      type(c_ptr), value :: defects
      integer(c_int32_t) :: status
    end function
    function raw_part_create(communicator, n_vertices, xy, vertex_ids, n_triangles, triangles, &
        triangle_ids, regions, n_edges, edges, tags, index_base, part) bind(c, &
        name="inlay_part_create") result(status)
      import
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n_vertices
      type(c_ptr), value :: xy
      type(c_ptr), value :: vertex_ids
      integer(c_int32_t), value :: n_triangles
      type(c_ptr), value :: triangles
      type(c_ptr), value :: triangle_ids
      type(c_ptr), value :: regions
      integer(c_int32_t), value :: n_edges
      type(c_ptr), value :: edges
      type(c_ptr), value :: tags
      integer(c_int32_t), value :: index_base
      integer(c_intptr_t), intent(inout) :: part
      integer(c_int32_t) :: status
    end function
    function raw_part_insert_curve(part, communicator, curve, tag, options, part_change) bind(c, &
        name="inlay_part_insert_curve") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_insert_curves(part, communicator, n, curves, tags, options, &
        part_change) bind(c, name="inlay_part_insert_curves") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      type(c_ptr), value :: tags
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_conform_curve(part, communicator, curve, tag, options, part_change) bind(c, &
        name="inlay_part_conform_curve") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_conform_curves(part, communicator, n, curves, tags, options, &
        part_change) bind(c, name="inlay_part_conform_curves") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      type(c_ptr), value :: tags
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_move_curve(part, communicator, curve, tag, options, part_change) bind(c, &
        name="inlay_part_move_curve") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_intptr_t), value :: curve
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_move_curves(part, communicator, n, curves, tags, options, &
        part_change) bind(c, name="inlay_part_move_curves") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: n
      type(c_ptr), value :: curves
      type(c_ptr), value :: tags
      integer(c_intptr_t), value :: options
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_remove_curve(part, communicator, tag, part_change) bind(c, &
        name="inlay_part_remove_curve") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: tag
      integer(c_intptr_t), intent(inout) :: part_change
      integer(c_int32_t) :: status
    end function
    function raw_part_lock_tag(part, communicator, tag) bind(c, &
        name="inlay_part_lock_tag") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: tag
      integer(c_int32_t) :: status
    end function
    function raw_part_lock_region(part, communicator, region) bind(c, &
        name="inlay_part_lock_region") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t), value :: region
      integer(c_int32_t) :: status
    end function
    function raw_part_lock_boundary(part, communicator) bind(c, &
        name="inlay_part_lock_boundary") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t) :: status
    end function
    function raw_part_unlock_all(part, communicator) bind(c, &
        name="inlay_part_unlock_all") result(status)
      import
      integer(c_intptr_t), value :: part
      integer(c_intptr_t), value :: communicator
      integer(c_int32_t) :: status
    end function
    subroutine raw_part_destroy(part) bind(c, name="inlay_part_destroy")
      import
      integer(c_intptr_t), value :: part
    end subroutine
  end interface

contains

  !> Creates options that hold the defaults.
  recursive function inlay_options_create(options) result(status)
    type(inlay_options), intent(inout) :: options
    integer :: status
    integer(c_intptr_t) :: out_c
    out_c = 0
    status = raw_options_create(out_c)
    if (status /= INLAY_OK) return
    options%handle = out_c
  end function

  !> Sets an option to a real number. An unknown key is refused with the nearest known one.
  recursive function inlay_options_set_real(options, key, value) result(status)
    type(inlay_options), intent(in) :: options
    character(*), intent(in) :: key
    real(c_double), intent(in) :: value
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    real(c_double) :: value_c
    options_c = options%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = value
    status = raw_options_set_real(options_c, key_p, value_c)
  end function

  !> Sets an option to a whole number, or a flag to 0 or 1.
  recursive function inlay_options_set_integer(options, key, value) result(status)
    type(inlay_options), intent(in) :: options
    character(*), intent(in) :: key
    integer, intent(in) :: value
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: value_c
    status = INLAY_OK
    options_c = options%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    call narrow(int(value, wide), value_c, "value", status)
    if (status /= INLAY_OK) return
    status = raw_options_set_integer(options_c, key_p, value_c)
  end function

  !> Sets an option to a word or a text.
  recursive function inlay_options_set_text(options, key, value) result(status)
    type(inlay_options), intent(in) :: options
    character(*), intent(in) :: key
    character(*), intent(in) :: value
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    type(c_ptr) :: value_p
    character(kind=c_char), allocatable, target :: value_c(:)
    options_c = options%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_p = c_null_ptr
    call lend_text(value, value_c, value_p)
    status = raw_options_set_text(options_c, key_p, value_p)
  end function

  !> Sets the callback that long calls report to, or clears it with NULL. It runs only inside calls
  !> that are given these options, and must not use the mesh of that call.
  !> - `progress`: the callback.
  recursive function inlay_options_set_progress(options, progress) result(status)
    type(inlay_options), intent(inout) :: options
    procedure(inlay_progress_function), optional :: progress
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_funptr) :: progress_c
    type(callbacks), pointer :: held
    options_c = options%handle
    allocate(held)
    progress_c = c_null_funptr
    if (present(progress)) then
      held%progress_function => progress
      progress_c = c_funloc(relay_progress_function)
    end if
    status = raw_options_set_progress(options_c, progress_c, c_loc(held))
    if (status /= INLAY_OK) deallocate(held)
    if (status /= INLAY_OK) return
    if (associated(options%progress_function)) deallocate(options%progress_function)
    options%progress_function => held
  end function

  !> Frees the options and nulls the handle, which may be null already.
  impure elemental subroutine inlay_options_destroy(options)
    type(inlay_options), intent(inout) :: options
    call raw_options_destroy(options%handle)
    options%handle = 0
    if (associated(options%progress_function)) deallocate(options%progress_function)
  end subroutine

  !> The message of this thread's last failed call, or "". It lasts until the next failure.
  recursive function inlay_last_error() result(text)
    character(raw_length(raw_last_error())) :: text
    call read_text(raw_last_error(), text)
  end function

  !> The library's version, as "major.minor.patch".
  recursive function inlay_version() result(text)
    character(raw_length(raw_version())) :: text
    call read_text(raw_version(), text)
  end function

  !> The entity that this thread's last error names: an `INLAY_ENTITY_` constant, and its number.
  recursive function inlay_error_get_entity(kind, number) result(status)
    integer, intent(inout), optional :: kind
    integer, intent(inout), optional :: number
    integer :: status
    integer(c_int32_t) :: kind_c
    integer(c_int32_t) :: number_c
    kind_c = 0
    number_c = 0
    status = raw_error_get_entity(kind_c, number_c)
    if (status /= INLAY_OK) return
    if (present(kind)) kind = kind_c
    if (present(number)) number = number_c
  end function

  !> The place of this thread's last error. If it has none, all three outputs are 0.
  recursive function inlay_error_get_place(has_place, x, y) result(status)
    logical, intent(inout), optional :: has_place
    real(c_double), intent(inout), optional :: x
    real(c_double), intent(inout), optional :: y
    integer :: status
    integer(c_int32_t) :: has_place_c
    real(c_double) :: x_c
    real(c_double) :: y_c
    has_place_c = 0
    x_c = 0
    y_c = 0
    status = raw_error_get_place(has_place_c, x_c, y_c)
    if (status /= INLAY_OK) return
    if (present(has_place)) has_place = has_place_c /= 0
    if (present(x)) x = x_c
    if (present(y)) y = y_c
  end function

  !> Makes `message` this thread's last error, and returns `error`, an `INLAY_ERROR_` status.
  !> Bindings and other layers over Inlay report their own refusals with it.
  recursive function inlay_error_raise(error, message) result(status)
    integer, intent(in) :: error
    character(*), intent(in) :: message
    integer :: status
    integer(c_int32_t) :: error_c
    type(c_ptr) :: message_p
    character(kind=c_char), allocatable, target :: message_c(:)
    status = INLAY_OK
    call narrow(int(error, wide), error_c, "error", status)
    message_p = c_null_ptr
    call lend_text(message, message_c, message_p)
    if (status /= INLAY_OK) return
    status = raw_error_raise(error_c, message_p)
  end function

  !> Sets the region of every triangle. Borders between regions keep their shape from then on. A
  !> triangle that a placed curve has made or encloses must be given the region that it has.
  !> - `regions(n_triangles)`: any numbers.
  recursive function inlay_mesh_set_regions(mesh, regions) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: regions(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_triangles_c
    type(c_ptr) :: regions_p
    integer(c_int32_t), allocatable, target :: regions_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(regions, 1, wide), n_triangles_c, "the size of regions", status)
    regions_p = c_null_ptr
    call expect_shape(shape(regions, wide), [integer(wide) :: n_triangles_c], "regions", status)
    call lend_integers(size(regions, kind=wide), regions, regions_c, regions_p, "regions", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_set_regions(mesh_c, n_triangles_c, regions_p)
  end function

  !> Adds tags to edges, which keep the ones that they have. Tagged edges keep their shape, and
  !> their tags through every split. An edge that a placed curve has made is refused.
  !> - `edges(2, n)`: the two vertices of each edge.
  !> - `tags(n)`: its tag.
  recursive function inlay_mesh_add_edge_tags(mesh, edges, tags) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: edges(:,:)
    integer, intent(in), contiguous, target :: tags(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(edges, 2, wide), n_c, "the size of edges", status)
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    call expect_shape(shape(edges, wide), [integer(wide) :: 2, n_c], "edges", status)
    call lend_integers(size(edges, kind=wide), edges, edges_c, edges_p, "edges", status)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_add_edge_tags(mesh_c, n_c, edges_p, tags_p)
  end function

  !> Takes a tag off all its edges.
  recursive function inlay_mesh_remove_edge_tag(mesh, tag) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_remove_edge_tag(mesh_c, tag_c)
  end function

  !> Names a region, for files. An empty name clears it.
  recursive function inlay_mesh_set_region_name(mesh, region, name) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: region
    character(*), intent(in) :: name
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: region_c
    type(c_ptr) :: name_p
    character(kind=c_char), allocatable, target :: name_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(region, wide), region_c, "region", status)
    name_p = c_null_ptr
    call lend_text(name, name_c, name_p)
    if (status /= INLAY_OK) return
    status = raw_mesh_set_region_name(mesh_c, region_c, name_p)
  end function

  !> Gives the name of a region, which is empty if it has none.
  !> - `name`: receives it.
  recursive function inlay_mesh_get_region_name(mesh, region, name) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: region
    character(:), allocatable, intent(inout) :: name
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: region_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: name_p
    integer(c_int32_t) :: count_c
    character(kind=c_char), allocatable, target :: name_new(:)
    integer :: failure
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(region, wide), region_c, "region", status)
    capacity_c = 0
    name_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_region_name(mesh_c, region_c, capacity_c, name_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(name_new(capacity_c), stat=failure)
    call expect_memory(failure, "name", status)
    if (status /= INLAY_OK) return
    if (size(name_new, kind=wide) > 0) name_p = c_loc(name_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_region_name(mesh_c, region_c, capacity_c, name_p, count_c)
    if (status /= INLAY_OK) return
    call take_text(name_p, name)
  end function

  !> Names a tag, for files. An empty name clears it.
  recursive function inlay_mesh_set_tag_name(mesh, tag, name) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    character(*), intent(in) :: name
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    type(c_ptr) :: name_p
    character(kind=c_char), allocatable, target :: name_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    name_p = c_null_ptr
    call lend_text(name, name_c, name_p)
    if (status /= INLAY_OK) return
    status = raw_mesh_set_tag_name(mesh_c, tag_c, name_p)
  end function

  !> Gives the name of a tag, which is empty if it has none.
  !> - `name`: receives it.
  recursive function inlay_mesh_get_tag_name(mesh, tag, name) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    character(:), allocatable, intent(inout) :: name
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: name_p
    integer(c_int32_t) :: count_c
    character(kind=c_char), allocatable, target :: name_new(:)
    integer :: failure
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    capacity_c = 0
    name_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_tag_name(mesh_c, tag_c, capacity_c, name_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(name_new(capacity_c), stat=failure)
    call expect_memory(failure, "name", status)
    if (status /= INLAY_OK) return
    if (size(name_new, kind=wide) > 0) name_p = c_loc(name_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_tag_name(mesh_c, tag_c, capacity_c, name_p, count_c)
    if (status /= INLAY_OK) return
    call take_text(name_p, name)
  end function

  !> Keeps curves from moving or removing these vertices. Like every lock, it is refused for what a
  !> placed curve has made or moved.
  !> - `vertices(n)`: those to lock.
  recursive function inlay_mesh_lock_vertices(mesh, vertices) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: vertices(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: vertices_p
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(vertices, 1, wide), n_c, "the size of vertices", status)
    vertices_p = c_null_ptr
    call expect_shape(shape(vertices, wide), [integer(wide) :: n_c], "vertices", status)
    call lend_integers(size(vertices, kind=wide), vertices, vertices_c, vertices_p, "vertices", &
        status)
    if (status /= INLAY_OK) return
    status = raw_mesh_lock_vertices(mesh_c, n_c, vertices_p)
  end function

  !> Keeps curves from moving, splitting or removing these edges.
  !> - `edges(2, n)`: the two vertices of each edge.
  recursive function inlay_mesh_lock_edges(mesh, edges) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: edges(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: edges_p
    integer(c_int32_t), allocatable, target :: edges_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(edges, 2, wide), n_c, "the size of edges", status)
    edges_p = c_null_ptr
    call expect_shape(shape(edges, wide), [integer(wide) :: 2, n_c], "edges", status)
    call lend_integers(size(edges, kind=wide), edges, edges_c, edges_p, "edges", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_lock_edges(mesh_c, n_c, edges_p)
  end function

  !> Keeps curves from changing these triangles.
  !> - `triangles(n)`: those to lock.
  recursive function inlay_mesh_lock_triangles(mesh, triangles) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: triangles(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: triangles_p
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(triangles, 1, wide), n_c, "the size of triangles", status)
    triangles_p = c_null_ptr
    call expect_shape(shape(triangles, wide), [integer(wide) :: n_c], "triangles", status)
    call lend_integers(size(triangles, kind=wide), triangles, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_lock_triangles(mesh_c, n_c, triangles_p)
  end function

  !> Locks the edges that now have this tag.
  recursive function inlay_mesh_lock_tag(mesh, tag) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_lock_tag(mesh_c, tag_c)
  end function

  !> Locks the triangles that are now in this region.
  recursive function inlay_mesh_lock_region(mesh, region) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: region
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: region_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(region, wide), region_c, "region", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_lock_region(mesh_c, region_c)
  end function

  !> Locks every edge of the boundary.
  recursive function inlay_mesh_lock_boundary(mesh) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer :: status
    integer(c_intptr_t) :: mesh_c
    mesh_c = mesh%handle
    status = raw_mesh_lock_boundary(mesh_c)
  end function

  !> Lifts every lock.
  recursive function inlay_mesh_unlock_all(mesh) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer :: status
    integer(c_intptr_t) :: mesh_c
    mesh_c = mesh%handle
    status = raw_mesh_unlock_all(mesh_c)
  end function

  !> Creates a curve of straight lines. Corners, and the ends of an open curve, become mesh
  !> vertices; the other points only shape the curve. Repeated points count once.
  !> - `xy(2, n)`: the points, in order. A closed curve need not repeat its first.
  !> - `is_corner(n)`: not 0 at a corner. With NULL, every point is one.
  recursive function inlay_curve_create_polyline(xy, curve, is_corner, closed) result(status)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_curve), intent(inout) :: curve
    logical, intent(in), contiguous, target, optional :: is_corner(:)
    logical, intent(in), optional :: closed
    integer :: status
    integer(c_int32_t) :: n_c
    type(c_ptr) :: xy_p
    type(c_ptr) :: is_corner_p
    integer(c_int32_t) :: closed_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: is_corner_c(:)
    status = INLAY_OK
    call narrow(size(xy, 2, wide), n_c, "the size of xy", status)
    xy_p = c_null_ptr
    is_corner_p = c_null_ptr
    closed_c = 0
    if (present(closed)) closed_c = merge(1_c_int32_t, 0_c_int32_t, closed)
    out_c = 0
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (present(is_corner)) then
      call expect_shape(shape(is_corner, wide), [integer(wide) :: n_c], "is_corner", status)
      call lend_flags(size(is_corner, kind=wide), is_corner, is_corner_c, is_corner_p, &
          "is_corner", status)
    end if
    if (status /= INLAY_OK) return
    status = raw_curve_create_polyline(n_c, xy_p, is_corner_p, closed_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates the interpolating cubic spline in chord length: C2 between corners, and periodic if it
  !> is closed and has none. Repeated points count once.
  !> - `xy(2, n)`: the points, in order. A closed curve need not repeat its first.
  !> - `is_corner(n)`: not 0 at a corner. With NULL, no point is one.
  recursive function inlay_curve_create_spline(xy, curve, is_corner, closed) result(status)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_curve), intent(inout) :: curve
    logical, intent(in), contiguous, target, optional :: is_corner(:)
    logical, intent(in), optional :: closed
    integer :: status
    integer(c_int32_t) :: n_c
    type(c_ptr) :: xy_p
    type(c_ptr) :: is_corner_p
    integer(c_int32_t) :: closed_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: is_corner_c(:)
    status = INLAY_OK
    call narrow(size(xy, 2, wide), n_c, "the size of xy", status)
    xy_p = c_null_ptr
    is_corner_p = c_null_ptr
    closed_c = 0
    if (present(closed)) closed_c = merge(1_c_int32_t, 0_c_int32_t, closed)
    out_c = 0
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (present(is_corner)) then
      call expect_shape(shape(is_corner, wide), [integer(wide) :: n_c], "is_corner", status)
      call lend_flags(size(is_corner, kind=wide), is_corner, is_corner_c, is_corner_p, &
          "is_corner", status)
    end if
    if (status /= INLAY_OK) return
    status = raw_curve_create_spline(n_c, xy_p, is_corner_p, closed_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates a circular arc from the angle `start`, in radians, counterclockwise if `sweep` is
  !> positive. A sweep of 2 pi gives a closed circle.
  recursive function inlay_curve_create_arc(centre_x, centre_y, radius, start, sweep, &
      curve) result(status)
    real(c_double), intent(in) :: centre_x
    real(c_double), intent(in) :: centre_y
    real(c_double), intent(in) :: radius
    real(c_double), intent(in) :: start
    real(c_double), intent(in) :: sweep
    type(inlay_curve), intent(inout) :: curve
    integer :: status
    real(c_double) :: centre_x_c
    real(c_double) :: centre_y_c
    real(c_double) :: radius_c
    real(c_double) :: start_c
    real(c_double) :: sweep_c
    integer(c_intptr_t) :: out_c
    centre_x_c = centre_x
    centre_y_c = centre_y
    radius_c = radius
    start_c = start
    sweep_c = sweep
    out_c = 0
    status = raw_curve_create_arc(centre_x_c, centre_y_c, radius_c, start_c, sweep_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates a curve by sampling a smooth function from the parameter `first` to `last`. It stays
  !> within the distance `tolerance` of the function; 0 stands for 1e-8 of the curve's size. The
  !> function is not called after this call returns. For corners, chain several curves.
  recursive function inlay_curve_create_parametric(curve_function, first, last, tolerance, curve, &
      closed) result(status)
    procedure(inlay_curve_function) :: curve_function
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    real(c_double), intent(in) :: tolerance
    type(inlay_curve), intent(inout) :: curve
    logical, intent(in), optional :: closed
    integer :: status
    type(c_funptr) :: curve_function_c
    type(callbacks), target :: held
    real(c_double) :: first_c
    real(c_double) :: last_c
    integer(c_int32_t) :: closed_c
    real(c_double) :: tolerance_c
    integer(c_intptr_t) :: out_c
    first_c = first
    last_c = last
    closed_c = 0
    if (present(closed)) closed_c = merge(1_c_int32_t, 0_c_int32_t, closed)
    tolerance_c = tolerance
    out_c = 0
    curve_function_c = c_null_funptr
    held%curve_function => curve_function
    curve_function_c = c_funloc(relay_curve_function)
    status = raw_curve_create_parametric(curve_function_c, c_loc(held), first_c, last_c, closed_c, &
        tolerance_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates one curve from open ones that meet end to end. A joint is a corner unless the tangents
  !> agree there. The pieces may be destroyed afterwards.
  !> - `pieces(n)`: the curves, in order.
  recursive function inlay_curve_create_chain(pieces, curve, closed) result(status)
    type(inlay_curve), intent(in), contiguous, target :: pieces(:)
    type(inlay_curve), intent(inout) :: curve
    logical, intent(in), optional :: closed
    integer :: status
    integer(c_int32_t) :: n_c
    type(c_ptr) :: pieces_p
    integer(c_int32_t) :: closed_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    call narrow(size(pieces, 1, wide), n_c, "the size of pieces", status)
    pieces_p = c_null_ptr
    closed_c = 0
    if (present(closed)) closed_c = merge(1_c_int32_t, 0_c_int32_t, closed)
    out_c = 0
    call expect_shape(shape(pieces, wide), [integer(wide) :: n_c], "pieces", status)
    if (size(pieces, kind=wide) > 0) pieces_p = c_loc(pieces)
    if (status /= INLAY_OK) return
    status = raw_curve_create_chain(n_c, pieces_p, closed_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates one curve from separate ones, to be placed under one tag. Arc length runs on through
  !> the pieces, which may be destroyed afterwards.
  !> - `pieces(n)`: the curves, open or closed.
  recursive function inlay_curve_create_group(pieces, curve) result(status)
    type(inlay_curve), intent(in), contiguous, target :: pieces(:)
    type(inlay_curve), intent(inout) :: curve
    integer :: status
    integer(c_int32_t) :: n_c
    type(c_ptr) :: pieces_p
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    call narrow(size(pieces, 1, wide), n_c, "the size of pieces", status)
    pieces_p = c_null_ptr
    out_c = 0
    call expect_shape(shape(pieces, wide), [integer(wide) :: n_c], "pieces", status)
    if (size(pieces, kind=wide) > 0) pieces_p = c_loc(pieces)
    if (status /= INLAY_OK) return
    status = raw_curve_create_group(n_c, pieces_p, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates the same curve run backwards.
  recursive function inlay_curve_create_reversed(curve, out) result(status)
    type(inlay_curve), intent(in) :: curve
    type(inlay_curve), intent(inout) :: out
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_intptr_t) :: out_c
    curve_c = curve%handle
    out_c = 0
    status = raw_curve_create_reversed(curve_c, out_c)
    if (status /= INLAY_OK) return
    out%handle = out_c
  end function

  !> Creates the stretch of a curve from the arc length `first` to `last`. On a closed curve it may
  !> pass the start, and one whole turn gives the closed curve with a new start.
  recursive function inlay_curve_create_part(curve, first, last, out) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    type(inlay_curve), intent(inout) :: out
    integer :: status
    integer(c_intptr_t) :: curve_c
    real(c_double) :: first_c
    real(c_double) :: last_c
    integer(c_intptr_t) :: out_c
    curve_c = curve%handle
    first_c = first
    last_c = last
    out_c = 0
    status = raw_curve_create_part(curve_c, first_c, last_c, out_c)
    if (status /= INLAY_OK) return
    out%handle = out_c
  end function

  !> Creates the same shape with other given points, which the option "keep_points" makes the mesh's
  !> vertices. Corners, and the ends of an open curve, are added to them.
  !> - `arc_lengths(n)`: where the points lie, rising.
  recursive function inlay_curve_create_with_given_points(curve, arc_lengths, out) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: arc_lengths(:)
    type(inlay_curve), intent(inout) :: out
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: arc_lengths_p
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(arc_lengths, 1, wide), n_c, "the size of arc_lengths", status)
    arc_lengths_p = c_null_ptr
    out_c = 0
    call expect_shape(shape(arc_lengths, wide), [integer(wide) :: n_c], "arc_lengths", status)
    if (size(arc_lengths, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths)
    if (status /= INLAY_OK) return
    status = raw_curve_create_with_given_points(curve_c, n_c, arc_lengths_p, out_c)
    if (status /= INLAY_OK) return
    out%handle = out_c
  end function

  !> Creates a curve from one of the separate pieces of another.
  recursive function inlay_curve_create_piece(curve, piece, out, index_base) result(status)
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: piece
    type(inlay_curve), intent(inout) :: out
    integer, intent(in), optional :: index_base
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: piece_c
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(int(piece, wide), piece_c, "piece", status)
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_curve_create_piece(curve_c, piece_c, index_base_c, out_c)
    if (status /= INLAY_OK) return
    out%handle = out_c
  end function

  !> Frees the curve and nulls the handle, which may be null already.
  impure elemental subroutine inlay_curve_destroy(curve)
    type(inlay_curve), intent(inout) :: curve
    call raw_curve_destroy(curve%handle)
    curve%handle = 0
  end subroutine

  !> Gives the whole arc length.
  recursive function inlay_curve_get_length(curve, length) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(inout) :: length
    integer :: status
    integer(c_intptr_t) :: curve_c
    real(c_double) :: length_c
    curve_c = curve%handle
    length_c = 0
    status = raw_curve_get_length(curve_c, length_c)
    if (status /= INLAY_OK) return
    length = length_c
  end function

  !> Gives the number of separate pieces, and how many of them are closed. A chain is one piece.
  recursive function inlay_curve_get_counts(curve, n_pieces, n_closed) result(status)
    type(inlay_curve), intent(in) :: curve
    integer, intent(inout), optional :: n_pieces
    integer, intent(inout), optional :: n_closed
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_pieces_c
    integer(c_int32_t) :: n_closed_c
    curve_c = curve%handle
    n_pieces_c = 0
    n_closed_c = 0
    status = raw_curve_get_counts(curve_c, n_pieces_c, n_closed_c)
    if (status /= INLAY_OK) return
    if (present(n_pieces)) n_pieces = n_pieces_c
    if (present(n_closed)) n_closed = n_closed_c
  end function

  !> Gives the corners. The ends of an open piece are not among them.
  !> - `arc_lengths(:)`: receives their arc lengths, rising.
  recursive function inlay_curve_get_corners(curve, arc_lengths) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), allocatable, intent(inout) :: arc_lengths(:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: arc_lengths_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: arc_lengths_new(:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    capacity_c = 0
    arc_lengths_p = c_null_ptr
    count_c = 0
    status = raw_curve_get_corners(curve_c, capacity_c, arc_lengths_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(arc_lengths_new(capacity_c), stat=failure)
    call expect_memory(failure, "arc_lengths", status)
    if (status /= INLAY_OK) return
    if (size(arc_lengths_new, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_corners(curve_c, capacity_c, arc_lengths_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(arc_lengths_new, arc_lengths)
  end function

  !> Gives the points that the option "keep_points" makes vertices.
  !> - `arc_lengths(:)`: receives their arc lengths, rising.
  recursive function inlay_curve_get_given_points(curve, arc_lengths) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), allocatable, intent(inout) :: arc_lengths(:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: arc_lengths_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: arc_lengths_new(:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    capacity_c = 0
    arc_lengths_p = c_null_ptr
    count_c = 0
    status = raw_curve_get_given_points(curve_c, capacity_c, arc_lengths_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(arc_lengths_new(capacity_c), stat=failure)
    call expect_memory(failure, "arc_lengths", status)
    if (status /= INLAY_OK) return
    if (size(arc_lengths_new, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_given_points(curve_c, capacity_c, arc_lengths_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(arc_lengths_new, arc_lengths)
  end function

  !> Gives points by arc length. That wraps on a single closed piece, and must otherwise lie between
  !> 0 and the length.
  !> - `arc_lengths(n)`: where to evaluate.
  !> - `xy(2, n)`: receives the points.
  recursive function inlay_curve_get_points(curve, arc_lengths, xy) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: arc_lengths(:)
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: arc_lengths_p
    type(c_ptr) :: xy_p
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(arc_lengths, 1, wide), n_c, "the size of arc_lengths", status)
    arc_lengths_p = c_null_ptr
    xy_p = c_null_ptr
    call expect_shape(shape(arc_lengths, wide), [integer(wide) :: n_c], "arc_lengths", status)
    if (size(arc_lengths, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths)
    if (status /= INLAY_OK) return
    allocate(xy_new(2, n_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_points(curve_c, n_c, arc_lengths_p, xy_p)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Gives unit tangents by arc length; at a corner, the one that leaves it.
  !> - `arc_lengths(n)`: where to evaluate.
  !> - `tangents(2, n)`: receives the tangents.
  recursive function inlay_curve_get_tangents(curve, arc_lengths, tangents) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: arc_lengths(:)
    real(c_double), allocatable, intent(inout) :: tangents(:,:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: arc_lengths_p
    type(c_ptr) :: tangents_p
    real(c_double), allocatable, target :: tangents_new(:,:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(arc_lengths, 1, wide), n_c, "the size of arc_lengths", status)
    arc_lengths_p = c_null_ptr
    tangents_p = c_null_ptr
    call expect_shape(shape(arc_lengths, wide), [integer(wide) :: n_c], "arc_lengths", status)
    if (size(arc_lengths, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths)
    if (status /= INLAY_OK) return
    allocate(tangents_new(2, n_c), stat=failure)
    call expect_memory(failure, "tangents", status)
    if (status /= INLAY_OK) return
    if (size(tangents_new, kind=wide) > 0) tangents_p = c_loc(tangents_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_tangents(curve_c, n_c, arc_lengths_p, tangents_p)
    if (status /= INLAY_OK) return
    call move_alloc(tangents_new, tangents)
  end function

  !> Gives curvatures by arc length, positive where the curve turns left.
  !> - `arc_lengths(n)`: where to evaluate.
  !> - `curvatures(n)`: receives the curvatures.
  recursive function inlay_curve_get_curvatures(curve, arc_lengths, curvatures) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: arc_lengths(:)
    real(c_double), allocatable, intent(inout) :: curvatures(:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: arc_lengths_p
    type(c_ptr) :: curvatures_p
    real(c_double), allocatable, target :: curvatures_new(:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(arc_lengths, 1, wide), n_c, "the size of arc_lengths", status)
    arc_lengths_p = c_null_ptr
    curvatures_p = c_null_ptr
    call expect_shape(shape(arc_lengths, wide), [integer(wide) :: n_c], "arc_lengths", status)
    if (size(arc_lengths, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths)
    if (status /= INLAY_OK) return
    allocate(curvatures_new(n_c), stat=failure)
    call expect_memory(failure, "curvatures", status)
    if (status /= INLAY_OK) return
    if (size(curvatures_new, kind=wide) > 0) curvatures_p = c_loc(curvatures_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_curvatures(curve_c, n_c, arc_lengths_p, curvatures_p)
    if (status /= INLAY_OK) return
    call move_alloc(curvatures_new, curvatures)
  end function

  !> Gives the caller's own parameter by arc length. It counts the points of a polyline or spline
  !> from 0, and is the angle on an arc. Each piece of a chain or group keeps its own.
  !> - `arc_lengths(n)`: where to evaluate.
  !> - `parameters(n)`: receives the parameters.
  recursive function inlay_curve_get_parameters(curve, arc_lengths, parameters) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: arc_lengths(:)
    real(c_double), allocatable, intent(inout) :: parameters(:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: arc_lengths_p
    type(c_ptr) :: parameters_p
    real(c_double), allocatable, target :: parameters_new(:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(arc_lengths, 1, wide), n_c, "the size of arc_lengths", status)
    arc_lengths_p = c_null_ptr
    parameters_p = c_null_ptr
    call expect_shape(shape(arc_lengths, wide), [integer(wide) :: n_c], "arc_lengths", status)
    if (size(arc_lengths, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths)
    if (status /= INLAY_OK) return
    allocate(parameters_new(n_c), stat=failure)
    call expect_memory(failure, "parameters", status)
    if (status /= INLAY_OK) return
    if (size(parameters_new, kind=wide) > 0) parameters_p = c_loc(parameters_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_parameters(curve_c, n_c, arc_lengths_p, parameters_p)
    if (status /= INLAY_OK) return
    call move_alloc(parameters_new, parameters)
  end function

  !> Gives arc lengths by the caller's own parameter, which must take no value twice.
  !> - `parameters(n)`: values as `inlay_curve_get_parameters` gives them.
  !> - `arc_lengths(n)`: receives the arc lengths.
  recursive function inlay_curve_get_arc_lengths(curve, parameters, arc_lengths) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: parameters(:)
    real(c_double), allocatable, intent(inout) :: arc_lengths(:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: parameters_p
    type(c_ptr) :: arc_lengths_p
    real(c_double), allocatable, target :: arc_lengths_new(:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(parameters, 1, wide), n_c, "the size of parameters", status)
    parameters_p = c_null_ptr
    arc_lengths_p = c_null_ptr
    call expect_shape(shape(parameters, wide), [integer(wide) :: n_c], "parameters", status)
    if (size(parameters, kind=wide) > 0) parameters_p = c_loc(parameters)
    if (status /= INLAY_OK) return
    allocate(arc_lengths_new(n_c), stat=failure)
    call expect_memory(failure, "arc_lengths", status)
    if (status /= INLAY_OK) return
    if (size(arc_lengths_new, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths_new)
    if (status /= INLAY_OK) return
    status = raw_curve_get_arc_lengths(curve_c, n_c, parameters_p, arc_lengths_p)
    if (status /= INLAY_OK) return
    call move_alloc(arc_lengths_new, arc_lengths)
  end function

  !> Finds the closest point of the curve to each of some points.
  !> - `xy(2, n)`: the points.
  !> - `arc_lengths(n)`: receives the arc length of each closest point.
  recursive function inlay_curve_find_closest(curve, xy, arc_lengths) result(status)
    type(inlay_curve), intent(in) :: curve
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    real(c_double), allocatable, intent(inout) :: arc_lengths(:)
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: xy_p
    type(c_ptr) :: arc_lengths_p
    real(c_double), allocatable, target :: arc_lengths_new(:)
    integer :: failure
    status = INLAY_OK
    curve_c = curve%handle
    call narrow(size(xy, 2, wide), n_c, "the size of xy", status)
    xy_p = c_null_ptr
    arc_lengths_p = c_null_ptr
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    allocate(arc_lengths_new(n_c), stat=failure)
    call expect_memory(failure, "arc_lengths", status)
    if (status /= INLAY_OK) return
    if (size(arc_lengths_new, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths_new)
    if (status /= INLAY_OK) return
    status = raw_curve_find_closest(curve_c, n_c, xy_p, arc_lengths_p)
    if (status /= INLAY_OK) return
    call move_alloc(arc_lengths_new, arc_lengths)
  end function

  !> Measures all triangles. The keys are `min_angle` and `max_angle` in degrees, `min_altitude`,
  !> `min_edge`, `max_edge`, `min_area`, `max_area`, `min_quality`, `mean_quality` and `area`.
  !> `triangle` is where a least or greatest value is reached, and otherwise none.
  recursive function inlay_mesh_get_quality(mesh, key, value, triangle) result(status)
    type(inlay_mesh), intent(in) :: mesh
    character(*), intent(in) :: key
    real(c_double), intent(inout), optional :: value
    integer, intent(inout), optional :: triangle
    integer :: status
    integer(c_intptr_t) :: mesh_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    real(c_double) :: value_c
    integer(c_int32_t) :: triangle_c
    mesh_c = mesh%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    triangle_c = 0
    status = raw_mesh_get_quality(mesh_c, key_p, value_c, triangle_c)
    if (status /= INLAY_OK) return
    if (present(value)) value = value_c
    if (present(triangle)) triangle = triangle_c
  end function

  !> Finds the triangle that holds each point; on an edge or a vertex, the lowest of those there.
  !> - `xy(2, n)`: the points.
  !> - `triangles(n)`: receives the triangles, and none for a point outside the mesh.
  !> - `weights(3, n)`: receives the weights of the triangle's vertices, or zeros.
  recursive function inlay_mesh_locate_points(mesh, xy, triangles, weights) result(status)
    type(inlay_mesh), intent(in) :: mesh
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    integer, allocatable, intent(inout), optional :: triangles(:)
    real(c_double), allocatable, intent(inout), optional :: weights(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: xy_p
    type(c_ptr) :: triangles_p
    type(c_ptr) :: weights_p
    integer, allocatable, target :: triangles_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    real(c_double), allocatable, target :: weights_new(:,:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(xy, 2, wide), n_c, "the size of xy", status)
    xy_p = c_null_ptr
    triangles_p = c_null_ptr
    weights_p = c_null_ptr
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    allocate(triangles_new(n_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (present(weights)) then
      allocate(weights_new(3, n_c), stat=failure)
      call expect_memory(failure, "weights", status)
      if (status /= INLAY_OK) return
      if (size(weights_new, kind=wide) > 0) weights_p = c_loc(weights_new)
    end if
    if (status /= INLAY_OK) return
    status = raw_mesh_locate_points(mesh_c, n_c, xy_p, triangles_p, weights_p)
    if (status /= INLAY_OK) return
    if (present(triangles)) then
      if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
      call move_alloc(triangles_new, triangles)
    end if
    if (present(weights)) call move_alloc(weights_new, weights)
  end function

  !> Gives the triangles across the sides of every triangle, and none on the boundary. Side k runs
  !> from its k-th vertex to the next.
  !> - `neighbours(3, :)`: receives them.
  recursive function inlay_mesh_get_neighbours(mesh, neighbours) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, allocatable, intent(inout) :: neighbours(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: neighbours_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer, allocatable, target :: neighbours_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: neighbours_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    neighbours_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_mesh_get_counts(mesh_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_triangles_asked)
    if (status /= INLAY_OK) return
    allocate(neighbours_new(3, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "neighbours", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(neighbours_new, kind=wide), neighbours_new, neighbours_c, &
        neighbours_p, "neighbours", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_neighbours(mesh_c, capacity_c, neighbours_p)
    if (status /= INLAY_OK) return
    if (allocated(neighbours_c)) call take_integers(neighbours_c, neighbours_new)
    call move_alloc(neighbours_new, neighbours)
  end function

  !> Gives the triangles left and right of any edges, and none beyond the boundary.
  !> - `edges(2, n)`: the start and end of each edge.
  !> - `triangles(2, n)`: receives the left one, and the right.
  recursive function inlay_mesh_get_edge_sides(mesh, edges, triangles) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: edges(:,:)
    integer, allocatable, intent(inout) :: triangles(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: triangles_p
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: triangles_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(edges, 2, wide), n_c, "the size of edges", status)
    edges_p = c_null_ptr
    triangles_p = c_null_ptr
    call expect_shape(shape(edges, wide), [integer(wide) :: 2, n_c], "edges", status)
    call lend_integers(size(edges, kind=wide), edges, edges_c, edges_p, "edges", status)
    if (status /= INLAY_OK) return
    allocate(triangles_new(2, n_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_edge_sides(mesh_c, n_c, edges_p, triangles_p)
    if (status /= INLAY_OK) return
    if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
    call move_alloc(triangles_new, triangles)
  end function

  !> Creates a mesh of the triangles of one region, with their tags, locks and names. Placed curves
  !> are tagged edges in it. `inlay_mesh_get_region_vertices` and `inlay_mesh_get_region_triangles`
  !> give its maps to the parent.
  recursive function inlay_mesh_extract_region(mesh, region, out) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: region
    type(inlay_mesh), intent(inout) :: out
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: region_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(region, wide), region_c, "region", status)
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_extract_region(mesh_c, region_c, out_c)
    if (status /= INLAY_OK) return
    out%handle = out_c
  end function

  !> Gives the vertices of a region, in rising order, which is the order of the extracted mesh.
  !> - `vertices(:)`: receives them.
  recursive function inlay_mesh_get_region_vertices(mesh, region, vertices) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: region
    integer, allocatable, intent(inout) :: vertices(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: region_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: vertices_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: vertices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(region, wide), region_c, "region", status)
    capacity_c = 0
    vertices_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_region_vertices(mesh_c, region_c, capacity_c, vertices_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(vertices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "vertices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(vertices_new, kind=wide), vertices_new, vertices_c, vertices_p, &
        "vertices", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_region_vertices(mesh_c, region_c, capacity_c, vertices_p, count_c)
    if (status /= INLAY_OK) return
    if (allocated(vertices_c)) call take_integers(vertices_c, vertices_new)
    call move_alloc(vertices_new, vertices)
  end function

  !> Gives the triangles of a region, in rising order, which is the order of the extracted mesh.
  !> - `triangles(:)`: receives them.
  recursive function inlay_mesh_get_region_triangles(mesh, region, triangles) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: region
    integer, allocatable, intent(inout) :: triangles(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: region_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: triangles_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: triangles_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(region, wide), region_c, "region", status)
    capacity_c = 0
    triangles_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_region_triangles(mesh_c, region_c, capacity_c, triangles_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(triangles_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_region_triangles(mesh_c, region_c, capacity_c, triangles_p, count_c)
    if (status /= INLAY_OK) return
    if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
    call move_alloc(triangles_new, triangles)
  end function

  !> Creates a copy of a placed curve, such as one that was adopted or came from a checkpoint.
  recursive function inlay_mesh_extract_curve(mesh, tag, curve) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    type(inlay_curve), intent(inout) :: curve
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_extract_curve(mesh_c, tag_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Gives the triangles beside each edge of `inlay_mesh_get_curve_edges`, and none beyond the
  !> boundary.
  !> - `triangles(2, :)`: receives the left one, and the right.
  recursive function inlay_mesh_get_curve_sides(mesh, tag, triangles) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer, allocatable, intent(inout) :: triangles(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: triangles_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: triangles_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    capacity_c = 0
    triangles_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_sides(mesh_c, tag_c, capacity_c, triangles_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(triangles_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_sides(mesh_c, tag_c, capacity_c, triangles_p, count_c)
    if (status /= INLAY_OK) return
    if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
    call move_alloc(triangles_new, triangles)
  end function

  !> Gives points of the true curve along each edge of `inlay_mesh_get_curve_edges`: the nodes of
  !> curved elements. `count` is the number of edges.
  !> - `fractions(n_fractions)`: of an edge's arc length, such as 1/2, or 1/3 and 2/3.
  !> - `xy(2, n_fractions, :)`: receives the points.
  recursive function inlay_mesh_get_curve_edge_points(mesh, tag, fractions, xy) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    real(c_double), intent(in), contiguous, target :: fractions(:)
    real(c_double), allocatable, intent(inout) :: xy(:,:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_int32_t) :: n_fractions_c
    type(c_ptr) :: fractions_p
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: xy_new(:,:,:)
    integer :: failure
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    call narrow(size(fractions, 1, wide), n_fractions_c, "the size of fractions", status)
    fractions_p = c_null_ptr
    capacity_c = 0
    xy_p = c_null_ptr
    count_c = 0
    call expect_shape(shape(fractions, wide), [integer(wide) :: n_fractions_c], "fractions", &
        status)
    if (size(fractions, kind=wide) > 0) fractions_p = c_loc(fractions)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_edge_points(mesh_c, tag_c, n_fractions_c, fractions_p, capacity_c, &
        xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(xy_new(2, n_fractions_c, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_edge_points(mesh_c, tag_c, n_fractions_c, fractions_p, capacity_c, &
        xy_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Creates a mesh from arrays, which are checked and copied. Triangles may turn either way. Unused
  !> vertices, coincident ones, pinch points and separate pieces are all kept.
  !> - `xy(2, n_vertices)`: the coordinates.
  !> - `triangles(3, n_triangles)`: the vertices of each triangle, counted from `index_base`.
  recursive function inlay_mesh_create(xy, triangles, mesh, index_base) result(status)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    integer, intent(in), contiguous, target :: triangles(:,:)
    type(inlay_mesh), intent(inout) :: mesh
    integer, intent(in), optional :: index_base
    integer :: status
    integer(c_int32_t) :: n_vertices_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: n_triangles_c
    type(c_ptr) :: triangles_p
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    call narrow(size(xy, 2, wide), n_vertices_c, "the size of xy", status)
    xy_p = c_null_ptr
    call narrow(size(triangles, 2, wide), n_triangles_c, "the size of triangles", status)
    triangles_p = c_null_ptr
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    out_c = 0
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_vertices_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    call expect_shape(shape(triangles, wide), [integer(wide) :: 3, n_triangles_c], "triangles", &
        status)
    call lend_integers(size(triangles, kind=wide), triangles, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_create(n_vertices_c, xy_p, n_triangles_c, triangles_p, index_base_c, out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Creates a mesh of a rectangle, with edges as near to `size` as fills it exactly. `pattern` is
  !> one of `INLAY_PATTERN_*`. The bottom, right, top and left sides get the tags 1 to 4.
  recursive function inlay_mesh_create_rectangle(x_min, y_min, x_max, y_max, size, pattern, mesh, &
      index_base) result(status)
    real(c_double), intent(in) :: x_min
    real(c_double), intent(in) :: y_min
    real(c_double), intent(in) :: x_max
    real(c_double), intent(in) :: y_max
    real(c_double), intent(in) :: size
    integer, intent(in) :: pattern
    type(inlay_mesh), intent(inout) :: mesh
    integer, intent(in), optional :: index_base
    integer :: status
    real(c_double) :: x_min_c
    real(c_double) :: y_min_c
    real(c_double) :: x_max_c
    real(c_double) :: y_max_c
    real(c_double) :: size_c
    integer(c_int32_t) :: pattern_c
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    x_min_c = x_min
    y_min_c = y_min
    x_max_c = x_max
    y_max_c = y_max
    size_c = size
    call narrow(int(pattern, wide), pattern_c, "pattern", status)
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_create_rectangle(x_min_c, y_min_c, x_max_c, y_max_c, size_c, pattern_c, &
        index_base_c, out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Gives the numbers of vertices and triangles.
  recursive function inlay_mesh_get_counts(mesh, n_vertices, n_triangles) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(inout), optional :: n_vertices
    integer, intent(inout), optional :: n_triangles
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_vertices_c
    integer(c_int32_t) :: n_triangles_c
    mesh_c = mesh%handle
    n_vertices_c = 0
    n_triangles_c = 0
    status = raw_mesh_get_counts(mesh_c, n_vertices_c, n_triangles_c)
    if (status /= INLAY_OK) return
    if (present(n_vertices)) n_vertices = n_vertices_c
    if (present(n_triangles)) n_triangles = n_triangles_c
  end function

  !> Gives the number that the mesh's indices count from: 0 or 1.
  recursive function inlay_mesh_get_index_base(mesh, base) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(inout) :: base
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: base_c
    mesh_c = mesh%handle
    base_c = 0
    status = raw_mesh_get_index_base(mesh_c, base_c)
    if (status /= INLAY_OK) return
    base = base_c
  end function

  !> Gives the coordinates of all vertices.
  !> - `xy(2, :)`: receives them.
  recursive function inlay_mesh_get_vertices(mesh, xy) result(status)
    type(inlay_mesh), intent(in) :: mesh
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    xy_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_mesh_get_counts(mesh_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_vertices_asked)
    if (status /= INLAY_OK) return
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_vertices(mesh_c, capacity_c, xy_p)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Gives the vertices of all triangles.
  !> - `triangles(3, :)`: receives them.
  recursive function inlay_mesh_get_triangles(mesh, triangles) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, allocatable, intent(inout) :: triangles(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: triangles_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer, allocatable, target :: triangles_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    triangles_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_mesh_get_counts(mesh_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_triangles_asked)
    if (status /= INLAY_OK) return
    allocate(triangles_new(3, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_triangles(mesh_c, capacity_c, triangles_p)
    if (status /= INLAY_OK) return
    if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
    call move_alloc(triangles_new, triangles)
  end function

  !> Gives the region of every triangle: 0 unless one was set.
  !> - `regions(:)`: receives them.
  recursive function inlay_mesh_get_regions(mesh, regions) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, allocatable, intent(inout) :: regions(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: regions_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer, allocatable, target :: regions_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: regions_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    regions_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_mesh_get_counts(mesh_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_triangles_asked)
    if (status /= INLAY_OK) return
    allocate(regions_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "regions", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(regions_new, kind=wide), regions_new, regions_c, regions_p, "regions", &
        status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_regions(mesh_c, capacity_c, regions_p)
    if (status /= INLAY_OK) return
    if (allocated(regions_c)) call take_integers(regions_c, regions_new)
    call move_alloc(regions_new, regions)
  end function

  !> Gives the tagged edges, sorted by tag. An edge has a row for each of its tags, a placed curve's
  !> included, and runs the way that it was given.
  !> - `edges(2, :)`: receives the two vertices of each row.
  !> - `tags(:)`: receives its tag.
  recursive function inlay_mesh_get_edge_tags(mesh, edges, tags) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, allocatable, intent(inout), optional :: edges(:,:)
    integer, allocatable, intent(inout), optional :: tags(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: tags_new(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    count_c = 0
    status = raw_mesh_get_edge_tags(mesh_c, capacity_c, edges_p, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_edge_tags(mesh_c, capacity_c, edges_p, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (present(edges)) then
      if (allocated(edges_c)) call take_integers(edges_c, edges_new)
      call move_alloc(edges_new, edges)
    end if
    if (present(tags)) then
      if (allocated(tags_c)) call take_integers(tags_c, tags_new)
      call move_alloc(tags_new, tags)
    end if
  end function

  !> Gives a figure of the last operation that succeeded. docs/report.md lists the keys.
  recursive function inlay_mesh_get_report_real(mesh, key, value) result(status)
    type(inlay_mesh), intent(in) :: mesh
    character(*), intent(in) :: key
    real(c_double), intent(inout) :: value
    integer :: status
    integer(c_intptr_t) :: mesh_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    real(c_double) :: value_c
    mesh_c = mesh%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    status = raw_mesh_get_report_real(mesh_c, key_p, value_c)
    if (status /= INLAY_OK) return
    value = value_c
  end function

  !> Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded. A figure that is
  !> not whole is refused.
  recursive function inlay_mesh_get_report_integer(mesh, key, value) result(status)
    type(inlay_mesh), intent(in) :: mesh
    character(*), intent(in) :: key
    integer, intent(inout) :: value
    integer :: status
    integer(c_intptr_t) :: mesh_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: value_c
    mesh_c = mesh%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    status = raw_mesh_get_report_integer(mesh_c, key_p, value_c)
    if (status /= INLAY_OK) return
    value = value_c
  end function

  !> Gives the places that go with a figure of the report, such as where a target was missed.
  !> - `xy(2, :)`: receives them.
  recursive function inlay_mesh_get_report_places(mesh, key, xy) result(status)
    type(inlay_mesh), intent(in) :: mesh
    character(*), intent(in) :: key
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    mesh_c = mesh%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    capacity_c = 0
    xy_p = c_null_ptr
    count_c = 0
    status = raw_mesh_get_report_places(mesh_c, key_p, capacity_c, xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_report_places(mesh_c, key_p, capacity_c, xy_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Frees the mesh and nulls the handle, which may be null already.
  impure elemental subroutine inlay_mesh_destroy(mesh)
    type(inlay_mesh), intent(inout) :: mesh
    call raw_mesh_destroy(mesh%handle)
    mesh%handle = 0
  end subroutine

  !> Makes the mesh follow a curve by remeshing the cells near it. The curve's edges get `tag`,
  !> which must not be in use. What lies outside the mesh is clipped.
  recursive function inlay_mesh_insert_curve(mesh, curve, tag, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: tag
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    mesh_c = mesh%handle
    curve_c = curve%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    if (status /= INLAY_OK) return
    status = raw_mesh_insert_curve(mesh_c, curve_c, tag_c, options_c)
  end function

  !> Inserts several curves, all or none. They are spaced and improved as a whole, and their order
  !> does not matter.
  !> - `curves(n)`: the curves.
  !> - `tags(n)`: a different tag for each.
  recursive function inlay_mesh_insert_curves(mesh, curves, tags, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    integer, intent(in), contiguous, target :: tags(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    type(c_ptr) :: tags_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    tags_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_insert_curves(mesh_c, n_c, curves_p, tags_p, options_c)
  end function

  !> Gives a placed curve a new shape, by the method that placed it. Null options mean the curve's
  !> own. A small step moves vertices, and keeps most of the connectivity. A move that is refused
  !> leaves the old curve in place.
  recursive function inlay_mesh_move_curve(mesh, curve, tag, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: tag
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    mesh_c = mesh%handle
    curve_c = curve%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    if (status /= INLAY_OK) return
    status = raw_mesh_move_curve(mesh_c, curve_c, tag_c, options_c)
  end function

  !> Moves several placed curves, all or none. With null options each keeps its own, and the cells
  !> are improved to those of the lowest tag.
  !> - `curves(n)`: the new shapes.
  !> - `tags(n)`: the tag of each.
  recursive function inlay_mesh_move_curves(mesh, curves, tags, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    integer, intent(in), contiguous, target :: tags(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    type(c_ptr) :: tags_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    tags_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_move_curves(mesh_c, n_c, curves_p, tags_p, options_c)
  end function

  !> Takes a placed curve off the mesh. Removing the last one gives the background back, bit for
  !> bit.
  recursive function inlay_mesh_remove_curve(mesh, tag) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_remove_curve(mesh_c, tag_c)
  end function

  !> Gives the tags of the placed curves.
  !> - `tags(:)`: receives them, rising.
  recursive function inlay_mesh_get_curve_tags(mesh, tags) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, allocatable, intent(inout) :: tags(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: tags_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    tags_p = c_null_ptr
    count_c = 0
    status = raw_mesh_get_curve_tags(mesh_c, capacity_c, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_tags(mesh_c, capacity_c, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (allocated(tags_c)) call take_integers(tags_c, tags_new)
    call move_alloc(tags_new, tags)
  end function

  !> Gives the edges of a placed curve, directed and ordered along it. A clipped curve has several
  !> chains: one ends where an edge's second vertex is not the next edge's first.
  !> - `edges(2, :)`: receives the vertices of each.
  recursive function inlay_mesh_get_curve_edges(mesh, tag, edges) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer, allocatable, intent(inout) :: edges(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    capacity_c = 0
    edges_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_edges(mesh_c, tag_c, capacity_c, edges_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_edges(mesh_c, tag_c, capacity_c, edges_p, count_c)
    if (status /= INLAY_OK) return
    if (allocated(edges_c)) call take_integers(edges_c, edges_new)
    call move_alloc(edges_new, edges)
  end function

  !> Gives the vertices of a placed curve, in order. One that the curve passes twice is listed
  !> twice, but a closed chain does not repeat its first.
  !> - `vertices(:)`: receives the vertices.
  !> - `arc_lengths(:)`: receives the arc length of each on the curve.
  !> - `parameters(:)`: receives the curve's own parameter at each.
  recursive function inlay_mesh_get_curve_vertices(mesh, tag, vertices, arc_lengths, &
      parameters) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer, allocatable, intent(inout), optional :: vertices(:)
    real(c_double), allocatable, intent(inout), optional :: arc_lengths(:)
    real(c_double), allocatable, intent(inout), optional :: parameters(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: vertices_p
    type(c_ptr) :: arc_lengths_p
    type(c_ptr) :: parameters_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: vertices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    real(c_double), allocatable, target :: arc_lengths_new(:)
    real(c_double), allocatable, target :: parameters_new(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    capacity_c = 0
    vertices_p = c_null_ptr
    arc_lengths_p = c_null_ptr
    parameters_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_vertices(mesh_c, tag_c, capacity_c, vertices_p, arc_lengths_p, &
        parameters_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(vertices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "vertices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(vertices_new, kind=wide), vertices_new, vertices_c, vertices_p, &
        "vertices", status)
    allocate(arc_lengths_new(capacity_c), stat=failure)
    call expect_memory(failure, "arc_lengths", status)
    if (status /= INLAY_OK) return
    if (size(arc_lengths_new, kind=wide) > 0) arc_lengths_p = c_loc(arc_lengths_new)
    allocate(parameters_new(capacity_c), stat=failure)
    call expect_memory(failure, "parameters", status)
    if (status /= INLAY_OK) return
    if (size(parameters_new, kind=wide) > 0) parameters_p = c_loc(parameters_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_curve_vertices(mesh_c, tag_c, capacity_c, vertices_p, arc_lengths_p, &
        parameters_p, count_c)
    if (status /= INLAY_OK) return
    if (present(vertices)) then
      if (allocated(vertices_c)) call take_integers(vertices_c, vertices_new)
      call move_alloc(vertices_new, vertices)
    end if
    if (present(arc_lengths)) call move_alloc(arc_lengths_new, arc_lengths)
    if (present(parameters)) call move_alloc(parameters_new, parameters)
  end function

  !> Gives all that has happened to the mesh since the last change was taken, or since creation.
  recursive function inlay_mesh_take_change(mesh, change) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_change), intent(inout) :: change
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_intptr_t) :: out_c
    mesh_c = mesh%handle
    out_c = 0
    status = raw_mesh_take_change(mesh_c, out_c)
    if (status /= INLAY_OK) return
    change%handle = out_c
  end function

  !> Gives the numbers of vertices and triangles before and after the change.
  recursive function inlay_change_get_counts(change, old_vertices, old_triangles, new_vertices, &
      new_triangles) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(inout), optional :: old_vertices
    integer, intent(inout), optional :: old_triangles
    integer, intent(inout), optional :: new_vertices
    integer, intent(inout), optional :: new_triangles
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: old_vertices_c
    integer(c_int32_t) :: old_triangles_c
    integer(c_int32_t) :: new_vertices_c
    integer(c_int32_t) :: new_triangles_c
    change_c = change%handle
    old_vertices_c = 0
    old_triangles_c = 0
    new_vertices_c = 0
    new_triangles_c = 0
    status = raw_change_get_counts(change_c, old_vertices_c, old_triangles_c, new_vertices_c, &
        new_triangles_c)
    if (status /= INLAY_OK) return
    if (present(old_vertices)) old_vertices = old_vertices_c
    if (present(old_triangles)) old_triangles = old_triangles_c
    if (present(new_vertices)) new_vertices = new_vertices_c
    if (present(new_triangles)) new_triangles = new_triangles_c
  end function

  !> Tells whether a count, or the vertex numbers of any triangle, changed. If not, vertices have at
  !> most moved: a solver can keep its matrix pattern, and use a grid velocity.
  recursive function inlay_change_get_reconnected(change, is_reconnected) result(status)
    type(inlay_change), intent(in) :: change
    logical, intent(inout) :: is_reconnected
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: is_reconnected_c
    change_c = change%handle
    is_reconnected_c = 0
    status = raw_change_get_reconnected(change_c, is_reconnected_c)
    if (status /= INLAY_OK) return
    is_reconnected = is_reconnected_c /= 0
  end function

  !> Gives the vertex slots that differ, rising, with their new content.
  !> - `indices(:)`: the slots.
  !> - `xy(2, :)`: their coordinates.
  recursive function inlay_change_get_vertices(change, indices, xy) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: indices(:)
    real(c_double), allocatable, intent(inout), optional :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    real(c_double), allocatable, target :: xy_new(:,:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    indices_p = c_null_ptr
    xy_p = c_null_ptr
    count_c = 0
    status = raw_change_get_vertices(change_c, capacity_c, indices_p, xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_change_get_vertices(change_c, capacity_c, indices_p, xy_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(xy)) call move_alloc(xy_new, xy)
  end function

  !> Gives the triangle slots that differ, rising, with their new content. A triangle differs if its
  !> vertex numbers, its shape or its region do.
  !> - `indices(:)`: the slots.
  !> - `triangles(3, :)`: their vertices.
  recursive function inlay_change_get_triangles(change, indices, triangles) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: triangles(:,:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: triangles_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: triangles_new(:,:)
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    indices_p = c_null_ptr
    triangles_p = c_null_ptr
    count_c = 0
    status = raw_change_get_triangles(change_c, capacity_c, indices_p, triangles_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(triangles_new(3, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_change_get_triangles(change_c, capacity_c, indices_p, triangles_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(triangles)) then
      if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
      call move_alloc(triangles_new, triangles)
    end if
  end function

  !> Gives the same slots as `inlay_change_get_triangles`, with their new regions.
  !> - `indices(:)`: the slots.
  !> - `regions(:)`: their regions.
  recursive function inlay_change_get_regions(change, indices, regions) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: regions(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: regions_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: regions_new(:)
    integer(c_int32_t), allocatable, target :: regions_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    indices_p = c_null_ptr
    regions_p = c_null_ptr
    count_c = 0
    status = raw_change_get_regions(change_c, capacity_c, indices_p, regions_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(regions_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "regions", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(regions_new, kind=wide), regions_new, regions_c, regions_p, "regions", &
        status)
    if (status /= INLAY_OK) return
    status = raw_change_get_regions(change_c, capacity_c, indices_p, regions_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(regions)) then
      if (allocated(regions_c)) call take_integers(regions_c, regions_new)
      call move_alloc(regions_new, regions)
    end if
  end function

  !> Gives the triangles whose vertex numbers or neighbours differ, rising, with their neighbours.
  !> Some of them are not listed by `inlay_change_get_triangles`.
  !> - `indices(:)`: the triangles.
  !> - `neighbours(3, :)`: the triangle across the side from each vertex to the next, or the index
  !> base minus 1 on the boundary.
  recursive function inlay_change_get_neighbours(change, indices, neighbours) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: neighbours(:,:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: neighbours_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: neighbours_new(:,:)
    integer(c_int32_t), allocatable, target :: neighbours_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    indices_p = c_null_ptr
    neighbours_p = c_null_ptr
    count_c = 0
    status = raw_change_get_neighbours(change_c, capacity_c, indices_p, neighbours_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(neighbours_new(3, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "neighbours", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(neighbours_new, kind=wide), neighbours_new, neighbours_c, &
        neighbours_p, "neighbours", status)
    if (status /= INLAY_OK) return
    status = raw_change_get_neighbours(change_c, capacity_c, indices_p, neighbours_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(neighbours)) then
      if (allocated(neighbours_c)) call take_integers(neighbours_c, neighbours_new)
      call move_alloc(neighbours_new, neighbours)
    end if
  end function

  !> Gives the vertices that are gone or renumbered, rising, and then those that are new. Every
  !> other vertex has kept its index.
  !> - `old_indices(:)`: the index before, or the index base minus 1 for a new vertex.
  !> - `new_indices(:)`: the index after, or the index base minus 1 for one that is gone.
  recursive function inlay_change_get_vertex_map(change, old_indices, new_indices) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: old_indices(:)
    integer, allocatable, intent(inout), optional :: new_indices(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: old_indices_p
    type(c_ptr) :: new_indices_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: old_indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: old_indices_c(:)
    integer, allocatable, target :: new_indices_new(:)
    integer(c_int32_t), allocatable, target :: new_indices_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    old_indices_p = c_null_ptr
    new_indices_p = c_null_ptr
    count_c = 0
    status = raw_change_get_vertex_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(old_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "old_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(old_indices_new, kind=wide), old_indices_new, old_indices_c, &
        old_indices_p, "old_indices", status)
    allocate(new_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_indices_new, kind=wide), new_indices_new, new_indices_c, &
        new_indices_p, "new_indices", status)
    if (status /= INLAY_OK) return
    status = raw_change_get_vertex_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(old_indices)) then
      if (allocated(old_indices_c)) call take_integers(old_indices_c, old_indices_new)
      call move_alloc(old_indices_new, old_indices)
    end if
    if (present(new_indices)) then
      if (allocated(new_indices_c)) call take_integers(new_indices_c, new_indices_new)
      call move_alloc(new_indices_new, new_indices)
    end if
  end function

  !> Gives the triangles that are gone or renumbered, rising, and then those that are new. A
  !> triangle stays the same one while it joins the same vertices, even if they move.
  !> - `old_indices(:)`: the index before, or the index base minus 1 for a new triangle.
  !> - `new_indices(:)`: the index after, or the index base minus 1 for one that is gone.
  recursive function inlay_change_get_triangle_map(change, old_indices, &
      new_indices) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: old_indices(:)
    integer, allocatable, intent(inout), optional :: new_indices(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: old_indices_p
    type(c_ptr) :: new_indices_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: old_indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: old_indices_c(:)
    integer, allocatable, target :: new_indices_new(:)
    integer(c_int32_t), allocatable, target :: new_indices_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    old_indices_p = c_null_ptr
    new_indices_p = c_null_ptr
    count_c = 0
    status = raw_change_get_triangle_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(old_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "old_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(old_indices_new, kind=wide), old_indices_new, old_indices_c, &
        old_indices_p, "old_indices", status)
    allocate(new_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_indices_new, kind=wide), new_indices_new, new_indices_c, &
        new_indices_p, "new_indices", status)
    if (status /= INLAY_OK) return
    status = raw_change_get_triangle_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(old_indices)) then
      if (allocated(old_indices_c)) call take_integers(old_indices_c, old_indices_new)
      call move_alloc(old_indices_new, old_indices)
    end if
    if (present(new_indices)) then
      if (allocated(new_indices_c)) call take_integers(new_indices_c, new_indices_new)
      call move_alloc(new_indices_new, new_indices)
    end if
  end function

  !> Gives the rows that `inlay_mesh_get_edge_tags` gave before the change, and gives no longer.
  !> - `edges(2, :)`: the ends of each edge, in the old numbering.
  !> - `tags(:)`: its tag.
  recursive function inlay_change_get_removed_edge_tags(change, edges, tags) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: edges(:,:)
    integer, allocatable, intent(inout), optional :: tags(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: tags_new(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    count_c = 0
    status = raw_change_get_removed_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_change_get_removed_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (present(edges)) then
      if (allocated(edges_c)) call take_integers(edges_c, edges_new)
      call move_alloc(edges_new, edges)
    end if
    if (present(tags)) then
      if (allocated(tags_c)) call take_integers(tags_c, tags_new)
      call move_alloc(tags_new, tags)
    end if
  end function

  !> Gives the rows that `inlay_mesh_get_edge_tags` gives after the change, and did not before.
  !> - `edges(2, :)`: the ends of each edge.
  !> - `tags(:)`: its tag.
  recursive function inlay_change_get_added_edge_tags(change, edges, tags) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: edges(:,:)
    integer, allocatable, intent(inout), optional :: tags(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: tags_new(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    count_c = 0
    status = raw_change_get_added_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_change_get_added_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (present(edges)) then
      if (allocated(edges_c)) call take_integers(edges_c, edges_new)
      call move_alloc(edges_new, edges)
    end if
    if (present(tags)) then
      if (allocated(tags_c)) call take_integers(tags_c, tags_new)
      call move_alloc(tags_new, tags)
    end if
  end function

  !> Frees the change and nulls the handle, which may be null already.
  impure elemental subroutine inlay_change_destroy(change)
    type(inlay_change), intent(inout) :: change
    call raw_change_destroy(change%handle)
    change%handle = 0
  end subroutine

  !> Makes the mesh follow a curve by moving the vertices near it; the connectivity stays. The
  !> curve's edges get `tag`, which must not be in use. What lies outside the mesh is clipped. A
  !> mesh too coarse for the curve gets `INLAY_ERROR_INFEASIBLE`, with the place and the size
  !> needed.
  recursive function inlay_mesh_conform_curve(mesh, curve, tag, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: tag
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    mesh_c = mesh%handle
    curve_c = curve%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    if (status /= INLAY_OK) return
    status = raw_mesh_conform_curve(mesh_c, curve_c, tag_c, options_c)
  end function

  !> Conforms to several curves, all or none. Their order does not matter.
  !> - `curves(n)`: the curves.
  !> - `tags(n)`: a different tag for each.
  recursive function inlay_mesh_conform_curves(mesh, curves, tags, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    integer, intent(in), contiguous, target :: tags(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    type(c_ptr) :: tags_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    tags_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_conform_curves(mesh_c, n_c, curves_p, tags_p, options_c)
  end function

  !> Tests the background against conditions 2 to 7 of Kim and Lew for a curve, and changes nothing.
  !> There is a row for each condition that a cell breaks. Conforming often succeeds even then.
  !> - `triangles(:)`: receives the triangles of the background, rising.
  !> - `conditions(:)`: receives the number of the condition that each breaks.
  !> - `sizes(:)`: receives the longest edge with which each would pass, or 0 if it needs an acute
  !> angle instead.
  recursive function inlay_mesh_check_conforming(mesh, curve, triangles, conditions, sizes, &
      options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_curve), intent(in) :: curve
    integer, allocatable, intent(inout), optional :: triangles(:)
    integer, allocatable, intent(inout), optional :: conditions(:)
    real(c_double), allocatable, intent(inout), optional :: sizes(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_intptr_t) :: curve_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: triangles_p
    type(c_ptr) :: conditions_p
    type(c_ptr) :: sizes_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: triangles_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    integer, allocatable, target :: conditions_new(:)
    integer(c_int32_t), allocatable, target :: conditions_c(:)
    real(c_double), allocatable, target :: sizes_new(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    curve_c = curve%handle
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    triangles_p = c_null_ptr
    conditions_p = c_null_ptr
    sizes_p = c_null_ptr
    count_c = 0
    status = raw_mesh_check_conforming(mesh_c, curve_c, options_c, capacity_c, triangles_p, &
        conditions_p, sizes_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(triangles_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    allocate(conditions_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "conditions", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(conditions_new, kind=wide), conditions_new, conditions_c, &
        conditions_p, "conditions", status)
    allocate(sizes_new(capacity_c), stat=failure)
    call expect_memory(failure, "sizes", status)
    if (status /= INLAY_OK) return
    if (size(sizes_new, kind=wide) > 0) sizes_p = c_loc(sizes_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_check_conforming(mesh_c, curve_c, options_c, capacity_c, triangles_p, &
        conditions_p, sizes_p, count_c)
    if (status /= INLAY_OK) return
    if (present(triangles)) then
      if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
      call move_alloc(triangles_new, triangles)
    end if
    if (present(conditions)) then
      if (allocated(conditions_c)) call take_integers(conditions_c, conditions_new)
      call move_alloc(conditions_new, conditions)
    end if
    if (present(sizes)) call move_alloc(sizes_new, sizes)
  end function

  !> Creates a graded mesh of a rectangle that can conform to each of some curves in turn. No edge
  !> is longer than `largest`. Curves that are to be placed at the same time go in as one group. The
  !> bottom, right, top and left sides get the tags 1 to 4.
  !> - `curves(n)`: the family of curves.
  recursive function inlay_mesh_create_for_curves(x_min, y_min, x_max, y_max, largest, curves, &
      mesh, index_base, options) result(status)
    real(c_double), intent(in) :: x_min
    real(c_double), intent(in) :: y_min
    real(c_double), intent(in) :: x_max
    real(c_double), intent(in) :: y_max
    real(c_double), intent(in) :: largest
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    type(inlay_mesh), intent(inout) :: mesh
    integer, intent(in), optional :: index_base
    type(inlay_options), intent(in), optional :: options
    integer :: status
    real(c_double) :: x_min_c
    real(c_double) :: y_min_c
    real(c_double) :: x_max_c
    real(c_double) :: y_max_c
    real(c_double) :: largest_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    x_min_c = x_min
    y_min_c = y_min
    x_max_c = x_max
    y_max_c = y_max
    largest_c = largest
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    if (status /= INLAY_OK) return
    status = raw_mesh_create_for_curves(x_min_c, y_min_c, x_max_c, y_max_c, largest_c, n_c, &
        curves_p, index_base_c, options_c, out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Commits, and deforms the mesh so that the listed vertices, on the boundary or inside, reach
  !> their targets exactly. No triangle folds. Other boundary vertices stay, unless the option
  !> `boundary_motion` lets them slide.
  !> - `vertices(n)`: those that have targets.
  !> - `xy(2, n)`: the targets.
  recursive function inlay_mesh_deform_to_targets(mesh, vertices, xy, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: vertices(:)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: vertices_p
    type(c_ptr) :: xy_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(vertices, 1, wide), n_c, "the size of vertices", status)
    vertices_p = c_null_ptr
    xy_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(vertices, wide), [integer(wide) :: n_c], "vertices", status)
    call lend_integers(size(vertices, kind=wide), vertices, vertices_c, vertices_p, "vertices", &
        status)
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_mesh_deform_to_targets(mesh_c, n_c, vertices_p, xy_p, options_c)
  end function

  !> Commits, and deforms the mesh so that each triangle's area, relative to its area before any
  !> sizing, is in proportion to the function at its new place. So repeated calls do not compound.
  !> Boundary vertices slide where the boundary is straight.
  recursive function inlay_mesh_deform_to_sizes(mesh, size_function, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    procedure(inlay_size_function) :: size_function
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    type(c_funptr) :: size_function_c
    type(callbacks), target :: held
    integer(c_intptr_t) :: options_c
    mesh_c = mesh%handle
    options_c = 0
    if (present(options)) options_c = options%handle
    size_function_c = c_null_funptr
    held%size_function => size_function
    size_function_c = c_funloc(relay_size_function)
    status = raw_mesh_deform_to_sizes(mesh_c, size_function_c, c_loc(held), options_c)
  end function

  !> As `inlay_mesh_deform_to_sizes`, with the function that is linear between the vertices as they
  !> now lie.
  !> - `sizes(n_vertices)`: a positive number for each vertex.
  recursive function inlay_mesh_deform_to_vertex_sizes(mesh, sizes, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    real(c_double), intent(in), contiguous, target :: sizes(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_vertices_c
    type(c_ptr) :: sizes_p
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(sizes, 1, wide), n_vertices_c, "the size of sizes", status)
    sizes_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(sizes, wide), [integer(wide) :: n_vertices_c], "sizes", status)
    if (size(sizes, kind=wide) > 0) sizes_p = c_loc(sizes)
    if (status /= INLAY_OK) return
    status = raw_mesh_deform_to_vertex_sizes(mesh_c, n_vertices_c, sizes_p, options_c)
  end function

  !> Deforms to targets and to sizes in one call, for adaptation on a moving domain. The sizes are
  !> values or a function, and both may be absent.
  !> - `vertices(n)`: those that have targets.
  !> - `xy(2, n)`: the targets.
  !> - `sizes(n_sizes)`: a positive number for each vertex.
  !> - `size_function`: the size function.
  recursive function inlay_mesh_deform(mesh, vertices, xy, sizes, size_function, &
      options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: vertices(:)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    real(c_double), intent(in), contiguous, target, optional :: sizes(:)
    procedure(inlay_size_function), optional :: size_function
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: vertices_p
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: n_sizes_c
    type(c_ptr) :: sizes_p
    type(c_funptr) :: size_function_c
    type(callbacks), target :: held
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(vertices, 1, wide), n_c, "the size of vertices", status)
    vertices_p = c_null_ptr
    xy_p = c_null_ptr
    n_sizes_c = 0
    if (present(sizes)) call narrow(size(sizes, 1, wide), n_sizes_c, "the size of sizes", status)
    sizes_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(vertices, wide), [integer(wide) :: n_c], "vertices", status)
    call lend_integers(size(vertices, kind=wide), vertices, vertices_c, vertices_p, "vertices", &
        status)
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (present(sizes)) then
      call expect_shape(shape(sizes, wide), [integer(wide) :: n_sizes_c], "sizes", status)
      if (size(sizes, kind=wide) > 0) sizes_p = c_loc(sizes)
    end if
    if (status /= INLAY_OK) return
    size_function_c = c_null_funptr
    if (present(size_function)) then
      held%size_function => size_function
      size_function_c = c_funloc(relay_size_function)
    end if
    status = raw_mesh_deform(mesh_c, n_c, vertices_p, xy_p, n_sizes_c, sizes_p, size_function_c, &
        c_loc(held), options_c)
  end function

  !> Meshes the inside of closed contours, in any order and direction; nesting decides what is a
  !> hole. Their nodes are the first vertices, and their edges exactly the boundary, with the tag 1
  !> for the first contour and so on. A last point that repeats the first is left out.
  !> - `counts(n_contours)`: the number of points of each contour.
  !> - `xy(2, sum(counts))`: the points, one contour after another.
  recursive function inlay_mesh_create_from_contours(counts, xy, mesh, index_base, &
      options) result(status)
    integer, intent(in), contiguous, target :: counts(:)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_mesh), intent(inout) :: mesh
    integer, intent(in), optional :: index_base
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_int32_t) :: n_contours_c
    type(c_ptr) :: counts_p
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: counts_c(:)
    status = INLAY_OK
    call narrow(size(counts, 1, wide), n_contours_c, "the size of counts", status)
    counts_p = c_null_ptr
    xy_p = c_null_ptr
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(counts, wide), [integer(wide) :: n_contours_c], "counts", status)
    call lend_integers(size(counts, kind=wide), counts, counts_c, counts_p, "counts", status)
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, sum(int(counts, wide))], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_mesh_create_from_contours(n_contours_c, counts_p, xy_p, index_base_c, options_c, &
        out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Creates a block from a grid of points, of either hand, which is copied. Its points are numbered
  !> from `index_base`, with i running fastest.
  !> - `xy(2, ni, nj)`: the coordinates.
  recursive function inlay_block_create(xy, block, index_base, options) result(status)
    real(c_double), intent(in), contiguous, target :: xy(:,:,:)
    type(inlay_block), intent(inout) :: block
    integer, intent(in), optional :: index_base
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_int32_t) :: ni_c
    integer(c_int32_t) :: nj_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    call narrow(size(xy, 2, wide), ni_c, "the size of xy", status)
    call narrow(size(xy, 3, wide), nj_c, "the size of xy", status)
    xy_p = c_null_ptr
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, ni_c, nj_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_block_create(ni_c, nj_c, xy_p, index_base_c, options_c, out_c)
    if (status /= INLAY_OK) return
    block%handle = out_c
  end function

  !> Gives the numbers of points along i and j.
  recursive function inlay_block_get_counts(block, ni, nj) result(status)
    type(inlay_block), intent(in) :: block
    integer, intent(inout), optional :: ni
    integer, intent(inout), optional :: nj
    integer :: status
    integer(c_intptr_t) :: block_c
    integer(c_int32_t) :: ni_c
    integer(c_int32_t) :: nj_c
    block_c = block%handle
    ni_c = 0
    nj_c = 0
    status = raw_block_get_counts(block_c, ni_c, nj_c)
    if (status /= INLAY_OK) return
    if (present(ni)) ni = ni_c
    if (present(nj)) nj = nj_c
  end function

  !> Gives the coordinates of all points. `ni` and `nj` must be the block's.
  !> - `xy(2, ni, nj)`: receives them.
  recursive function inlay_block_get_points(block, xy) result(status)
    type(inlay_block), intent(in) :: block
    real(c_double), allocatable, intent(inout) :: xy(:,:,:)
    integer :: status
    integer(c_intptr_t) :: block_c
    integer(c_int32_t) :: ni_c
    integer(c_int32_t) :: nj_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: ni_asked
    integer(c_int32_t) :: nj_asked
    real(c_double), allocatable, target :: xy_new(:,:,:)
    integer :: failure
    status = INLAY_OK
    block_c = block%handle
    ni_c = 0
    nj_c = 0
    xy_p = c_null_ptr
    ni_asked = 0
    nj_asked = 0
    status = raw_block_get_counts(block_c, ni_asked, nj_asked)
    ni_c = max(ni_c, ni_asked)
    nj_c = max(nj_c, nj_asked)
    if (status /= INLAY_OK) return
    allocate(xy_new(2, ni_c, nj_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_block_get_points(block_c, ni_c, nj_c, xy_p)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> As `inlay_mesh_deform_to_targets`. No quadrilateral folds, and convex ones stay convex.
  !> - `points(n)`: the numbers of those that have targets.
  !> - `xy(2, n)`: the targets.
  recursive function inlay_block_deform_to_targets(block, points, xy, options) result(status)
    type(inlay_block), intent(in) :: block
    integer, intent(in), contiguous, target :: points(:)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: block_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: points_p
    type(c_ptr) :: xy_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: points_c(:)
    status = INLAY_OK
    block_c = block%handle
    call narrow(size(points, 1, wide), n_c, "the size of points", status)
    points_p = c_null_ptr
    xy_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(points, wide), [integer(wide) :: n_c], "points", status)
    call lend_integers(size(points, kind=wide), points, points_c, points_p, "points", status)
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_block_deform_to_targets(block_c, n_c, points_p, xy_p, options_c)
  end function

  !> As `inlay_mesh_deform_to_sizes`.
  recursive function inlay_block_deform_to_sizes(block, size_function, options) result(status)
    type(inlay_block), intent(in) :: block
    procedure(inlay_size_function) :: size_function
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: block_c
    type(c_funptr) :: size_function_c
    type(callbacks), target :: held
    integer(c_intptr_t) :: options_c
    block_c = block%handle
    options_c = 0
    if (present(options)) options_c = options%handle
    size_function_c = c_null_funptr
    held%size_function => size_function
    size_function_c = c_funloc(relay_size_function)
    status = raw_block_deform_to_sizes(block_c, size_function_c, c_loc(held), options_c)
  end function

  !> As `inlay_mesh_deform_to_vertex_sizes`.
  !> - `sizes(ni, nj)`: a positive number for each point.
  recursive function inlay_block_deform_to_point_sizes(block, sizes, options) result(status)
    type(inlay_block), intent(in) :: block
    real(c_double), intent(in), contiguous, target :: sizes(:,:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: block_c
    integer(c_int32_t) :: ni_c
    integer(c_int32_t) :: nj_c
    type(c_ptr) :: sizes_p
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    block_c = block%handle
    call narrow(size(sizes, 1, wide), ni_c, "the size of sizes", status)
    call narrow(size(sizes, 2, wide), nj_c, "the size of sizes", status)
    sizes_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(sizes, wide), [integer(wide) :: ni_c, nj_c], "sizes", status)
    if (size(sizes, kind=wide) > 0) sizes_p = c_loc(sizes)
    if (status /= INLAY_OK) return
    status = raw_block_deform_to_point_sizes(block_c, ni_c, nj_c, sizes_p, options_c)
  end function

  !> As `inlay_mesh_deform`.
  !> - `points(n)`: the numbers of those that have targets.
  !> - `xy(2, n)`: the targets.
  !> - `sizes(n_sizes)`: a positive number for each point.
  !> - `size_function`: the size function.
  recursive function inlay_block_deform(block, points, xy, sizes, size_function, &
      options) result(status)
    type(inlay_block), intent(in) :: block
    integer, intent(in), contiguous, target :: points(:)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    real(c_double), intent(in), contiguous, target, optional :: sizes(:)
    procedure(inlay_size_function), optional :: size_function
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: block_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: points_p
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: n_sizes_c
    type(c_ptr) :: sizes_p
    type(c_funptr) :: size_function_c
    type(callbacks), target :: held
    integer(c_intptr_t) :: options_c
    integer(c_int32_t), allocatable, target :: points_c(:)
    status = INLAY_OK
    block_c = block%handle
    call narrow(size(points, 1, wide), n_c, "the size of points", status)
    points_p = c_null_ptr
    xy_p = c_null_ptr
    n_sizes_c = 0
    if (present(sizes)) call narrow(size(sizes, 1, wide), n_sizes_c, "the size of sizes", status)
    sizes_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(points, wide), [integer(wide) :: n_c], "points", status)
    call lend_integers(size(points, kind=wide), points, points_c, points_p, "points", status)
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (present(sizes)) then
      call expect_shape(shape(sizes, wide), [integer(wide) :: n_sizes_c], "sizes", status)
      if (size(sizes, kind=wide) > 0) sizes_p = c_loc(sizes)
    end if
    if (status /= INLAY_OK) return
    size_function_c = c_null_funptr
    if (present(size_function)) then
      held%size_function => size_function
      size_function_c = c_funloc(relay_size_function)
    end if
    status = raw_block_deform(block_c, n_c, points_p, xy_p, n_sizes_c, sizes_p, size_function_c, &
        c_loc(held), options_c)
  end function

  !> Gives a figure of the last deformation that succeeded. docs/report.md lists the keys.
  recursive function inlay_block_get_report_real(block, key, value) result(status)
    type(inlay_block), intent(in) :: block
    character(*), intent(in) :: key
    real(c_double), intent(inout) :: value
    integer :: status
    integer(c_intptr_t) :: block_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    real(c_double) :: value_c
    block_c = block%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    status = raw_block_get_report_real(block_c, key_p, value_c)
    if (status /= INLAY_OK) return
    value = value_c
  end function

  !> Gives a count, or a yes or no as 1 or 0, of the last deformation that succeeded. A figure that
  !> is not whole is refused.
  recursive function inlay_block_get_report_integer(block, key, value) result(status)
    type(inlay_block), intent(in) :: block
    character(*), intent(in) :: key
    integer, intent(inout) :: value
    integer :: status
    integer(c_intptr_t) :: block_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: value_c
    block_c = block%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    status = raw_block_get_report_integer(block_c, key_p, value_c)
    if (status /= INLAY_OK) return
    value = value_c
  end function

  !> Gives the places that go with a figure of the report, such as that of the worst cell.
  !> - `xy(2, :)`: receives them.
  recursive function inlay_block_get_report_places(block, key, xy) result(status)
    type(inlay_block), intent(in) :: block
    character(*), intent(in) :: key
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: block_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    block_c = block%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    capacity_c = 0
    xy_p = c_null_ptr
    count_c = 0
    status = raw_block_get_report_places(block_c, key_p, capacity_c, xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_block_get_report_places(block_c, key_p, capacity_c, xy_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Frees the block and nulls the handle, which may be null already.
  impure elemental subroutine inlay_block_destroy(block)
    type(inlay_block), intent(inout) :: block
    call raw_block_destroy(block%handle)
    block%handle = 0
  end subroutine

  !> Creates constraints on a range of values.
  !> - `hardpoints(n_hardpoints)`: rising values, with both ends of the range.
  !> - `is_locked(n_hardpoints - 1)`: not 0 where the interval is to be a single edge.
  recursive function inlay_constraints_create(hardpoints, constraints, is_locked) result(status)
    real(c_double), intent(in), contiguous, target :: hardpoints(:)
    type(inlay_constraints), intent(inout) :: constraints
    logical, intent(in), contiguous, target, optional :: is_locked(:)
    integer :: status
    integer(c_int32_t) :: n_hardpoints_c
    type(c_ptr) :: hardpoints_p
    type(c_ptr) :: is_locked_p
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: is_locked_c(:)
    status = INLAY_OK
    call narrow(size(hardpoints, 1, wide), n_hardpoints_c, "the size of hardpoints", status)
    hardpoints_p = c_null_ptr
    is_locked_p = c_null_ptr
    out_c = 0
    call expect_shape(shape(hardpoints, wide), [integer(wide) :: n_hardpoints_c], "hardpoints", &
        status)
    if (size(hardpoints, kind=wide) > 0) hardpoints_p = c_loc(hardpoints)
    if (present(is_locked)) then
      call expect_shape(shape(is_locked, wide), [integer(wide) :: int(n_hardpoints_c, wide) - 1], &
          "is_locked", status)
      call lend_flags(size(is_locked, kind=wide), is_locked, is_locked_c, is_locked_p, &
          "is_locked", status)
    end if
    if (status /= INLAY_OK) return
    status = raw_constraints_create(n_hardpoints_c, hardpoints_p, is_locked_p, out_c)
    if (status /= INLAY_OK) return
    constraints%handle = out_c
  end function

  !> Creates constraints in the arc length of a curve. Its corners and ends are hardpoints, and so
  !> is the start of a closed curve. The curve may be destroyed afterwards.
  recursive function inlay_constraints_create_on_curve(curve, constraints) result(status)
    type(inlay_curve), intent(in) :: curve
    type(inlay_constraints), intent(inout) :: constraints
    integer :: status
    integer(c_intptr_t) :: curve_c
    integer(c_intptr_t) :: out_c
    curve_c = curve%handle
    out_c = 0
    status = raw_constraints_create_on_curve(curve_c, out_c)
    if (status /= INLAY_OK) return
    constraints%handle = out_c
  end function

  !> Adds hardpoints. One within "hardpoint_tolerance" of an earlier one is that one.
  !> - `values(n)`: the hardpoints, in any order.
  recursive function inlay_constraints_add_hardpoints(constraints, values, options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), intent(in), contiguous, target :: values(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(size(values, 1, wide), n_c, "the size of values", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(values, wide), [integer(wide) :: n_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_constraints_add_hardpoints(constraints_c, n_c, values_p, options_c)
  end function

  !> Adds a hardpoint at the closest point of the curve to each of some points.
  !> - `xy(2, n)`: the points, in any order.
  recursive function inlay_constraints_add_points(constraints, xy, options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: xy_p
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(size(xy, 2, wide), n_c, "the size of xy", status)
    xy_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_constraints_add_points(constraints_c, n_c, xy_p, options_c)
  end function

  !> Prescribes the mesh on a piece: its vertices become hardpoints, and the intervals between them
  !> are locked. Pieces may meet, and may overlap where they agree.
  !> - `values(n)`: the vertices of the piece, rising.
  recursive function inlay_constraints_fix_values(constraints, values, options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), intent(in), contiguous, target :: values(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(size(values, 1, wide), n_c, "the size of values", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(values, wide), [integer(wide) :: n_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_constraints_fix_values(constraints_c, n_c, values_p, options_c)
  end function

  !> Prescribes the mesh on a piece of the curve, at its closest points to some points.
  !> - `xy(2, n)`: the vertices of the piece, in either direction along the curve.
  recursive function inlay_constraints_fix_points(constraints, xy, options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: xy_p
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(size(xy, 2, wide), n_c, "the size of xy", status)
    xy_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_constraints_fix_points(constraints_c, n_c, xy_p, options_c)
  end function

  !> Gives the hardpoints and the locks.
  !> - `hardpoints(:)`: receives the hardpoints, rising.
  !> - `is_locked(:)`: receives 1 where the interval after a hardpoint is locked, and else 0.
  recursive function inlay_constraints_get_hardpoints(constraints, hardpoints, &
      is_locked) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), allocatable, intent(inout), optional :: hardpoints(:)
    logical, allocatable, intent(inout), optional :: is_locked(:)
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: hardpoints_p
    type(c_ptr) :: is_locked_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: hardpoints_new(:)
    integer :: failure
    logical, allocatable, target :: is_locked_new(:)
    integer(c_int32_t), allocatable, target :: is_locked_c(:)
    status = INLAY_OK
    constraints_c = constraints%handle
    capacity_c = 0
    hardpoints_p = c_null_ptr
    is_locked_p = c_null_ptr
    count_c = 0
    status = raw_constraints_get_hardpoints(constraints_c, capacity_c, hardpoints_p, is_locked_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(hardpoints_new(capacity_c), stat=failure)
    call expect_memory(failure, "hardpoints", status)
    if (status /= INLAY_OK) return
    if (size(hardpoints_new, kind=wide) > 0) hardpoints_p = c_loc(hardpoints_new)
    allocate(is_locked_new(capacity_c), source=.false., stat=failure)
    call expect_memory(failure, "is_locked", status)
    if (status /= INLAY_OK) return
    call lend_flags(size(is_locked_new, kind=wide), is_locked_new, is_locked_c, is_locked_p, &
        "is_locked", status)
    if (status /= INLAY_OK) return
    status = raw_constraints_get_hardpoints(constraints_c, capacity_c, hardpoints_p, is_locked_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(hardpoints)) call move_alloc(hardpoints_new, hardpoints)
    if (present(is_locked)) then
      if (allocated(is_locked_c)) call take_flags(is_locked_c, is_locked_new)
      call move_alloc(is_locked_new, is_locked)
    end if
  end function

  !> Moves one vertex to each hardpoint and leaves the others, with the least sum of squared moves.
  !> - `proposed(n)`: vertices that rise from the first hardpoint to the last.
  !> - `result(n)`: receives the vertices.
  recursive function inlay_constraints_solve_snap(constraints, proposed, result, &
      options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), intent(in), contiguous, target :: proposed(:)
    real(c_double), allocatable, intent(inout) :: result(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: proposed_p
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: result_p
    real(c_double), allocatable, target :: result_new(:)
    integer :: failure
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(size(proposed, 1, wide), n_c, "the size of proposed", status)
    proposed_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    result_p = c_null_ptr
    call expect_shape(shape(proposed, wide), [integer(wide) :: n_c], "proposed", status)
    if (size(proposed, kind=wide) > 0) proposed_p = c_loc(proposed)
    if (status /= INLAY_OK) return
    allocate(result_new(n_c), stat=failure)
    call expect_memory(failure, "result", status)
    if (status /= INLAY_OK) return
    if (size(result_new, kind=wide) > 0) result_p = c_loc(result_new)
    if (status /= INLAY_OK) return
    status = raw_constraints_solve_snap(constraints_c, n_c, proposed_p, options_c, result_p)
    if (status /= INLAY_OK) return
    call move_alloc(result_new, result)
  end function

  !> Gives each interval between hardpoints its fairest share of the edges, stretched to fit.
  !> - `proposed(n)`: vertices that rise from the first hardpoint to the last.
  !> - `result(n)`: receives the vertices.
  recursive function inlay_constraints_solve_smooth(constraints, proposed, result, &
      options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    real(c_double), intent(in), contiguous, target :: proposed(:)
    real(c_double), allocatable, intent(inout) :: result(:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: proposed_p
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: result_p
    real(c_double), allocatable, target :: result_new(:)
    integer :: failure
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(size(proposed, 1, wide), n_c, "the size of proposed", status)
    proposed_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    result_p = c_null_ptr
    call expect_shape(shape(proposed, wide), [integer(wide) :: n_c], "proposed", status)
    if (size(proposed, kind=wide) > 0) proposed_p = c_loc(proposed)
    if (status /= INLAY_OK) return
    allocate(result_new(n_c), stat=failure)
    call expect_memory(failure, "result", status)
    if (status /= INLAY_OK) return
    if (size(result_new, kind=wide) > 0) result_p = c_loc(result_new)
    if (status /= INLAY_OK) return
    status = raw_constraints_solve_smooth(constraints_c, n_c, proposed_p, options_c, result_p)
    if (status /= INLAY_OK) return
    call move_alloc(result_new, result)
  end function

  !> Solves as `inlay_constraints_solve_snap` or `inlay_constraints_solve_smooth` does, by `fit`,
  !> and keeps the whole solution: its values, points, mapping and cost.
  !> - `proposed(n)`: vertices that rise from the first hardpoint to the last. On a closed curve the
  !> last is the first again.
  recursive function inlay_constraints_solve(constraints, fit, proposed, distribution, &
      options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    integer, intent(in) :: fit
    real(c_double), intent(in), contiguous, target :: proposed(:)
    type(inlay_distribution), intent(inout) :: distribution
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: fit_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: proposed_p
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(int(fit, wide), fit_c, "fit", status)
    call narrow(size(proposed, 1, wide), n_c, "the size of proposed", status)
    proposed_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(proposed, wide), [integer(wide) :: n_c], "proposed", status)
    if (size(proposed, kind=wide) > 0) proposed_p = c_loc(proposed)
    if (status /= INLAY_OK) return
    status = raw_constraints_solve(constraints_c, fit_c, n_c, proposed_p, options_c, out_c)
    if (status /= INLAY_OK) return
    distribution%handle = out_c
  end function

  !> Like `inlay_constraints_solve`, with distances taken in the parametrisation that a function
  !> gives. The function is not called after this call returns.
  !> - `proposed(n)`: vertices that rise from the first hardpoint to the last.
  recursive function inlay_constraints_solve_measured(constraints, fit, proposed, &
      measure_function, distribution, options) result(status)
    type(inlay_constraints), intent(in) :: constraints
    integer, intent(in) :: fit
    real(c_double), intent(in), contiguous, target :: proposed(:)
    procedure(inlay_measure_function) :: measure_function
    type(inlay_distribution), intent(inout) :: distribution
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: constraints_c
    integer(c_int32_t) :: fit_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: proposed_p
    type(c_funptr) :: measure_function_c
    type(callbacks), target :: held
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    constraints_c = constraints%handle
    call narrow(int(fit, wide), fit_c, "fit", status)
    call narrow(size(proposed, 1, wide), n_c, "the size of proposed", status)
    proposed_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(proposed, wide), [integer(wide) :: n_c], "proposed", status)
    if (size(proposed, kind=wide) > 0) proposed_p = c_loc(proposed)
    if (status /= INLAY_OK) return
    measure_function_c = c_null_funptr
    held%measure_function => measure_function
    measure_function_c = c_funloc(relay_measure_function)
    status = raw_constraints_solve_measured(constraints_c, fit_c, n_c, proposed_p, &
        measure_function_c, c_loc(held), options_c, out_c)
    if (status /= INLAY_OK) return
    distribution%handle = out_c
  end function

  !> Frees the constraints and nulls the handle, which may be null already.
  impure elemental subroutine inlay_constraints_destroy(constraints)
    type(inlay_constraints), intent(inout) :: constraints
    call raw_constraints_destroy(constraints%handle)
    constraints%handle = 0
  end subroutine

  !> Gives the numbers of vertices and hardpoints.
  recursive function inlay_distribution_get_counts(distribution, n_vertices, &
      n_hardpoints) result(status)
    type(inlay_distribution), intent(in) :: distribution
    integer, intent(inout), optional :: n_vertices
    integer, intent(inout), optional :: n_hardpoints
    integer :: status
    integer(c_intptr_t) :: distribution_c
    integer(c_int32_t) :: n_vertices_c
    integer(c_int32_t) :: n_hardpoints_c
    distribution_c = distribution%handle
    n_vertices_c = 0
    n_hardpoints_c = 0
    status = raw_distribution_get_counts(distribution_c, n_vertices_c, n_hardpoints_c)
    if (status /= INLAY_OK) return
    if (present(n_vertices)) n_vertices = n_vertices_c
    if (present(n_hardpoints)) n_hardpoints = n_hardpoints_c
  end function

  !> Gives the vertices as values; on a curve, as arc lengths.
  !> - `values(:)`: receives them, rising.
  recursive function inlay_distribution_get_values(distribution, values) result(status)
    type(inlay_distribution), intent(in) :: distribution
    real(c_double), allocatable, intent(inout) :: values(:)
    integer :: status
    integer(c_intptr_t) :: distribution_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_hardpoints_asked
    real(c_double), allocatable, target :: values_new(:)
    integer :: failure
    status = INLAY_OK
    distribution_c = distribution%handle
    capacity_c = 0
    values_p = c_null_ptr
    n_vertices_asked = 0
    n_hardpoints_asked = 0
    status = raw_distribution_get_counts(distribution_c, n_vertices_asked, n_hardpoints_asked)
    capacity_c = max(capacity_c, n_vertices_asked)
    if (status /= INLAY_OK) return
    allocate(values_new(capacity_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_distribution_get_values(distribution_c, capacity_c, values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Gives the vertices as points, if the constraints were on a curve. A hardpoint that was given as
  !> a point on the curve comes back bit for bit, unless it merged with an earlier one.
  !> - `xy(2, :)`: receives the points.
  recursive function inlay_distribution_get_points(distribution, xy) result(status)
    type(inlay_distribution), intent(in) :: distribution
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: distribution_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_hardpoints_asked
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    distribution_c = distribution%handle
    capacity_c = 0
    xy_p = c_null_ptr
    n_vertices_asked = 0
    n_hardpoints_asked = 0
    status = raw_distribution_get_counts(distribution_c, n_vertices_asked, n_hardpoints_asked)
    capacity_c = max(capacity_c, n_vertices_asked)
    if (status /= INLAY_OK) return
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_distribution_get_points(distribution_c, capacity_c, xy_p)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Gives the vertex of each hardpoint.
  !> - `vertices(:)`: receives their indices, from `index_base`.
  recursive function inlay_distribution_get_mapping(distribution, vertices, &
      index_base) result(status)
    type(inlay_distribution), intent(in) :: distribution
    integer, allocatable, intent(inout) :: vertices(:)
    integer, intent(in), optional :: index_base
    integer :: status
    integer(c_intptr_t) :: distribution_c
    integer(c_int32_t) :: index_base_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: vertices_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_hardpoints_asked
    integer, allocatable, target :: vertices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    status = INLAY_OK
    distribution_c = distribution%handle
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    capacity_c = 0
    vertices_p = c_null_ptr
    n_vertices_asked = 0
    n_hardpoints_asked = 0
    if (status /= INLAY_OK) return
    status = raw_distribution_get_counts(distribution_c, n_vertices_asked, n_hardpoints_asked)
    capacity_c = max(capacity_c, n_hardpoints_asked)
    if (status /= INLAY_OK) return
    allocate(vertices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "vertices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(vertices_new, kind=wide), vertices_new, vertices_c, vertices_p, &
        "vertices", status)
    if (status /= INLAY_OK) return
    status = raw_distribution_get_mapping(distribution_c, index_base_c, capacity_c, vertices_p)
    if (status /= INLAY_OK) return
    if (allocated(vertices_c)) call take_integers(vertices_c, vertices_new)
    call move_alloc(vertices_new, vertices)
  end function

  !> Gives what was made least: the sum of squared moves in snapping, and otherwise the sum over the
  !> intervals of (share - edges)^2 / edges. It is 0 if the proposal met the constraints.
  recursive function inlay_distribution_get_cost(distribution, cost) result(status)
    type(inlay_distribution), intent(in) :: distribution
    real(c_double), intent(inout) :: cost
    integer :: status
    integer(c_intptr_t) :: distribution_c
    real(c_double) :: cost_c
    distribution_c = distribution%handle
    cost_c = 0
    status = raw_distribution_get_cost(distribution_c, cost_c)
    if (status /= INLAY_OK) return
    cost = cost_c
  end function

  !> Creates a copy of a distribution's curve, whose given points are its vertices. Inserted with
  !> the option "keep_points", it has them as its mesh vertices.
  recursive function inlay_curve_create_from_distribution(distribution, curve) result(status)
    type(inlay_distribution), intent(in) :: distribution
    type(inlay_curve), intent(inout) :: curve
    integer :: status
    integer(c_intptr_t) :: distribution_c
    integer(c_intptr_t) :: out_c
    distribution_c = distribution%handle
    out_c = 0
    status = raw_curve_create_from_distribution(distribution_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Frees the distribution and nulls the handle, which may be null already.
  impure elemental subroutine inlay_distribution_destroy(distribution)
    type(inlay_distribution), intent(inout) :: distribution
    call raw_distribution_destroy(distribution%handle)
    distribution%handle = 0
  end subroutine

  !> Reads a mesh with its regions, edge tags and their names, from a Gmsh, Medit, SU2, Triangle,
  !> legacy VTK or VTU file. For its fields too, use `inlay_file_read`.
  recursive function inlay_mesh_read(path, mesh, index_base, options) result(status)
    character(*), intent(in) :: path
    type(inlay_mesh), intent(inout) :: mesh
    integer, intent(in), optional :: index_base
    type(inlay_options), intent(in), optional :: options
    integer :: status
    type(c_ptr) :: path_p
    character(kind=c_char), allocatable, target :: path_c(:)
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    path_p = c_null_ptr
    call lend_text(path, path_c, path_p)
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_read(path_p, index_base_c, options_c, out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Writes the format that the suffix names: .msh, .mesh, .meshb, .su2, .ele, .vtk or .vtu; or .svg
  !> for a picture of what the placed curves have changed. An existing file is replaced only once
  !> the new one is whole.
  recursive function inlay_mesh_write(mesh, path, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    character(*), intent(in) :: path
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    type(c_ptr) :: path_p
    character(kind=c_char), allocatable, target :: path_c(:)
    integer(c_intptr_t) :: options_c
    mesh_c = mesh%handle
    path_p = c_null_ptr
    call lend_text(path, path_c, path_p)
    options_c = 0
    if (present(options)) options_c = options%handle
    status = raw_mesh_write(mesh_c, path_p, options_c)
  end function

  !> Reads a curve from columns of x and y, a Selig or Lednicer airfoil, or GeoJSON. Closure and
  !> corners are detected, unless the options `closed`, `corner_angle` and `curve_shape` set them.
  recursive function inlay_curve_read(path, curve, options) result(status)
    character(*), intent(in) :: path
    type(inlay_curve), intent(inout) :: curve
    type(inlay_options), intent(in), optional :: options
    integer :: status
    type(c_ptr) :: path_p
    character(kind=c_char), allocatable, target :: path_c(:)
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    path_p = c_null_ptr
    call lend_text(path, path_c, path_p)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    status = raw_curve_read(path_p, options_c, out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Creates an empty file, to hold fields for `inlay_file_write`.
  recursive function inlay_file_create(file) result(status)
    type(inlay_file), intent(inout) :: file
    integer :: status
    integer(c_intptr_t) :: out_c
    out_c = 0
    status = raw_file_create(out_c)
    if (status /= INLAY_OK) return
    file%handle = out_c
  end function

  !> Reads all of a mesh file into memory, fields included.
  recursive function inlay_file_read(path, file, options) result(status)
    character(*), intent(in) :: path
    type(inlay_file), intent(inout) :: file
    type(inlay_options), intent(in), optional :: options
    integer :: status
    type(c_ptr) :: path_p
    character(kind=c_char), allocatable, target :: path_c(:)
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    path_p = c_null_ptr
    call lend_text(path, path_c, path_p)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    status = raw_file_read(path_p, options_c, out_c)
    if (status /= INLAY_OK) return
    file%handle = out_c
  end function

  !> Creates the mesh of a file that was read. Its vertices and triangles are the rows of the
  !> fields.
  recursive function inlay_mesh_create_from_file(file, mesh, index_base) result(status)
    type(inlay_file), intent(in) :: file
    type(inlay_mesh), intent(inout) :: mesh
    integer, intent(in), optional :: index_base
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    file_c = file%handle
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_create_from_file(file_c, index_base_c, out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Says what reading left out or had to guess.
  !> - `notes`: receives a line for each note.
  recursive function inlay_file_get_notes(file, notes) result(status)
    type(inlay_file), intent(in) :: file
    character(:), allocatable, intent(inout) :: notes
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: notes_p
    integer(c_int32_t) :: count_c
    character(kind=c_char), allocatable, target :: notes_new(:)
    integer :: failure
    status = INLAY_OK
    file_c = file%handle
    capacity_c = 0
    notes_p = c_null_ptr
    count_c = 0
    status = raw_file_get_notes(file_c, capacity_c, notes_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(notes_new(capacity_c), stat=failure)
    call expect_memory(failure, "notes", status)
    if (status /= INLAY_OK) return
    if (size(notes_new, kind=wide) > 0) notes_p = c_loc(notes_new)
    if (status /= INLAY_OK) return
    status = raw_file_get_notes(file_c, capacity_c, notes_p, count_c)
    if (status /= INLAY_OK) return
    call take_text(notes_p, notes)
  end function

  !> Gives the number of fields at `location`, which is `INLAY_FIELD_VERTEX` or `INLAY_FIELD_CELL`.
  recursive function inlay_file_get_field_count(file, location, n_fields) result(status)
    type(inlay_file), intent(in) :: file
    integer, intent(in) :: location
    integer, intent(inout) :: n_fields
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: location_c
    integer(c_int32_t) :: n_fields_c
    status = INLAY_OK
    file_c = file%handle
    call narrow(int(location, wide), location_c, "location", status)
    n_fields_c = 0
    if (status /= INLAY_OK) return
    status = raw_file_get_field_count(file_c, location_c, n_fields_c)
    if (status /= INLAY_OK) return
    n_fields = n_fields_c
  end function

  !> Gives the name of one of the fields at `location`, which count from `index_base`.
  !> - `name`: receives the name.
  recursive function inlay_file_get_field_name(file, location, field, name, &
      index_base) result(status)
    type(inlay_file), intent(in) :: file
    integer, intent(in) :: location
    integer, intent(in) :: field
    character(:), allocatable, intent(inout) :: name
    integer, intent(in), optional :: index_base
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: location_c
    integer(c_int32_t) :: field_c
    integer(c_int32_t) :: index_base_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: name_p
    integer(c_int32_t) :: count_c
    character(kind=c_char), allocatable, target :: name_new(:)
    integer :: failure
    status = INLAY_OK
    file_c = file%handle
    call narrow(int(location, wide), location_c, "location", status)
    call narrow(int(field, wide), field_c, "field", status)
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    capacity_c = 0
    name_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_file_get_field_name(file_c, location_c, field_c, index_base_c, capacity_c, &
        name_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(name_new(capacity_c), stat=failure)
    call expect_memory(failure, "name", status)
    if (status /= INLAY_OK) return
    if (size(name_new, kind=wide) > 0) name_p = c_loc(name_new)
    if (status /= INLAY_OK) return
    status = raw_file_get_field_name(file_c, location_c, field_c, index_base_c, capacity_c, &
        name_p, count_c)
    if (status /= INLAY_OK) return
    call take_text(name_p, name)
  end function

  !> Gives the rows of a field, and the values in each.
  recursive function inlay_file_get_field_shape(file, location, name, n_rows, &
      n_components) result(status)
    type(inlay_file), intent(in) :: file
    integer, intent(in) :: location
    character(*), intent(in) :: name
    integer, intent(inout), optional :: n_rows
    integer, intent(inout), optional :: n_components
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: location_c
    type(c_ptr) :: name_p
    character(kind=c_char), allocatable, target :: name_c(:)
    integer(c_int32_t) :: n_rows_c
    integer(c_int32_t) :: n_components_c
    status = INLAY_OK
    file_c = file%handle
    call narrow(int(location, wide), location_c, "location", status)
    name_p = c_null_ptr
    call lend_text(name, name_c, name_p)
    n_rows_c = 0
    n_components_c = 0
    if (status /= INLAY_OK) return
    status = raw_file_get_field_shape(file_c, location_c, name_p, n_rows_c, n_components_c)
    if (status /= INLAY_OK) return
    if (present(n_rows)) n_rows = n_rows_c
    if (present(n_components)) n_components = n_components_c
  end function

  !> Gives the values of a field. NaN stands where the file gave none.
  !> - `values(n_components, :)`: receives the rows.
  recursive function inlay_file_get_field(file, location, name, values) result(status)
    type(inlay_file), intent(in) :: file
    integer, intent(in) :: location
    character(*), intent(in) :: name
    real(c_double), allocatable, intent(inout) :: values(:,:)
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: location_c
    type(c_ptr) :: name_p
    character(kind=c_char), allocatable, target :: name_c(:)
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    integer(c_int32_t) :: n_rows_asked
    integer(c_int32_t) :: n_components_asked
    real(c_double), allocatable, target :: values_new(:,:)
    integer :: failure
    status = INLAY_OK
    file_c = file%handle
    call narrow(int(location, wide), location_c, "location", status)
    name_p = c_null_ptr
    call lend_text(name, name_c, name_p)
    n_components_c = 0
    capacity_c = 0
    values_p = c_null_ptr
    n_rows_asked = 0
    n_components_asked = 0
    if (status /= INLAY_OK) return
    status = raw_file_get_field_shape(file_c, location_c, name_p, n_rows_asked, &
        n_components_asked)
    n_components_c = max(n_components_c, n_components_asked)
    capacity_c = max(capacity_c, n_rows_asked)
    if (status /= INLAY_OK) return
    allocate(values_new(n_components_c, capacity_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_file_get_field(file_c, location_c, name_p, n_components_c, capacity_c, values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Adds a field, or replaces the one of that name and location. With no rows, it removes it.
  !> - `values(n_components, n_rows)`: a row for each vertex or triangle of the mesh to be written.
  recursive function file_set_field_n(file, location, name, values) result(status)
    type(inlay_file), intent(in) :: file
    integer, intent(in) :: location
    character(*), intent(in) :: name
    real(c_double), intent(in), contiguous, target :: values(:,:)
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: location_c
    type(c_ptr) :: name_p
    character(kind=c_char), allocatable, target :: name_c(:)
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_rows_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    file_c = file%handle
    call narrow(int(location, wide), location_c, "location", status)
    name_p = c_null_ptr
    call lend_text(name, name_c, name_p)
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    call narrow(size(values, 2, wide), n_rows_c, "the size of values", status)
    values_p = c_null_ptr
    call expect_shape(shape(values, wide), [integer(wide) :: n_components_c, n_rows_c], "values", &
        status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_file_set_field(file_c, location_c, name_p, n_components_c, n_rows_c, values_p)
  end function

  !> As inlay_file_set_field, for one component.
  !> - `values(n_rows)`: a row for each vertex or triangle of the mesh to be written.
  recursive function file_set_field_1(file, location, name, values) result(status)
    type(inlay_file), intent(in) :: file
    integer, intent(in) :: location
    character(*), intent(in) :: name
    real(c_double), intent(in), contiguous, target :: values(:)
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_int32_t) :: location_c
    type(c_ptr) :: name_p
    character(kind=c_char), allocatable, target :: name_c(:)
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_rows_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    file_c = file%handle
    call narrow(int(location, wide), location_c, "location", status)
    name_p = c_null_ptr
    call lend_text(name, name_c, name_p)
    n_components_c = 0
    call narrow(size(values, 1, wide), n_rows_c, "the size of values", status)
    values_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_shape(shape(values, wide), [integer(wide) :: n_rows_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_file_set_field(file_c, location_c, name_p, n_components_c, n_rows_c, values_p)
  end function

  !> Writes `mesh` as `inlay_mesh_write` does, with the file's fields. A file that was read also
  !> gives its version, its encoding and its constant z.
  recursive function inlay_file_write(file, mesh, path, options) result(status)
    type(inlay_file), intent(in) :: file
    type(inlay_mesh), intent(in) :: mesh
    character(*), intent(in) :: path
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: file_c
    integer(c_intptr_t) :: mesh_c
    type(c_ptr) :: path_p
    character(kind=c_char), allocatable, target :: path_c(:)
    integer(c_intptr_t) :: options_c
    file_c = file%handle
    mesh_c = mesh%handle
    path_p = c_null_ptr
    call lend_text(path, path_c, path_p)
    options_c = 0
    if (present(options)) options_c = options%handle
    status = raw_file_write(file_c, mesh_c, path_p, options_c)
  end function

  !> Frees the file and nulls the handle, which may be null already.
  impure elemental subroutine inlay_file_destroy(file)
    type(inlay_file), intent(inout) :: file
    call raw_file_destroy(file%handle)
    file%handle = 0
  end subroutine

  !> Proposes `n` vertices with equal edges.
  !> - `values(n)`: receives them, rising from `first` to `last`.
  recursive function inlay_proposal_fill_uniform(first, last, n, values) result(status)
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    integer, intent(in) :: n
    real(c_double), allocatable, intent(inout) :: values(:)
    integer :: status
    real(c_double) :: first_c
    real(c_double) :: last_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    real(c_double), allocatable, target :: values_new(:)
    integer :: failure
    status = INLAY_OK
    first_c = first
    last_c = last
    call narrow(int(n, wide), n_c, "n", status)
    values_p = c_null_ptr
    if (status /= INLAY_OK) return
    allocate(values_new(n_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_proposal_fill_uniform(first_c, last_c, n_c, values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Proposes `n` vertices, with each edge `ratio` times as long as the one before.
  !> - `values(n)`: receives them, rising from `first` to `last`.
  recursive function inlay_proposal_fill_ratio(first, last, ratio, n, values) result(status)
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    real(c_double), intent(in) :: ratio
    integer, intent(in) :: n
    real(c_double), allocatable, intent(inout) :: values(:)
    integer :: status
    real(c_double) :: first_c
    real(c_double) :: last_c
    real(c_double) :: ratio_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    real(c_double), allocatable, target :: values_new(:)
    integer :: failure
    status = INLAY_OK
    first_c = first
    last_c = last
    ratio_c = ratio
    call narrow(int(n, wide), n_c, "n", status)
    values_p = c_null_ptr
    if (status /= INLAY_OK) return
    allocate(values_new(n_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_proposal_fill_ratio(first_c, last_c, ratio_c, n_c, values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Proposes `n` vertices whose edges grow in a constant ratio. Give the length of the first edge
  !> or of the last, and 0 for the other.
  !> - `values(n)`: receives them, rising from `first` to `last`.
  recursive function inlay_proposal_fill_geometric(first, last, first_spacing, last_spacing, n, &
      values) result(status)
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    real(c_double), intent(in) :: first_spacing
    real(c_double), intent(in) :: last_spacing
    integer, intent(in) :: n
    real(c_double), allocatable, intent(inout) :: values(:)
    integer :: status
    real(c_double) :: first_c
    real(c_double) :: last_c
    real(c_double) :: first_spacing_c
    real(c_double) :: last_spacing_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    real(c_double), allocatable, target :: values_new(:)
    integer :: failure
    status = INLAY_OK
    first_c = first
    last_c = last
    first_spacing_c = first_spacing
    last_spacing_c = last_spacing
    call narrow(int(n, wide), n_c, "n", status)
    values_p = c_null_ptr
    if (status /= INLAY_OK) return
    allocate(values_new(n_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_proposal_fill_geometric(first_c, last_c, first_spacing_c, last_spacing_c, n_c, &
        values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Proposes `n` vertices by Vinokur's hyperbolic tangent, with the given lengths of the first and
  !> last edges. A spacing of 0 leaves that end free.
  !> - `values(n)`: receives them, rising from `first` to `last`.
  recursive function inlay_proposal_fill_tanh(first, last, first_spacing, last_spacing, n, &
      values) result(status)
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    real(c_double), intent(in) :: first_spacing
    real(c_double), intent(in) :: last_spacing
    integer, intent(in) :: n
    real(c_double), allocatable, intent(inout) :: values(:)
    integer :: status
    real(c_double) :: first_c
    real(c_double) :: last_c
    real(c_double) :: first_spacing_c
    real(c_double) :: last_spacing_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    real(c_double), allocatable, target :: values_new(:)
    integer :: failure
    status = INLAY_OK
    first_c = first
    last_c = last
    first_spacing_c = first_spacing
    last_spacing_c = last_spacing
    call narrow(int(n, wide), n_c, "n", status)
    values_p = c_null_ptr
    if (status /= INLAY_OK) return
    allocate(values_new(n_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_proposal_fill_tanh(first_c, last_c, first_spacing_c, last_spacing_c, n_c, &
        values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Proposes `n` vertices in the proportions of another distribution, turned end for end if
  !> `is_reversed`. With half its edges every second vertex is kept; with twice, all are, and the
  !> new ones follow its grading. Any other count works too.
  !> - `source(n_source)`: rising values, over any range.
  !> - `values(n)`: receives the vertices, rising from `first` to `last`.
  recursive function inlay_proposal_fill_copy(first, last, source, is_reversed, n, &
      values) result(status)
    real(c_double), intent(in) :: first
    real(c_double), intent(in) :: last
    real(c_double), intent(in), contiguous, target :: source(:)
    logical, intent(in) :: is_reversed
    integer, intent(in) :: n
    real(c_double), allocatable, intent(inout) :: values(:)
    integer :: status
    real(c_double) :: first_c
    real(c_double) :: last_c
    integer(c_int32_t) :: n_source_c
    type(c_ptr) :: source_p
    integer(c_int32_t) :: is_reversed_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: values_p
    real(c_double), allocatable, target :: values_new(:)
    integer :: failure
    status = INLAY_OK
    first_c = first
    last_c = last
    call narrow(size(source, 1, wide), n_source_c, "the size of source", status)
    source_p = c_null_ptr
    is_reversed_c = merge(1_c_int32_t, 0_c_int32_t, is_reversed)
    call narrow(int(n, wide), n_c, "n", status)
    values_p = c_null_ptr
    call expect_shape(shape(source, wide), [integer(wide) :: n_source_c], "source", status)
    if (size(source, kind=wide) > 0) source_p = c_loc(source)
    if (status /= INLAY_OK) return
    allocate(values_new(n_c), stat=failure)
    call expect_memory(failure, "values", status)
    if (status /= INLAY_OK) return
    if (size(values_new, kind=wide) > 0) values_p = c_loc(values_new)
    if (status /= INLAY_OK) return
    status = raw_proposal_fill_copy(first_c, last_c, n_source_c, source_p, is_reversed_c, n_c, &
        values_p)
    if (status /= INLAY_OK) return
    call move_alloc(values_new, values)
  end function

  !> Makes the present mesh the background, and its placed curves ordinary tagged edges. No index or
  !> coordinate changes.
  recursive function inlay_mesh_commit(mesh) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer :: status
    integer(c_intptr_t) :: mesh_c
    mesh_c = mesh%handle
    status = raw_mesh_commit(mesh_c)
  end function

  !> Commits, and gives every vertex a new place, as a Lagrangian or ALE solver does. Fields ride
  !> with their vertices and cells. It is refused if a triangle would be flat or folded.
  !> - `xy(2, n_vertices)`: the new coordinates.
  recursive function inlay_mesh_set_vertices(mesh, xy) result(status)
    type(inlay_mesh), intent(in) :: mesh
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_vertices_c
    type(c_ptr) :: xy_p
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(xy, 2, wide), n_vertices_c, "the size of xy", status)
    xy_p = c_null_ptr
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_vertices_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_mesh_set_vertices(mesh_c, n_vertices_c, xy_p)
  end function

  !> As `inlay_mesh_set_vertices`, for the listed vertices alone.
  !> - `vertices(n)`: those to move.
  !> - `xy(2, n)`: their new coordinates.
  recursive function inlay_mesh_move_vertices(mesh, vertices, xy) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in), contiguous, target :: vertices(:)
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: vertices_p
    type(c_ptr) :: xy_p
    integer(c_int32_t), allocatable, target :: vertices_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(vertices, 1, wide), n_c, "the size of vertices", status)
    vertices_p = c_null_ptr
    xy_p = c_null_ptr
    call expect_shape(shape(vertices, wide), [integer(wide) :: n_c], "vertices", status)
    call lend_integers(size(vertices, kind=wide), vertices, vertices_c, vertices_p, "vertices", &
        status)
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    if (status /= INLAY_OK) return
    status = raw_mesh_move_vertices(mesh_c, n_c, vertices_p, xy_p)
  end function

  !> Creates a copy with the same curves, report and untaken change, for instance to retry a step.
  !> The same calls on either then give the same bits.
  recursive function inlay_mesh_clone(mesh, out) result(status)
    type(inlay_mesh), intent(in) :: mesh
    type(inlay_mesh), intent(inout) :: out
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_intptr_t) :: out_c
    mesh_c = mesh%handle
    out_c = 0
    status = raw_mesh_clone(mesh_c, out_c)
    if (status /= INLAY_OK) return
    out%handle = out_c
  end function

  !> Commits, and opens the mesh along the edges with a tag, a placed curve's or the caller's. The
  !> vertices keep the left face, and copies at the end of the array get the right one. A tip inside
  !> the mesh stays whole, an end on the boundary is doubled, and where k branches meet there are k
  !> vertices. Both faces have the tag.
  recursive function inlay_mesh_open_crack(mesh, tag) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_open_crack(mesh_c, tag_c)
  end function

  !> Gives the vertices that face each other across an opened crack. Faces are matched by their
  !> coordinates, so ask before moving them apart.
  !> - `pairs(2, :)`: receives the vertex on the left face, and that on the right.
  recursive function inlay_mesh_get_crack_pairs(mesh, tag, pairs) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    integer, allocatable, intent(inout) :: pairs(:,:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: pairs_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: pairs_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: pairs_c(:)
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    capacity_c = 0
    pairs_p = c_null_ptr
    count_c = 0
    if (status /= INLAY_OK) return
    status = raw_mesh_get_crack_pairs(mesh_c, tag_c, capacity_c, pairs_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(pairs_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "pairs", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(pairs_new, kind=wide), pairs_new, pairs_c, pairs_p, "pairs", status)
    if (status /= INLAY_OK) return
    status = raw_mesh_get_crack_pairs(mesh_c, tag_c, capacity_c, pairs_p, count_c)
    if (status /= INLAY_OK) return
    if (allocated(pairs_c)) call take_integers(pairs_c, pairs_new)
    call move_alloc(pairs_new, pairs)
  end function

  !> Makes the edges with a tag a placed curve, which can then be moved or removed like an inserted
  !> one. It has a piece for each chain of edges between ends and branches. No vertex or triangle
  !> changes.
  recursive function inlay_mesh_adopt_curve(mesh, tag, options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer, intent(in) :: tag
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    if (status /= INLAY_OK) return
    status = raw_mesh_adopt_curve(mesh_c, tag_c, options_c)
  end function

  !> Creates the contours at `level` of a vertex field, as one curve of as many pieces as there are,
  !> perhaps none. The lower values lie on its left.
  !> - `values(n_vertices)`: the field.
  recursive function inlay_curve_create_from_level_set(mesh, values, level, curve, &
      options) result(status)
    type(inlay_mesh), intent(in) :: mesh
    real(c_double), intent(in), contiguous, target :: values(:)
    real(c_double), intent(in) :: level
    type(inlay_curve), intent(inout) :: curve
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int32_t) :: n_vertices_c
    type(c_ptr) :: values_p
    real(c_double) :: level_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    mesh_c = mesh%handle
    call narrow(size(values, 1, wide), n_vertices_c, "the size of values", status)
    values_p = c_null_ptr
    level_c = level
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(values, wide), [integer(wide) :: n_vertices_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_curve_create_from_level_set(mesh_c, n_vertices_c, values_p, level_c, options_c, &
        out_c)
    if (status /= INLAY_OK) return
    curve%handle = out_c
  end function

  !> Saves the whole state: the background, the placed curves with their options, the report, and
  !> the change that has not been taken. The bytes are the same on any processor.
  !> - `bytes(:)`: receives the checkpoint.
  recursive function inlay_mesh_save_checkpoint(mesh, bytes) result(status)
    type(inlay_mesh), intent(in) :: mesh
    integer(c_int8_t), allocatable, intent(inout) :: bytes(:)
    integer :: status
    integer(c_intptr_t) :: mesh_c
    integer(c_int64_t) :: capacity_c
    type(c_ptr) :: bytes_p
    integer(c_int64_t) :: count_c
    integer(c_int8_t), allocatable, target :: bytes_new(:)
    integer :: failure
    status = INLAY_OK
    mesh_c = mesh%handle
    capacity_c = 0
    bytes_p = c_null_ptr
    count_c = 0
    status = raw_mesh_save_checkpoint(mesh_c, capacity_c, bytes_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(bytes_new(capacity_c), stat=failure)
    call expect_memory(failure, "bytes", status)
    if (status /= INLAY_OK) return
    if (size(bytes_new, kind=wide) > 0) bytes_p = c_loc(bytes_new)
    if (status /= INLAY_OK) return
    status = raw_mesh_save_checkpoint(mesh_c, capacity_c, bytes_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(bytes_new, bytes)
  end function

  !> Creates the mesh that was saved, on which the same calls give the same bits. A checkpoint that
  !> is damaged, cut short or of a later format is refused with `INLAY_ERROR_FILE`.
  !> - `bytes(n_bytes)`: the checkpoint. Anything after its end is ignored.
  recursive function inlay_mesh_load_checkpoint(bytes, mesh) result(status)
    integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
    type(inlay_mesh), intent(inout) :: mesh
    integer :: status
    integer(c_int64_t) :: n_bytes_c
    type(c_ptr) :: bytes_p
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    n_bytes_c = size(bytes, 1, wide)
    bytes_p = c_null_ptr
    out_c = 0
    call expect_shape(shape(bytes, wide), [integer(wide) :: n_bytes_c], "bytes", status)
    if (size(bytes, kind=wide) > 0) bytes_p = c_loc(bytes)
    if (status /= INLAY_OK) return
    status = raw_mesh_load_checkpoint(n_bytes_c, bytes_p, out_c)
    if (status /= INLAY_OK) return
    mesh%handle = out_c
  end function

  !> Turns a vertex field on the old mesh into one on the new, in place. By default it is
  !> interpolated, which is exact for linear fields and makes no new extrema.
  !> - `values(n_components, :)`: has room for both the old and the new count.
  recursive function change_transfer_vertex_field_n(change, values, options, n_components, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(inout), contiguous, target :: values(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 2, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_vertex_field(change_c, n_components_c, options_c, capacity_c, &
        values_p)
    if (status /= INLAY_OK) return
  end function

  !> As inlay_change_transfer_vertex_field, for one component.
  !> - `values(:)`: has room for both the old and the new count.
  recursive function change_transfer_vertex_field_1(change, values, options, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(inout), contiguous, target :: values(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 1, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: capacity_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_vertex_field(change_c, n_components_c, options_c, capacity_c, &
        values_p)
    if (status /= INLAY_OK) return
  end function

  !> Turns cell averages on the old mesh into those on the new, in place. By default mass and bounds
  !> are kept. Triangles that the change does not list are not written.
  !> - `values(n_components, :)`: has room for both the old and the new count.
  recursive function change_transfer_cell_field_n(change, values, options, n_components, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(inout), contiguous, target :: values(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 2, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_cell_field(change_c, n_components_c, options_c, capacity_c, &
        values_p)
    if (status /= INLAY_OK) return
  end function

  !> As inlay_change_transfer_cell_field, for one component.
  !> - `values(:)`: has room for both the old and the new count.
  recursive function change_transfer_cell_field_1(change, values, options, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(inout), contiguous, target :: values(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 1, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: capacity_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_cell_field(change_c, n_components_c, options_c, capacity_c, &
        values_p)
    if (status /= INLAY_OK) return
  end function

  !> Carries whole numbers at the vertices across the change, in place. Each vertex gets the label
  !> that would have the largest weight in `inlay_change_transfer_vertex_field`.
  !> - `labels(n_components, :)`: has room for both the old and the new count.
  recursive function change_transfer_vertex_labels_n(change, labels, options, n_components, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(inout), contiguous, target :: labels(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(labels, 1, wide), n_components_c, "the size of labels", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 2, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_vertex_labels(change_c, n_components_c, options_c, capacity_c, &
        labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> As inlay_change_transfer_vertex_labels, for one component.
  !> - `labels(:)`: has room for both the old and the new count.
  recursive function change_transfer_vertex_labels_1(change, labels, options, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(inout), contiguous, target :: labels(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 1, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(labels, kind=wide), [integer(wide) :: capacity_c], "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_vertex_labels(change_c, n_components_c, options_c, capacity_c, &
        labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> Carries whole numbers in the triangles across the change, in place. Each triangle gets the
  !> label that covers most of it; of equals, the lowest.
  !> - `labels(n_components, :)`: has room for both the old and the new count.
  recursive function change_transfer_cell_labels_n(change, labels, options, n_components, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(inout), contiguous, target :: labels(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(labels, 1, wide), n_components_c, "the size of labels", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 2, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_cell_labels(change_c, n_components_c, options_c, capacity_c, &
        labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> As inlay_change_transfer_cell_labels, for one component.
  !> - `labels(:)`: has room for both the old and the new count.
  recursive function change_transfer_cell_labels_1(change, labels, options, &
      capacity) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(inout), contiguous, target :: labels(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 1, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(labels, kind=wide), [integer(wide) :: capacity_c], "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_transfer_cell_labels(change_c, n_components_c, options_c, capacity_c, &
        labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> Gives just the slots that `inlay_change_transfer_vertex_field` would write, with their values.
  !> - `values(n_components, n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_values(n_components, :)`: their values, packed whatever the strides.
  recursive function change_evaluate_vertex_field_n(change, values, indices, new_values, options, &
      n_components, n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:,:)
    integer, allocatable, intent(inout), optional :: indices(:)
    real(c_double), allocatable, intent(inout), optional :: new_values(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_values_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    real(c_double), allocatable, target :: new_values_new(:,:)
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(values, 2, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_values_p = c_null_ptr
    count_c = 0
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_values_new(n_components_c, capacity_c), stat=failure)
    call expect_memory(failure, "new_values", status)
    if (status /= INLAY_OK) return
    if (size(new_values_new, kind=wide) > 0) new_values_p = c_loc(new_values_new)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_values)) call move_alloc(new_values_new, new_values)
  end function

  !> As inlay_change_evaluate_vertex_field, for one component.
  !> - `values(n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_values(:)`: their values, packed whatever the strides.
  recursive function change_evaluate_vertex_field_1(change, values, indices, new_values, options, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:)
    integer, allocatable, intent(inout), optional :: indices(:)
    real(c_double), allocatable, intent(inout), optional :: new_values(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_values_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    real(c_double), allocatable, target :: new_values_new(:)
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    call narrow(size(values, 1, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_values_p = c_null_ptr
    count_c = 0
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_old_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_values_new(capacity_c), stat=failure)
    call expect_memory(failure, "new_values", status)
    if (status /= INLAY_OK) return
    if (size(new_values_new, kind=wide) > 0) new_values_p = c_loc(new_values_new)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_values)) call move_alloc(new_values_new, new_values)
  end function

  !> Gives just the slots that `inlay_change_transfer_cell_field` would write, with their values.
  !> - `values(n_components, n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_values(n_components, :)`: their values, packed whatever the strides.
  recursive function change_evaluate_cell_field_n(change, values, indices, new_values, options, &
      n_components, n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:,:)
    integer, allocatable, intent(inout), optional :: indices(:)
    real(c_double), allocatable, intent(inout), optional :: new_values(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_values_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    real(c_double), allocatable, target :: new_values_new(:,:)
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(values, 2, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_values_p = c_null_ptr
    count_c = 0
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_values_new(n_components_c, capacity_c), stat=failure)
    call expect_memory(failure, "new_values", status)
    if (status /= INLAY_OK) return
    if (size(new_values_new, kind=wide) > 0) new_values_p = c_loc(new_values_new)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_values)) call move_alloc(new_values_new, new_values)
  end function

  !> As inlay_change_evaluate_cell_field, for one component.
  !> - `values(n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_values(:)`: their values, packed whatever the strides.
  recursive function change_evaluate_cell_field_1(change, values, indices, new_values, options, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:)
    integer, allocatable, intent(inout), optional :: indices(:)
    real(c_double), allocatable, intent(inout), optional :: new_values(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_values_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    real(c_double), allocatable, target :: new_values_new(:)
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    call narrow(size(values, 1, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_values_p = c_null_ptr
    count_c = 0
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_old_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_values_new(capacity_c), stat=failure)
    call expect_memory(failure, "new_values", status)
    if (status /= INLAY_OK) return
    if (size(new_values_new, kind=wide) > 0) new_values_p = c_loc(new_values_new)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_field(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, indices_p, new_values_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_values)) call move_alloc(new_values_new, new_values)
  end function

  !> Gives just the slots that `inlay_change_transfer_vertex_labels` would write, with their values.
  !> - `labels(n_components, n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_labels(n_components, :)`: their labels, packed whatever the strides.
  recursive function change_evaluate_vertex_labels_n(change, labels, indices, new_labels, options, &
      n_components, n_old) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(in), contiguous, target :: labels(:,:)
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: new_labels(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: labels_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_labels_p
    integer(c_int32_t) :: count_c
    integer(c_int32_t), allocatable, target :: labels_c(:)
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: new_labels_new(:,:)
    integer(c_int32_t), allocatable, target :: new_labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(labels, 1, wide), n_components_c, "the size of labels", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(labels, 2, wide), n_old_c, "the size of labels", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    labels_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_labels_p = c_null_ptr
    count_c = 0
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_labels_new(n_components_c, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_labels", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_labels_new, kind=wide), new_labels_new, new_labels_c, &
        new_labels_p, "new_labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_labels)) then
      if (allocated(new_labels_c)) call take_integers(new_labels_c, new_labels_new)
      call move_alloc(new_labels_new, new_labels)
    end if
  end function

  !> As inlay_change_evaluate_vertex_labels, for one component.
  !> - `labels(n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_labels(:)`: their labels, packed whatever the strides.
  recursive function change_evaluate_vertex_labels_1(change, labels, indices, new_labels, options, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(in), contiguous, target :: labels(:)
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: new_labels(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: labels_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_labels_p
    integer(c_int32_t) :: count_c
    integer(c_int32_t), allocatable, target :: labels_c(:)
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: new_labels_new(:)
    integer(c_int32_t), allocatable, target :: new_labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    call narrow(size(labels, 1, wide), n_old_c, "the size of labels", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    labels_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_labels_p = c_null_ptr
    count_c = 0
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_old_c], "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_labels_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_labels", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_labels_new, kind=wide), new_labels_new, new_labels_c, &
        new_labels_p, "new_labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_vertex_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_labels)) then
      if (allocated(new_labels_c)) call take_integers(new_labels_c, new_labels_new)
      call move_alloc(new_labels_new, new_labels)
    end if
  end function

  !> Gives just the slots that `inlay_change_transfer_cell_labels` would write, with their values.
  !> - `labels(n_components, n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_labels(n_components, :)`: their labels, packed whatever the strides.
  recursive function change_evaluate_cell_labels_n(change, labels, indices, new_labels, options, &
      n_components, n_old) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(in), contiguous, target :: labels(:,:)
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: new_labels(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: labels_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_labels_p
    integer(c_int32_t) :: count_c
    integer(c_int32_t), allocatable, target :: labels_c(:)
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: new_labels_new(:,:)
    integer(c_int32_t), allocatable, target :: new_labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(labels, 1, wide), n_components_c, "the size of labels", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(labels, 2, wide), n_old_c, "the size of labels", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    labels_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_labels_p = c_null_ptr
    count_c = 0
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_labels_new(n_components_c, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_labels", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_labels_new, kind=wide), new_labels_new, new_labels_c, &
        new_labels_p, "new_labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_labels)) then
      if (allocated(new_labels_c)) call take_integers(new_labels_c, new_labels_new)
      call move_alloc(new_labels_new, new_labels)
    end if
  end function

  !> As inlay_change_evaluate_cell_labels, for one component.
  !> - `labels(n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `indices(:)`: the slots, rising.
  !> - `new_labels(:)`: their labels, packed whatever the strides.
  recursive function change_evaluate_cell_labels_1(change, labels, indices, new_labels, options, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    integer, intent(in), contiguous, target :: labels(:)
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: new_labels(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: labels_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: new_labels_p
    integer(c_int32_t) :: count_c
    integer(c_int32_t), allocatable, target :: labels_c(:)
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: new_labels_new(:)
    integer(c_int32_t), allocatable, target :: new_labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    call narrow(size(labels, 1, wide), n_old_c, "the size of labels", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    labels_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    indices_p = c_null_ptr
    new_labels_p = c_null_ptr
    count_c = 0
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_old_c], "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(new_labels_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_labels", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_labels_new, kind=wide), new_labels_new, new_labels_c, &
        new_labels_p, "new_labels", status)
    if (status /= INLAY_OK) return
    status = raw_change_evaluate_cell_labels(change_c, n_components_c, n_old_c, labels_p, &
        options_c, capacity_c, indices_p, new_labels_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(new_labels)) then
      if (allocated(new_labels_c)) call take_integers(new_labels_c, new_labels_new)
      call move_alloc(new_labels_new, new_labels)
    end if
  end function

  !> Gives the mass that `inlay_change_transfer_vertex_field` would add to each component: the
  !> integral over the new dual cells less that over the old. Call it before the transfer.
  !> - `values(n_components, n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function change_get_vertex_mass_defect_n(change, values, defects, options, &
      n_components, n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:,:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(values, 2, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) return
    status = raw_change_get_vertex_mass_defect(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> As inlay_change_get_vertex_mass_defect, for one component.
  !> - `values(n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function change_get_vertex_mass_defect_1(change, values, defects, options, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    call narrow(size(values, 1, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_old_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) return
    status = raw_change_get_vertex_mass_defect(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> Gives the mass that `inlay_change_transfer_cell_field` would add to each component: the
  !> integral over the new triangles less that over the old. Call it before the transfer.
  !> - `values(n_components, n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function change_get_cell_mass_defect_n(change, values, defects, options, n_components, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:,:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(values, 2, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) return
    status = raw_change_get_cell_mass_defect(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> As inlay_change_get_cell_mass_defect, for one component.
  !> - `values(n_old)`: those of the old mesh; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function change_get_cell_mass_defect_1(change, values, defects, options, &
      n_old) result(status)
    type(inlay_change), intent(in) :: change
    real(c_double), intent(in), contiguous, target :: values(:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    n_components_c = 0
    call narrow(size(values, 1, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_old_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) return
    status = raw_change_get_cell_mass_defect(change_c, n_components_c, n_old_c, values_p, &
        options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> Gives the overlaps of old triangles with the listed new ones, by rising new triangle, for a
  !> solver with a scheme of its own. The options `same_side` and `symmetry_axis` apply.
  !> - `old_triangles(:)`: the old triangle of each overlap.
  !> - `new_triangles(:)`: its new triangle.
  !> - `areas(:)`: its area or, about an axis, its volume in one radian.
  !> - `centroids(2, :)`: its centroid, under the same weight.
  recursive function inlay_change_get_overlaps(change, old_triangles, new_triangles, areas, &
      centroids, options) result(status)
    type(inlay_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: old_triangles(:)
    integer, allocatable, intent(inout), optional :: new_triangles(:)
    real(c_double), allocatable, intent(inout), optional :: areas(:)
    real(c_double), allocatable, intent(inout), optional :: centroids(:,:)
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: old_triangles_p
    type(c_ptr) :: new_triangles_p
    type(c_ptr) :: areas_p
    type(c_ptr) :: centroids_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: old_triangles_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: old_triangles_c(:)
    integer, allocatable, target :: new_triangles_new(:)
    integer(c_int32_t), allocatable, target :: new_triangles_c(:)
    real(c_double), allocatable, target :: areas_new(:)
    real(c_double), allocatable, target :: centroids_new(:,:)
    status = INLAY_OK
    change_c = change%handle
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    old_triangles_p = c_null_ptr
    new_triangles_p = c_null_ptr
    areas_p = c_null_ptr
    centroids_p = c_null_ptr
    count_c = 0
    status = raw_change_get_overlaps(change_c, options_c, capacity_c, old_triangles_p, &
        new_triangles_p, areas_p, centroids_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(old_triangles_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "old_triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(old_triangles_new, kind=wide), old_triangles_new, old_triangles_c, &
        old_triangles_p, "old_triangles", status)
    allocate(new_triangles_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_triangles_new, kind=wide), new_triangles_new, new_triangles_c, &
        new_triangles_p, "new_triangles", status)
    allocate(areas_new(capacity_c), stat=failure)
    call expect_memory(failure, "areas", status)
    if (status /= INLAY_OK) return
    if (size(areas_new, kind=wide) > 0) areas_p = c_loc(areas_new)
    allocate(centroids_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "centroids", status)
    if (status /= INLAY_OK) return
    if (size(centroids_new, kind=wide) > 0) centroids_p = c_loc(centroids_new)
    if (status /= INLAY_OK) return
    status = raw_change_get_overlaps(change_c, options_c, capacity_c, old_triangles_p, &
        new_triangles_p, areas_p, centroids_p, count_c)
    if (status /= INLAY_OK) return
    if (present(old_triangles)) then
      if (allocated(old_triangles_c)) call take_integers(old_triangles_c, old_triangles_new)
      call move_alloc(old_triangles_new, old_triangles)
    end if
    if (present(new_triangles)) then
      if (allocated(new_triangles_c)) call take_integers(new_triangles_c, new_triangles_new)
      call move_alloc(new_triangles_new, new_triangles)
    end if
    if (present(areas)) call move_alloc(areas_new, areas)
    if (present(centroids)) call move_alloc(centroids_new, centroids)
  end function

  !> Creates a communicator for message passing other than MPI's. Ranks count from 0. Unless there
  !> is only one, set its minimum, its all-to-all and its exchange next.
  recursive function inlay_communicator_create(rank, n_ranks, communicator) result(status)
    integer, intent(in) :: rank
    integer, intent(in) :: n_ranks
    type(inlay_communicator), intent(inout) :: communicator
    integer :: status
    integer(c_int32_t) :: rank_c
    integer(c_int32_t) :: n_ranks_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    call narrow(int(rank, wide), rank_c, "rank", status)
    call narrow(int(n_ranks, wide), n_ranks_c, "n_ranks", status)
    out_c = 0
    if (status /= INLAY_OK) return
    status = raw_communicator_create(rank_c, n_ranks_c, out_c)
    if (status /= INLAY_OK) return
    communicator%handle = out_c
  end function

  !> Sets the communicator's minimum.
  !> - `minimum`: the callback.
  recursive function inlay_communicator_set_minimum(communicator, minimum) result(status)
    type(inlay_communicator), intent(inout) :: communicator
    procedure(inlay_minimum_function) :: minimum
    integer :: status
    integer(c_intptr_t) :: communicator_c
    type(c_funptr) :: minimum_c
    type(callbacks), pointer :: held
    communicator_c = communicator%handle
    allocate(held)
    minimum_c = c_null_funptr
    held%minimum_function => minimum
    minimum_c = c_funloc(relay_minimum_function)
    status = raw_communicator_set_minimum(communicator_c, minimum_c, c_loc(held))
    if (status /= INLAY_OK) deallocate(held)
    if (status /= INLAY_OK) return
    if (associated(communicator%minimum_function)) deallocate(communicator%minimum_function)
    communicator%minimum_function => held
  end function

  !> Sets the communicator's all-to-all.
  !> - `all_to_all`: the callback.
  recursive function inlay_communicator_set_all_to_all(communicator, all_to_all) result(status)
    type(inlay_communicator), intent(inout) :: communicator
    procedure(inlay_all_to_all_function) :: all_to_all
    integer :: status
    integer(c_intptr_t) :: communicator_c
    type(c_funptr) :: all_to_all_c
    type(callbacks), pointer :: held
    communicator_c = communicator%handle
    allocate(held)
    all_to_all_c = c_null_funptr
    held%all_to_all_function => all_to_all
    all_to_all_c = c_funloc(relay_all_to_all_function)
    status = raw_communicator_set_all_to_all(communicator_c, all_to_all_c, c_loc(held))
    if (status /= INLAY_OK) deallocate(held)
    if (status /= INLAY_OK) return
    if (associated(communicator%all_to_all_function)) deallocate(communicator%all_to_all_function)
    communicator%all_to_all_function => held
  end function

  !> Sets the communicator's exchange.
  !> - `exchange`: the callback.
  recursive function inlay_communicator_set_exchange(communicator, exchange) result(status)
    type(inlay_communicator), intent(inout) :: communicator
    procedure(inlay_exchange_function) :: exchange
    integer :: status
    integer(c_intptr_t) :: communicator_c
    type(c_funptr) :: exchange_c
    type(callbacks), pointer :: held
    communicator_c = communicator%handle
    allocate(held)
    exchange_c = c_null_funptr
    held%exchange_function => exchange
    exchange_c = c_funloc(relay_exchange_function)
    status = raw_communicator_set_exchange(communicator_c, exchange_c, c_loc(held))
    if (status /= INLAY_OK) deallocate(held)
    if (status /= INLAY_OK) return
    if (associated(communicator%exchange_function)) deallocate(communicator%exchange_function)
    communicator%exchange_function => held
  end function

  !> Sets a callback that runs when the communicator is destroyed.
  !> - `release`: the callback.
  recursive function inlay_communicator_set_release(communicator, release) result(status)
    type(inlay_communicator), intent(inout) :: communicator
    procedure(inlay_release_function), optional :: release
    integer :: status
    integer(c_intptr_t) :: communicator_c
    type(c_funptr) :: release_c
    type(callbacks), pointer :: held
    communicator_c = communicator%handle
    allocate(held)
    release_c = c_null_funptr
    if (present(release)) then
      held%release_function => release
      release_c = c_funloc(relay_release_function)
    end if
    status = raw_communicator_set_release(communicator_c, release_c, c_loc(held))
    if (status /= INLAY_OK) deallocate(held)
    if (status /= INLAY_OK) return
    if (associated(communicator%release_function)) deallocate(communicator%release_function)
    communicator%release_function => held
  end function

  !> Stands in for any collective call, on a rank that cannot make it. That call then fails on all
  !> ranks with `error`, an `INLAY_ERROR_` status, and with this message.
  recursive function inlay_communicator_refuse(communicator, error, message) result(status)
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(in) :: error
    character(*), intent(in) :: message
    integer :: status
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: error_c
    type(c_ptr) :: message_p
    character(kind=c_char), allocatable, target :: message_c(:)
    status = INLAY_OK
    communicator_c = communicator%handle
    call narrow(int(error, wide), error_c, "error", status)
    message_p = c_null_ptr
    call lend_text(message, message_c, message_p)
    if (status /= INLAY_OK) return
    status = raw_communicator_refuse(communicator_c, error_c, message_p)
  end function

  !> Frees the communicator and nulls the handle, which may be null already.
  impure elemental subroutine inlay_communicator_destroy(communicator)
    type(inlay_communicator), intent(inout) :: communicator
    call raw_communicator_destroy(communicator%handle)
    communicator%handle = 0
    if (associated(communicator%all_to_all_function)) deallocate(communicator%all_to_all_function)
    if (associated(communicator%exchange_function)) deallocate(communicator%exchange_function)
    if (associated(communicator%minimum_function)) deallocate(communicator%minimum_function)
    if (associated(communicator%release_function)) deallocate(communicator%release_function)
  end subroutine

  !> Gives the numbers of this rank's vertices and triangles.
  recursive function inlay_part_get_counts(part, n_vertices, n_triangles) result(status)
    type(inlay_part), intent(in) :: part
    integer, intent(inout), optional :: n_vertices
    integer, intent(inout), optional :: n_triangles
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: n_vertices_c
    integer(c_int32_t) :: n_triangles_c
    part_c = part%handle
    n_vertices_c = 0
    n_triangles_c = 0
    status = raw_part_get_counts(part_c, n_vertices_c, n_triangles_c)
    if (status /= INLAY_OK) return
    if (present(n_vertices)) n_vertices = n_vertices_c
    if (present(n_triangles)) n_triangles = n_triangles_c
  end function

  !> Gives the coordinates of this rank's vertices.
  !> - `xy(2, :)`: receives them.
  recursive function inlay_part_get_vertices(part, xy) result(status)
    type(inlay_part), intent(in) :: part
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    xy_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_part_get_counts(part_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_vertices_asked)
    if (status /= INLAY_OK) return
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_part_get_vertices(part_c, capacity_c, xy_p)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Gives the global ids of this rank's vertices.
  !> - `ids(:)`: receives them.
  recursive function inlay_part_get_vertex_ids(part, ids) result(status)
    type(inlay_part), intent(in) :: part
    integer(c_int64_t), allocatable, intent(inout) :: ids(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: ids_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer :: failure
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    ids_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_part_get_counts(part_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_vertices_asked)
    if (status /= INLAY_OK) return
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    if (status /= INLAY_OK) return
    status = raw_part_get_vertex_ids(part_c, capacity_c, ids_p)
    if (status /= INLAY_OK) return
    call move_alloc(ids_new, ids)
  end function

  !> Gives the vertices of this rank's triangles.
  !> - `triangles(3, :)`: receives them.
  recursive function inlay_part_get_triangles(part, triangles) result(status)
    type(inlay_part), intent(in) :: part
    integer, allocatable, intent(inout) :: triangles(:,:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: triangles_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer, allocatable, target :: triangles_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    triangles_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_part_get_counts(part_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_triangles_asked)
    if (status /= INLAY_OK) return
    allocate(triangles_new(3, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    if (status /= INLAY_OK) return
    status = raw_part_get_triangles(part_c, capacity_c, triangles_p)
    if (status /= INLAY_OK) return
    if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
    call move_alloc(triangles_new, triangles)
  end function

  !> Gives the global ids of this rank's triangles.
  !> - `ids(:)`: receives them.
  recursive function inlay_part_get_triangle_ids(part, ids) result(status)
    type(inlay_part), intent(in) :: part
    integer(c_int64_t), allocatable, intent(inout) :: ids(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: ids_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer :: failure
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    ids_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_part_get_counts(part_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_triangles_asked)
    if (status /= INLAY_OK) return
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    if (status /= INLAY_OK) return
    status = raw_part_get_triangle_ids(part_c, capacity_c, ids_p)
    if (status /= INLAY_OK) return
    call move_alloc(ids_new, ids)
  end function

  !> Gives the regions of this rank's triangles.
  !> - `regions(:)`: receives them.
  recursive function inlay_part_get_regions(part, regions) result(status)
    type(inlay_part), intent(in) :: part
    integer, allocatable, intent(inout) :: regions(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: regions_p
    integer(c_int32_t) :: n_vertices_asked
    integer(c_int32_t) :: n_triangles_asked
    integer, allocatable, target :: regions_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: regions_c(:)
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    regions_p = c_null_ptr
    n_vertices_asked = 0
    n_triangles_asked = 0
    status = raw_part_get_counts(part_c, n_vertices_asked, n_triangles_asked)
    capacity_c = max(capacity_c, n_triangles_asked)
    if (status /= INLAY_OK) return
    allocate(regions_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "regions", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(regions_new, kind=wide), regions_new, regions_c, regions_p, "regions", &
        status)
    if (status /= INLAY_OK) return
    status = raw_part_get_regions(part_c, capacity_c, regions_p)
    if (status /= INLAY_OK) return
    if (allocated(regions_c)) call take_integers(regions_c, regions_new)
    call move_alloc(regions_new, regions)
  end function

  !> Gives a row for each tag on an edge of this rank's triangles, sorted by tag. A placed curve's
  !> edges run the way that it does. An edge between two ranks is listed on both.
  !> - `edges(2, :)`: the ends of each edge.
  !> - `tags(:)`: its tag.
  recursive function inlay_part_get_edge_tags(part, edges, tags) result(status)
    type(inlay_part), intent(in) :: part
    integer, allocatable, intent(inout), optional :: edges(:,:)
    integer, allocatable, intent(inout), optional :: tags(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: tags_new(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    count_c = 0
    status = raw_part_get_edge_tags(part_c, capacity_c, edges_p, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_part_get_edge_tags(part_c, capacity_c, edges_p, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (present(edges)) then
      if (allocated(edges_c)) call take_integers(edges_c, edges_new)
      call move_alloc(edges_new, edges)
    end if
    if (present(tags)) then
      if (allocated(tags_c)) call take_integers(tags_c, tags_new)
      call move_alloc(tags_new, tags)
    end if
  end function

  !> Gives a row for each vertex of this rank and each other rank whose triangles use it. Rows are
  !> sorted by rank and then by global id, so two ranks list what they share in the same order.
  !> - `indices(:)`: the vertex.
  !> - `ranks(:)`: the other rank, counted from 0.
  recursive function inlay_part_get_shared_vertices(part, indices, ranks) result(status)
    type(inlay_part), intent(in) :: part
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: ranks(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: ranks_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: ranks_new(:)
    integer(c_int32_t), allocatable, target :: ranks_c(:)
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    indices_p = c_null_ptr
    ranks_p = c_null_ptr
    count_c = 0
    status = raw_part_get_shared_vertices(part_c, capacity_c, indices_p, ranks_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(ranks_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "ranks", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(ranks_new, kind=wide), ranks_new, ranks_c, ranks_p, "ranks", status)
    if (status /= INLAY_OK) return
    status = raw_part_get_shared_vertices(part_c, capacity_c, indices_p, ranks_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(ranks)) then
      if (allocated(ranks_c)) call take_integers(ranks_c, ranks_new)
      call move_alloc(ranks_new, ranks)
    end if
  end function

  !> Gives a row for each triangle of this rank and each other rank that has it as a ghost cell.
  !> Rows are sorted by rank and then by global id, which is the order of that rank's ghosts.
  !> - `indices(:)`: the triangle.
  !> - `ranks(:)`: the other rank, counted from 0.
  recursive function inlay_part_get_exports(part, indices, ranks) result(status)
    type(inlay_part), intent(in) :: part
    integer, allocatable, intent(inout), optional :: indices(:)
    integer, allocatable, intent(inout), optional :: ranks(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: ranks_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer, allocatable, target :: ranks_new(:)
    integer(c_int32_t), allocatable, target :: ranks_c(:)
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    indices_p = c_null_ptr
    ranks_p = c_null_ptr
    count_c = 0
    status = raw_part_get_exports(part_c, capacity_c, indices_p, ranks_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(ranks_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "ranks", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(ranks_new, kind=wide), ranks_new, ranks_c, ranks_p, "ranks", status)
    if (status /= INLAY_OK) return
    status = raw_part_get_exports(part_c, capacity_c, indices_p, ranks_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(ranks)) then
      if (allocated(ranks_c)) call take_integers(ranks_c, ranks_new)
      call move_alloc(ranks_new, ranks)
    end if
  end function

  !> Gives the ghost cells: the triangles of other ranks that share a vertex with one of this rank.
  !> They are sorted by rank and then by global id.
  !> - `ids(:)`: the global id of each.
  !> - `ranks(:)`: its owner, counted from 0.
  !> - `vertex_ids(3, :)`: the global ids of its vertices.
  !> - `xy(6, :)`: the two coordinates of each of them.
  recursive function inlay_part_get_ghosts(part, ids, ranks, vertex_ids, xy) result(status)
    type(inlay_part), intent(in) :: part
    integer(c_int64_t), allocatable, intent(inout), optional :: ids(:)
    integer, allocatable, intent(inout), optional :: ranks(:)
    integer(c_int64_t), allocatable, intent(inout), optional :: vertex_ids(:,:)
    real(c_double), allocatable, intent(inout), optional :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: ids_p
    type(c_ptr) :: ranks_p
    type(c_ptr) :: vertex_ids_p
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer :: failure
    integer, allocatable, target :: ranks_new(:)
    integer(c_int32_t), allocatable, target :: ranks_c(:)
    integer(c_int64_t), allocatable, target :: vertex_ids_new(:,:)
    real(c_double), allocatable, target :: xy_new(:,:)
    status = INLAY_OK
    part_c = part%handle
    capacity_c = 0
    ids_p = c_null_ptr
    ranks_p = c_null_ptr
    vertex_ids_p = c_null_ptr
    xy_p = c_null_ptr
    count_c = 0
    status = raw_part_get_ghosts(part_c, capacity_c, ids_p, ranks_p, vertex_ids_p, xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    allocate(ranks_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "ranks", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(ranks_new, kind=wide), ranks_new, ranks_c, ranks_p, "ranks", status)
    allocate(vertex_ids_new(3, capacity_c), stat=failure)
    call expect_memory(failure, "vertex_ids", status)
    if (status /= INLAY_OK) return
    if (size(vertex_ids_new, kind=wide) > 0) vertex_ids_p = c_loc(vertex_ids_new)
    allocate(xy_new(6, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_part_get_ghosts(part_c, capacity_c, ids_p, ranks_p, vertex_ids_p, xy_p, count_c)
    if (status /= INLAY_OK) return
    if (present(ids)) call move_alloc(ids_new, ids)
    if (present(ranks)) then
      if (allocated(ranks_c)) call take_integers(ranks_c, ranks_new)
      call move_alloc(ranks_new, ranks)
    end if
    if (present(vertex_ids)) call move_alloc(vertex_ids_new, vertex_ids)
    if (present(xy)) call move_alloc(xy_new, xy)
  end function

  !> Finds this rank's vertices by their global ids.
  !> - `ids(n)`: the global ids.
  !> - `indices(n)`: the index of each, or the index base minus 1 if this rank lacks it.
  recursive function inlay_part_find_vertices(part, ids, indices) result(status)
    type(inlay_part), intent(in) :: part
    integer(c_int64_t), intent(in), contiguous, target :: ids(:)
    integer, allocatable, intent(inout) :: indices(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: ids_p
    type(c_ptr) :: indices_p
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    status = INLAY_OK
    part_c = part%handle
    call narrow(size(ids, 1, wide), n_c, "the size of ids", status)
    ids_p = c_null_ptr
    indices_p = c_null_ptr
    call expect_shape(shape(ids, wide), [integer(wide) :: n_c], "ids", status)
    if (size(ids, kind=wide) > 0) ids_p = c_loc(ids)
    if (status /= INLAY_OK) return
    allocate(indices_new(n_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    if (status /= INLAY_OK) return
    status = raw_part_find_vertices(part_c, n_c, ids_p, indices_p)
    if (status /= INLAY_OK) return
    if (allocated(indices_c)) call take_integers(indices_c, indices_new)
    call move_alloc(indices_new, indices)
  end function

  !> Finds this rank's triangles by their global ids.
  !> - `ids(n)`: the global ids.
  !> - `indices(n)`: the index of each, or the index base minus 1 if this rank lacks it.
  recursive function inlay_part_find_triangles(part, ids, indices) result(status)
    type(inlay_part), intent(in) :: part
    integer(c_int64_t), intent(in), contiguous, target :: ids(:)
    integer, allocatable, intent(inout) :: indices(:)
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: ids_p
    type(c_ptr) :: indices_p
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    status = INLAY_OK
    part_c = part%handle
    call narrow(size(ids, 1, wide), n_c, "the size of ids", status)
    ids_p = c_null_ptr
    indices_p = c_null_ptr
    call expect_shape(shape(ids, wide), [integer(wide) :: n_c], "ids", status)
    if (size(ids, kind=wide) > 0) ids_p = c_loc(ids)
    if (status /= INLAY_OK) return
    allocate(indices_new(n_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    if (status /= INLAY_OK) return
    status = raw_part_find_triangles(part_c, n_c, ids_p, indices_p)
    if (status /= INLAY_OK) return
    if (allocated(indices_c)) call take_integers(indices_c, indices_new)
    call move_alloc(indices_new, indices)
  end function

  !> Gives a figure of the last operation that succeeded. Apart from the bytes sent and received, it
  !> is that of the whole mesh, and the same on every rank.
  recursive function inlay_part_get_report_real(part, key, value) result(status)
    type(inlay_part), intent(in) :: part
    character(*), intent(in) :: key
    real(c_double), intent(inout) :: value
    integer :: status
    integer(c_intptr_t) :: part_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    real(c_double) :: value_c
    part_c = part%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    status = raw_part_get_report_real(part_c, key_p, value_c)
    if (status /= INLAY_OK) return
    value = value_c
  end function

  !> Gives a count, or a yes or no as 1 or 0, of the last operation that succeeded.
  recursive function inlay_part_get_report_integer(part, key, value) result(status)
    type(inlay_part), intent(in) :: part
    character(*), intent(in) :: key
    integer, intent(inout) :: value
    integer :: status
    integer(c_intptr_t) :: part_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: value_c
    part_c = part%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = 0
    status = raw_part_get_report_integer(part_c, key_p, value_c)
    if (status /= INLAY_OK) return
    value = value_c
  end function

  !> Gives the places that go with a figure of the report, on whichever rank they lie.
  !> - `xy(2, :)`: receives them.
  recursive function inlay_part_get_report_places(part, key, xy) result(status)
    type(inlay_part), intent(in) :: part
    character(*), intent(in) :: key
    real(c_double), allocatable, intent(inout) :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: part_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    real(c_double), allocatable, target :: xy_new(:,:)
    integer :: failure
    status = INLAY_OK
    part_c = part%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    capacity_c = 0
    xy_p = c_null_ptr
    count_c = 0
    status = raw_part_get_report_places(part_c, key_p, capacity_c, xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_part_get_report_places(part_c, key_p, capacity_c, xy_p, count_c)
    if (status /= INLAY_OK) return
    call move_alloc(xy_new, xy)
  end function

  !> Gives the numbers of this rank's vertices and triangles before and after the change.
  recursive function inlay_part_change_get_counts(change, old_vertices, old_triangles, &
      new_vertices, new_triangles) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, intent(inout), optional :: old_vertices
    integer, intent(inout), optional :: old_triangles
    integer, intent(inout), optional :: new_vertices
    integer, intent(inout), optional :: new_triangles
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: old_vertices_c
    integer(c_int32_t) :: old_triangles_c
    integer(c_int32_t) :: new_vertices_c
    integer(c_int32_t) :: new_triangles_c
    change_c = change%handle
    old_vertices_c = 0
    old_triangles_c = 0
    new_vertices_c = 0
    new_triangles_c = 0
    status = raw_part_change_get_counts(change_c, old_vertices_c, old_triangles_c, new_vertices_c, &
        new_triangles_c)
    if (status /= INLAY_OK) return
    if (present(old_vertices)) old_vertices = old_vertices_c
    if (present(old_triangles)) old_triangles = old_triangles_c
    if (present(new_vertices)) new_vertices = new_vertices_c
    if (present(new_triangles)) new_triangles = new_triangles_c
  end function

  !> Gives the vertex slots that differ, rising, with their new content.
  !> - `indices(:)`: the slots.
  !> - `ids(:)`: the global id of the vertex in each.
  !> - `xy(2, :)`: its coordinates.
  recursive function inlay_part_change_get_vertices(change, indices, ids, xy) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: indices(:)
    integer(c_int64_t), allocatable, intent(inout), optional :: ids(:)
    real(c_double), allocatable, intent(inout), optional :: xy(:,:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: ids_p
    type(c_ptr) :: xy_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer(c_int64_t), allocatable, target :: ids_new(:)
    real(c_double), allocatable, target :: xy_new(:,:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    indices_p = c_null_ptr
    ids_p = c_null_ptr
    xy_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_vertices(change_c, capacity_c, indices_p, ids_p, xy_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    allocate(xy_new(2, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_vertices(change_c, capacity_c, indices_p, ids_p, xy_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(ids)) call move_alloc(ids_new, ids)
    if (present(xy)) call move_alloc(xy_new, xy)
  end function

  !> Gives the triangle slots that differ, rising, with their new content. A triangle differs if its
  !> id, its vertex numbers, its shape or its region do.
  !> - `indices(:)`: the slots.
  !> - `ids(:)`: the global id of the triangle in each.
  !> - `triangles(3, :)`: its vertices.
  !> - `regions(:)`: its region.
  recursive function inlay_part_change_get_triangles(change, indices, ids, triangles, &
      regions) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: indices(:)
    integer(c_int64_t), allocatable, intent(inout), optional :: ids(:)
    integer, allocatable, intent(inout), optional :: triangles(:,:)
    integer, allocatable, intent(inout), optional :: regions(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: indices_p
    type(c_ptr) :: ids_p
    type(c_ptr) :: triangles_p
    type(c_ptr) :: regions_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: indices_c(:)
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer, allocatable, target :: triangles_new(:,:)
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    integer, allocatable, target :: regions_new(:)
    integer(c_int32_t), allocatable, target :: regions_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    indices_p = c_null_ptr
    ids_p = c_null_ptr
    triangles_p = c_null_ptr
    regions_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_triangles(change_c, capacity_c, indices_p, ids_p, triangles_p, &
        regions_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(indices_new, kind=wide), indices_new, indices_c, indices_p, "indices", &
        status)
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    allocate(triangles_new(3, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "triangles", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(triangles_new, kind=wide), triangles_new, triangles_c, triangles_p, &
        "triangles", status)
    allocate(regions_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "regions", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(regions_new, kind=wide), regions_new, regions_c, regions_p, "regions", &
        status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_triangles(change_c, capacity_c, indices_p, ids_p, triangles_p, &
        regions_p, count_c)
    if (status /= INLAY_OK) return
    if (present(indices)) then
      if (allocated(indices_c)) call take_integers(indices_c, indices_new)
      call move_alloc(indices_new, indices)
    end if
    if (present(ids)) call move_alloc(ids_new, ids)
    if (present(triangles)) then
      if (allocated(triangles_c)) call take_integers(triangles_c, triangles_new)
      call move_alloc(triangles_new, triangles)
    end if
    if (present(regions)) then
      if (allocated(regions_c)) call take_integers(regions_c, regions_new)
      call move_alloc(regions_new, regions)
    end if
  end function

  !> Gives the vertices that have left this rank or are renumbered, rising, and then those that have
  !> come. Every other vertex has kept its index.
  !> - `old_indices(:)`: the index before, or the index base minus 1 for one that has come.
  !> - `new_indices(:)`: the index after, or the index base minus 1 for one that has left.
  recursive function inlay_part_change_get_vertex_map(change, old_indices, &
      new_indices) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: old_indices(:)
    integer, allocatable, intent(inout), optional :: new_indices(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: old_indices_p
    type(c_ptr) :: new_indices_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: old_indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: old_indices_c(:)
    integer, allocatable, target :: new_indices_new(:)
    integer(c_int32_t), allocatable, target :: new_indices_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    old_indices_p = c_null_ptr
    new_indices_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_vertex_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(old_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "old_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(old_indices_new, kind=wide), old_indices_new, old_indices_c, &
        old_indices_p, "old_indices", status)
    allocate(new_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_indices_new, kind=wide), new_indices_new, new_indices_c, &
        new_indices_p, "new_indices", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_vertex_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(old_indices)) then
      if (allocated(old_indices_c)) call take_integers(old_indices_c, old_indices_new)
      call move_alloc(old_indices_new, old_indices)
    end if
    if (present(new_indices)) then
      if (allocated(new_indices_c)) call take_integers(new_indices_c, new_indices_new)
      call move_alloc(new_indices_new, new_indices)
    end if
  end function

  !> Gives the triangles that have left this rank or are renumbered, rising, and then those that
  !> have come. Every other triangle has kept its index.
  !> - `old_indices(:)`: the index before, or the index base minus 1 for one that has come.
  !> - `new_indices(:)`: the index after, or the index base minus 1 for one that has left.
  recursive function inlay_part_change_get_triangle_map(change, old_indices, &
      new_indices) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: old_indices(:)
    integer, allocatable, intent(inout), optional :: new_indices(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: old_indices_p
    type(c_ptr) :: new_indices_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: old_indices_new(:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: old_indices_c(:)
    integer, allocatable, target :: new_indices_new(:)
    integer(c_int32_t), allocatable, target :: new_indices_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    old_indices_p = c_null_ptr
    new_indices_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_triangle_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(old_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "old_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(old_indices_new, kind=wide), old_indices_new, old_indices_c, &
        old_indices_p, "old_indices", status)
    allocate(new_indices_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "new_indices", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(new_indices_new, kind=wide), new_indices_new, new_indices_c, &
        new_indices_p, "new_indices", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_triangle_map(change_c, capacity_c, old_indices_p, new_indices_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(old_indices)) then
      if (allocated(old_indices_c)) call take_integers(old_indices_c, old_indices_new)
      call move_alloc(old_indices_new, old_indices)
    end if
    if (present(new_indices)) then
      if (allocated(new_indices_c)) call take_integers(new_indices_c, new_indices_new)
      call move_alloc(new_indices_new, new_indices)
    end if
  end function

  !> Gives the rows that `inlay_part_get_edge_tags` gave before the change, and gives no longer.
  !> - `edges(2, :)`: the ends of each edge, in the old numbering.
  !> - `tags(:)`: its tag.
  recursive function inlay_part_change_get_removed_edge_tags(change, edges, tags) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: edges(:,:)
    integer, allocatable, intent(inout), optional :: tags(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: tags_new(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_removed_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_removed_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (present(edges)) then
      if (allocated(edges_c)) call take_integers(edges_c, edges_new)
      call move_alloc(edges_new, edges)
    end if
    if (present(tags)) then
      if (allocated(tags_c)) call take_integers(tags_c, tags_new)
      call move_alloc(tags_new, tags)
    end if
  end function

  !> Gives the rows that `inlay_part_get_edge_tags` gives after the change, and did not before.
  !> - `edges(2, :)`: the ends of each edge.
  !> - `tags(:)`: its tag.
  recursive function inlay_part_change_get_added_edge_tags(change, edges, tags) result(status)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable, intent(inout), optional :: edges(:,:)
    integer, allocatable, intent(inout), optional :: tags(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: count_c
    integer, allocatable, target :: edges_new(:,:)
    integer :: failure
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer, allocatable, target :: tags_new(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_added_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(edges_new(2, capacity_c), source=0, stat=failure)
    call expect_memory(failure, "edges", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(edges_new, kind=wide), edges_new, edges_c, edges_p, "edges", status)
    allocate(tags_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "tags", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(tags_new, kind=wide), tags_new, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_added_edge_tags(change_c, capacity_c, edges_p, tags_p, count_c)
    if (status /= INLAY_OK) return
    if (present(edges)) then
      if (allocated(edges_c)) call take_integers(edges_c, edges_new)
      call move_alloc(edges_new, edges)
    end if
    if (present(tags)) then
      if (allocated(tags_c)) call take_integers(tags_c, tags_new)
      call move_alloc(tags_new, tags)
    end if
  end function

  !> Gives the rows that `inlay_part_get_shared_vertices` has lost, and then those that it has
  !> gained. They are in global ids, so a vertex that is only renumbered is not among them.
  !> - `ids(:)`: the global id of the vertex.
  !> - `ranks(:)`: the other rank.
  !> - `is_added(:)`: whether the row is gained.
  recursive function inlay_part_change_get_shared_vertices(change, ids, ranks, &
      is_added) result(status)
    type(inlay_part_change), intent(in) :: change
    integer(c_int64_t), allocatable, intent(inout), optional :: ids(:)
    integer, allocatable, intent(inout), optional :: ranks(:)
    logical, allocatable, intent(inout), optional :: is_added(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: ids_p
    type(c_ptr) :: ranks_p
    type(c_ptr) :: is_added_p
    integer(c_int32_t) :: count_c
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer :: failure
    integer, allocatable, target :: ranks_new(:)
    integer(c_int32_t), allocatable, target :: ranks_c(:)
    logical, allocatable, target :: is_added_new(:)
    integer(c_int32_t), allocatable, target :: is_added_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    ids_p = c_null_ptr
    ranks_p = c_null_ptr
    is_added_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_shared_vertices(change_c, capacity_c, ids_p, ranks_p, is_added_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    allocate(ranks_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "ranks", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(ranks_new, kind=wide), ranks_new, ranks_c, ranks_p, "ranks", status)
    allocate(is_added_new(capacity_c), source=.false., stat=failure)
    call expect_memory(failure, "is_added", status)
    if (status /= INLAY_OK) return
    call lend_flags(size(is_added_new, kind=wide), is_added_new, is_added_c, is_added_p, &
        "is_added", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_shared_vertices(change_c, capacity_c, ids_p, ranks_p, is_added_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(ids)) call move_alloc(ids_new, ids)
    if (present(ranks)) then
      if (allocated(ranks_c)) call take_integers(ranks_c, ranks_new)
      call move_alloc(ranks_new, ranks)
    end if
    if (present(is_added)) then
      if (allocated(is_added_c)) call take_flags(is_added_c, is_added_new)
      call move_alloc(is_added_new, is_added)
    end if
  end function

  !> Gives the rows that `inlay_part_get_exports` has lost, and then those that it has gained. They
  !> are in global ids, so a triangle that is only renumbered is not among them.
  !> - `ids(:)`: the global id of the triangle.
  !> - `ranks(:)`: the other rank.
  !> - `is_added(:)`: whether the row is gained.
  recursive function inlay_part_change_get_exports(change, ids, ranks, is_added) result(status)
    type(inlay_part_change), intent(in) :: change
    integer(c_int64_t), allocatable, intent(inout), optional :: ids(:)
    integer, allocatable, intent(inout), optional :: ranks(:)
    logical, allocatable, intent(inout), optional :: is_added(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: ids_p
    type(c_ptr) :: ranks_p
    type(c_ptr) :: is_added_p
    integer(c_int32_t) :: count_c
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer :: failure
    integer, allocatable, target :: ranks_new(:)
    integer(c_int32_t), allocatable, target :: ranks_c(:)
    logical, allocatable, target :: is_added_new(:)
    integer(c_int32_t), allocatable, target :: is_added_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    ids_p = c_null_ptr
    ranks_p = c_null_ptr
    is_added_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_exports(change_c, capacity_c, ids_p, ranks_p, is_added_p, &
        count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    allocate(ranks_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "ranks", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(ranks_new, kind=wide), ranks_new, ranks_c, ranks_p, "ranks", status)
    allocate(is_added_new(capacity_c), source=.false., stat=failure)
    call expect_memory(failure, "is_added", status)
    if (status /= INLAY_OK) return
    call lend_flags(size(is_added_new, kind=wide), is_added_new, is_added_c, is_added_p, &
        "is_added", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_exports(change_c, capacity_c, ids_p, ranks_p, is_added_p, &
        count_c)
    if (status /= INLAY_OK) return
    if (present(ids)) call move_alloc(ids_new, ids)
    if (present(ranks)) then
      if (allocated(ranks_c)) call take_integers(ranks_c, ranks_new)
      call move_alloc(ranks_new, ranks)
    end if
    if (present(is_added)) then
      if (allocated(is_added_c)) call take_flags(is_added_c, is_added_new)
      call move_alloc(is_added_new, is_added)
    end if
  end function

  !> Gives the rows that `inlay_part_get_ghosts` has lost, and then those that it has gained. A
  !> ghost cell that has changed its shape is among both.
  !> - `ids(:)`: the global id of the ghost cell.
  !> - `ranks(:)`: its owner.
  !> - `vertex_ids(3, :)`: the global ids of its vertices.
  !> - `xy(6, :)`: the two coordinates of each of them.
  !> - `is_added(:)`: whether the row is gained.
  recursive function inlay_part_change_get_ghosts(change, ids, ranks, vertex_ids, xy, &
      is_added) result(status)
    type(inlay_part_change), intent(in) :: change
    integer(c_int64_t), allocatable, intent(inout), optional :: ids(:)
    integer, allocatable, intent(inout), optional :: ranks(:)
    integer(c_int64_t), allocatable, intent(inout), optional :: vertex_ids(:,:)
    real(c_double), allocatable, intent(inout), optional :: xy(:,:)
    logical, allocatable, intent(inout), optional :: is_added(:)
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: ids_p
    type(c_ptr) :: ranks_p
    type(c_ptr) :: vertex_ids_p
    type(c_ptr) :: xy_p
    type(c_ptr) :: is_added_p
    integer(c_int32_t) :: count_c
    integer(c_int64_t), allocatable, target :: ids_new(:)
    integer :: failure
    integer, allocatable, target :: ranks_new(:)
    integer(c_int32_t), allocatable, target :: ranks_c(:)
    integer(c_int64_t), allocatable, target :: vertex_ids_new(:,:)
    real(c_double), allocatable, target :: xy_new(:,:)
    logical, allocatable, target :: is_added_new(:)
    integer(c_int32_t), allocatable, target :: is_added_c(:)
    status = INLAY_OK
    change_c = change%handle
    capacity_c = 0
    ids_p = c_null_ptr
    ranks_p = c_null_ptr
    vertex_ids_p = c_null_ptr
    xy_p = c_null_ptr
    is_added_p = c_null_ptr
    count_c = 0
    status = raw_part_change_get_ghosts(change_c, capacity_c, ids_p, ranks_p, vertex_ids_p, xy_p, &
        is_added_p, count_c)
    capacity_c = count_c
    if (status /= INLAY_OK) return
    allocate(ids_new(capacity_c), stat=failure)
    call expect_memory(failure, "ids", status)
    if (status /= INLAY_OK) return
    if (size(ids_new, kind=wide) > 0) ids_p = c_loc(ids_new)
    allocate(ranks_new(capacity_c), source=0, stat=failure)
    call expect_memory(failure, "ranks", status)
    if (status /= INLAY_OK) return
    call lend_integers(size(ranks_new, kind=wide), ranks_new, ranks_c, ranks_p, "ranks", status)
    allocate(vertex_ids_new(3, capacity_c), stat=failure)
    call expect_memory(failure, "vertex_ids", status)
    if (status /= INLAY_OK) return
    if (size(vertex_ids_new, kind=wide) > 0) vertex_ids_p = c_loc(vertex_ids_new)
    allocate(xy_new(6, capacity_c), stat=failure)
    call expect_memory(failure, "xy", status)
    if (status /= INLAY_OK) return
    if (size(xy_new, kind=wide) > 0) xy_p = c_loc(xy_new)
    allocate(is_added_new(capacity_c), source=.false., stat=failure)
    call expect_memory(failure, "is_added", status)
    if (status /= INLAY_OK) return
    call lend_flags(size(is_added_new, kind=wide), is_added_new, is_added_c, is_added_p, &
        "is_added", status)
    if (status /= INLAY_OK) return
    status = raw_part_change_get_ghosts(change_c, capacity_c, ids_p, ranks_p, vertex_ids_p, xy_p, &
        is_added_p, count_c)
    if (status /= INLAY_OK) return
    if (present(ids)) call move_alloc(ids_new, ids)
    if (present(ranks)) then
      if (allocated(ranks_c)) call take_integers(ranks_c, ranks_new)
      call move_alloc(ranks_new, ranks)
    end if
    if (present(vertex_ids)) call move_alloc(vertex_ids_new, vertex_ids)
    if (present(xy)) call move_alloc(xy_new, xy)
    if (present(is_added)) then
      if (allocated(is_added_c)) call take_flags(is_added_c, is_added_new)
      call move_alloc(is_added_new, is_added)
    end if
  end function

  !> Frees the part_change and nulls the handle, which may be null already.
  impure elemental subroutine inlay_part_change_destroy(part_change)
    type(inlay_part_change), intent(inout) :: part_change
    call raw_part_change_destroy(part_change%handle)
    part_change%handle = 0
  end subroutine

  !> As `inlay_change_transfer_vertex_field`, on all parts. The copies of a shared vertex must have
  !> one value, and they have one afterwards.
  !> - `values(n_components, :)`: has room for both the old and the new count.
  recursive function part_change_transfer_vertex_field_n(change, communicator, values, options, &
      n_components, capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(inout), contiguous, target :: values(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 2, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_vertex_field(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, values_p)
    if (status /= INLAY_OK) return
  end function

  !> As inlay_part_change_transfer_vertex_field, for one component.
  !> - `values(:)`: has room for both the old and the new count.
  recursive function part_change_transfer_vertex_field_1(change, communicator, values, options, &
      capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(inout), contiguous, target :: values(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 1, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: capacity_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_vertex_field(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, values_p)
    if (status /= INLAY_OK) return
  end function

  !> As `inlay_change_transfer_cell_field`, on all parts. Ghost cells are no part of the array.
  !> - `values(n_components, :)`: has room for both the old and the new count.
  recursive function part_change_transfer_cell_field_n(change, communicator, values, options, &
      n_components, capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(inout), contiguous, target :: values(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 2, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_cell_field(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, values_p)
    if (status /= INLAY_OK) return
  end function

  !> As inlay_part_change_transfer_cell_field, for one component.
  !> - `values(:)`: has room for both the old and the new count.
  recursive function part_change_transfer_cell_field_1(change, communicator, values, options, &
      capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(inout), contiguous, target :: values(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: values_p
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(values, 1, wide), capacity_c, "the size of values", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    values_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: capacity_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_cell_field(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, values_p)
    if (status /= INLAY_OK) return
  end function

  !> As `inlay_change_transfer_vertex_labels`, on all parts. The copies of a shared vertex must have
  !> one value, and they have one afterwards.
  !> - `labels(n_components, :)`: has room for both the old and the new count.
  recursive function part_change_transfer_vertex_labels_n(change, communicator, labels, options, &
      n_components, capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(inout), contiguous, target :: labels(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    call narrow(size(labels, 1, wide), n_components_c, "the size of labels", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 2, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_vertex_labels(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> As inlay_part_change_transfer_vertex_labels, for one component.
  !> - `labels(:)`: has room for both the old and the new count.
  recursive function part_change_transfer_vertex_labels_1(change, communicator, labels, options, &
      capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(inout), contiguous, target :: labels(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 1, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(labels, kind=wide), [integer(wide) :: capacity_c], "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_vertex_labels(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> As `inlay_change_transfer_cell_labels`, on all parts. Ghost cells are no part of the array.
  !> - `labels(n_components, :)`: has room for both the old and the new count.
  recursive function part_change_transfer_cell_labels_n(change, communicator, labels, options, &
      n_components, capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(inout), contiguous, target :: labels(:,:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    call narrow(size(labels, 1, wide), n_components_c, "the size of labels", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 2, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call expect_room(size(labels, kind=wide), [integer(wide) :: n_components_c, capacity_c], &
        "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_cell_labels(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> As inlay_part_change_transfer_cell_labels, for one component.
  !> - `labels(:)`: has room for both the old and the new count.
  recursive function part_change_transfer_cell_labels_1(change, communicator, labels, options, &
      capacity) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(inout), contiguous, target :: labels(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: capacity
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: labels_p
    integer(c_int32_t), allocatable, target :: labels_c(:)
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    n_components_c = 0
    options_c = 0
    if (present(options)) options_c = options%handle
    call narrow(size(labels, 1, wide), capacity_c, "the size of labels", status)
    if (present(capacity)) call narrow(int(capacity, wide), capacity_c, "capacity", status)
    labels_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call expect_room(size(labels, kind=wide), [integer(wide) :: capacity_c], "labels", status)
    call lend_integers(size(labels, kind=wide), labels, labels_c, labels_p, "labels", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_transfer_cell_labels(change_c, communicator_c, n_components_c, &
        options_c, capacity_c, labels_p)
    if (status /= INLAY_OK) return
    if (allocated(labels_c)) call take_integers(labels_c, labels)
  end function

  !> As `inlay_change_get_vertex_mass_defect`. Every rank gets that of the whole mesh.
  !> - `values(n_components, n_old)`: those of the old part; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function part_change_get_vertex_mass_defect_n(change, communicator, values, defects, &
      options, n_components, n_old) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(in), contiguous, target :: values(:,:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(values, 2, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_get_vertex_mass_defect(change_c, communicator_c, n_components_c, &
        n_old_c, values_p, options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> As inlay_part_change_get_vertex_mass_defect, for one component.
  !> - `values(n_old)`: those of the old part; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function part_change_get_vertex_mass_defect_1(change, communicator, values, defects, &
      options, n_old) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(in), contiguous, target :: values(:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    n_components_c = 0
    call narrow(size(values, 1, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_old_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_get_vertex_mass_defect(change_c, communicator_c, n_components_c, &
        n_old_c, values_p, options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> As `inlay_change_get_cell_mass_defect`. Every rank gets that of the whole mesh.
  !> - `values(n_components, n_old)`: those of the old part; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function part_change_get_cell_mass_defect_n(change, communicator, values, defects, &
      options, n_components, n_old) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(in), contiguous, target :: values(:,:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_components
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    call narrow(size(values, 1, wide), n_components_c, "the size of values", status)
    if (present(n_components)) call narrow(int(n_components, wide), n_components_c, &
        "n_components", status)
    call narrow(size(values, 2, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_components_c, n_old_c], &
        "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_get_cell_mass_defect(change_c, communicator_c, n_components_c, &
        n_old_c, values_p, options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> As inlay_part_change_get_cell_mass_defect, for one component.
  !> - `values(n_old)`: those of the old part; `n_old` is at least its count.
  !> - `defects(:)`: the mass gained; about an axis, that in one radian.
  recursive function part_change_get_cell_mass_defect_1(change, communicator, values, defects, &
      options, n_old) result(status)
    type(inlay_part_change), intent(in) :: change
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(in), contiguous, target :: values(:)
    real(c_double), allocatable, intent(inout) :: defects(:)
    type(inlay_options), intent(in), optional :: options
    integer, intent(in), optional :: n_old
    integer :: status
    integer(c_intptr_t) :: change_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_components_c
    integer(c_int32_t) :: n_old_c
    type(c_ptr) :: values_p
    integer(c_intptr_t) :: options_c
    integer(c_int32_t) :: capacity_c
    type(c_ptr) :: defects_p
    real(c_double), allocatable, target :: defects_new(:)
    integer :: failure
    status = INLAY_OK
    change_c = change%handle
    communicator_c = communicator%handle
    n_components_c = 0
    call narrow(size(values, 1, wide), n_old_c, "the size of values", status)
    if (present(n_old)) call narrow(int(n_old, wide), n_old_c, "n_old", status)
    values_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    capacity_c = 0
    defects_p = c_null_ptr
    call narrow(int(1, wide), n_components_c, "n_components", status)
    call narrow(int(n_components_c, wide), capacity_c, "capacity", status)
    call expect_room(size(values, kind=wide), [integer(wide) :: n_old_c], "values", status)
    if (size(values, kind=wide) > 0) values_p = c_loc(values)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    allocate(defects_new(capacity_c), stat=failure)
    call expect_memory(failure, "defects", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    if (size(defects_new, kind=wide) > 0) defects_p = c_loc(defects_new)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_change_get_cell_mass_defect(change_c, communicator_c, n_components_c, &
        n_old_c, values_p, options_c, capacity_c, defects_p)
    if (status /= INLAY_OK) return
    call move_alloc(defects_new, defects)
  end function

  !> Creates this rank's part, from arrays that are checked and copied. Each triangle of the mesh is
  !> given on one rank, so ghost cells are left out. A rank may have none. Global ids run from 0 to
  !> 2^62, and may have gaps.
  !> - `xy(2, n_vertices)`: the coordinates, with the same bits on each rank that has the vertex.
  !> - `vertex_ids(n_vertices)`: the global id of each vertex.
  !> - `triangles(3, n_triangles)`: the vertices of each, as indices of `xy` from `index_base`.
  !> - `triangle_ids(n_triangles)`: the global id of each triangle.
  !> - `regions(n_triangles)`: the region of each; without them, 0.
  !> - `edges(2, n_edges)`: the ends of tagged edges. One between two ranks need only be given on
  !> one of them.
  !> - `tags(n_edges)`: the tag of each.
  recursive function inlay_part_create(communicator, xy, vertex_ids, triangles, triangle_ids, &
      part, regions, edges, tags, index_base) result(status)
    type(inlay_communicator), intent(in) :: communicator
    real(c_double), intent(in), contiguous, target :: xy(:,:)
    integer(c_int64_t), intent(in), contiguous, target :: vertex_ids(:)
    integer, intent(in), contiguous, target :: triangles(:,:)
    integer(c_int64_t), intent(in), contiguous, target :: triangle_ids(:)
    type(inlay_part), intent(inout) :: part
    integer, intent(in), contiguous, target, optional :: regions(:)
    integer, intent(in), contiguous, target, optional :: edges(:,:)
    integer, intent(in), contiguous, target, optional :: tags(:)
    integer, intent(in), optional :: index_base
    integer :: status
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_vertices_c
    type(c_ptr) :: xy_p
    type(c_ptr) :: vertex_ids_p
    integer(c_int32_t) :: n_triangles_c
    type(c_ptr) :: triangles_p
    type(c_ptr) :: triangle_ids_p
    type(c_ptr) :: regions_p
    integer(c_int32_t) :: n_edges_c
    type(c_ptr) :: edges_p
    type(c_ptr) :: tags_p
    integer(c_int32_t) :: index_base_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: triangles_c(:)
    integer(c_int32_t), allocatable, target :: regions_c(:)
    integer(c_int32_t), allocatable, target :: edges_c(:)
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    communicator_c = communicator%handle
    call narrow(size(xy, 2, wide), n_vertices_c, "the size of xy", status)
    xy_p = c_null_ptr
    vertex_ids_p = c_null_ptr
    call narrow(size(triangles, 2, wide), n_triangles_c, "the size of triangles", status)
    triangles_p = c_null_ptr
    triangle_ids_p = c_null_ptr
    regions_p = c_null_ptr
    n_edges_c = 0
    if (present(edges)) call narrow(size(edges, 2, wide), n_edges_c, "the size of edges", status)
    if (present(tags)) call narrow(size(tags, 1, wide), n_edges_c, "the size of tags", status)
    edges_p = c_null_ptr
    tags_p = c_null_ptr
    index_base_c = 1
    if (present(index_base)) call narrow(int(index_base, wide), index_base_c, "index_base", &
        status)
    out_c = 0
    call expect_shape(shape(xy, wide), [integer(wide) :: 2, n_vertices_c], "xy", status)
    if (size(xy, kind=wide) > 0) xy_p = c_loc(xy)
    call expect_shape(shape(vertex_ids, wide), [integer(wide) :: n_vertices_c], "vertex_ids", &
        status)
    if (size(vertex_ids, kind=wide) > 0) vertex_ids_p = c_loc(vertex_ids)
    call expect_shape(shape(triangles, wide), [integer(wide) :: 3, n_triangles_c], "triangles", &
        status)
    call lend_integers(size(triangles, kind=wide), triangles, triangles_c, triangles_p, &
        "triangles", status)
    call expect_shape(shape(triangle_ids, wide), [integer(wide) :: n_triangles_c], "triangle_ids", &
        status)
    if (size(triangle_ids, kind=wide) > 0) triangle_ids_p = c_loc(triangle_ids)
    if (present(regions)) then
      call expect_shape(shape(regions, wide), [integer(wide) :: n_triangles_c], "regions", status)
      call lend_integers(size(regions, kind=wide), regions, regions_c, regions_p, "regions", &
          status)
    end if
    if (present(edges)) then
      call expect_shape(shape(edges, wide), [integer(wide) :: 2, n_edges_c], "edges", status)
      call lend_integers(size(edges, kind=wide), edges, edges_c, edges_p, "edges", status)
    end if
    if (present(tags)) then
      call expect_shape(shape(tags, wide), [integer(wide) :: n_edges_c], "tags", status)
      call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    end if
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_create(communicator_c, n_vertices_c, xy_p, vertex_ids_p, n_triangles_c, &
        triangles_p, triangle_ids_p, regions_p, n_edges_c, edges_p, tags_p, index_base_c, out_c)
    if (status /= INLAY_OK) return
    part%handle = out_c
  end function

  !> As `inlay_mesh_insert_curve`, on all parts. Gives the change of this rank's arrays. Every rank
  !> gives the whole curve, and the same options.
  recursive function inlay_part_insert_curve(part, communicator, curve, tag, part_change, &
      options) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: tag
    type(inlay_part_change), intent(inout) :: part_change
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    curve_c = curve%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_insert_curve(part_c, communicator_c, curve_c, tag_c, options_c, out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> As `inlay_part_insert_curve`, for several curves in one change.
  !> - `curves(n)`: the curves.
  !> - `tags(n)`: a different tag for each.
  recursive function inlay_part_insert_curves(part, communicator, curves, tags, part_change, &
      options) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    integer, intent(in), contiguous, target :: tags(:)
    type(inlay_part_change), intent(inout) :: part_change
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    type(c_ptr) :: tags_p
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    tags_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_insert_curves(part_c, communicator_c, n_c, curves_p, tags_p, options_c, &
        out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> As `inlay_mesh_conform_curve`, on all parts. Gives the change of this rank's arrays. No count,
  !> index, id or owner changes.
  recursive function inlay_part_conform_curve(part, communicator, curve, tag, part_change, &
      options) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: tag
    type(inlay_part_change), intent(inout) :: part_change
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    curve_c = curve%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_conform_curve(part_c, communicator_c, curve_c, tag_c, options_c, out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> As `inlay_part_conform_curve`, for several curves in one change.
  !> - `curves(n)`: the curves.
  !> - `tags(n)`: a different tag for each.
  recursive function inlay_part_conform_curves(part, communicator, curves, tags, part_change, &
      options) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    integer, intent(in), contiguous, target :: tags(:)
    type(inlay_part_change), intent(inout) :: part_change
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    type(c_ptr) :: tags_p
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    tags_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_conform_curves(part_c, communicator_c, n_c, curves_p, tags_p, options_c, &
        out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> As `inlay_mesh_move_curve`, on all parts. Gives the change of this rank's arrays. NULL options
  !> mean the curve's own.
  recursive function inlay_part_move_curve(part, communicator, curve, tag, part_change, &
      options) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    type(inlay_curve), intent(in) :: curve
    integer, intent(in) :: tag
    type(inlay_part_change), intent(inout) :: part_change
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_intptr_t) :: curve_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    curve_c = curve%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_move_curve(part_c, communicator_c, curve_c, tag_c, options_c, out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> As `inlay_part_move_curve`, for several curves in one change.
  !> - `curves(n)`: the curves.
  !> - `tags(n)`: a different tag for each.
  recursive function inlay_part_move_curves(part, communicator, curves, tags, part_change, &
      options) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    type(inlay_curve), intent(in), contiguous, target :: curves(:)
    integer, intent(in), contiguous, target :: tags(:)
    type(inlay_part_change), intent(inout) :: part_change
    type(inlay_options), intent(in), optional :: options
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: n_c
    type(c_ptr) :: curves_p
    type(c_ptr) :: tags_p
    integer(c_intptr_t) :: options_c
    integer(c_intptr_t) :: out_c
    integer(c_int32_t), allocatable, target :: tags_c(:)
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    call narrow(size(curves, 1, wide), n_c, "the size of curves", status)
    curves_p = c_null_ptr
    tags_p = c_null_ptr
    options_c = 0
    if (present(options)) options_c = options%handle
    out_c = 0
    call expect_shape(shape(curves, wide), [integer(wide) :: n_c], "curves", status)
    if (size(curves, kind=wide) > 0) curves_p = c_loc(curves)
    call expect_shape(shape(tags, wide), [integer(wide) :: n_c], "tags", status)
    call lend_integers(size(tags, kind=wide), tags, tags_c, tags_p, "tags", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_move_curves(part_c, communicator_c, n_c, curves_p, tags_p, options_c, out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> As `inlay_mesh_remove_curve`, on all parts. Removing the last curve gives each rank its arrays
  !> back as it gave them, global ids included.
  recursive function inlay_part_remove_curve(part, communicator, tag, part_change) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(in) :: tag
    type(inlay_part_change), intent(inout) :: part_change
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: tag_c
    integer(c_intptr_t) :: out_c
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    out_c = 0
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_remove_curve(part_c, communicator_c, tag_c, out_c)
    if (status /= INLAY_OK) return
    part_change%handle = out_c
  end function

  !> Keeps curves from moving, splitting or removing the edges with this tag, on all parts. Locks
  !> can be changed only while no curve is placed.
  recursive function inlay_part_lock_tag(part, communicator, tag) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(in) :: tag
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: tag_c
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    call narrow(int(tag, wide), tag_c, "tag", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_lock_tag(part_c, communicator_c, tag_c)
  end function

  !> Keeps curves from changing the triangles of this region, on all parts.
  recursive function inlay_part_lock_region(part, communicator, region) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    integer, intent(in) :: region
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    integer(c_int32_t) :: region_c
    status = INLAY_OK
    part_c = part%handle
    communicator_c = communicator%handle
    call narrow(int(region, wide), region_c, "region", status)
    if (status /= INLAY_OK) status = inlay_communicator_refuse(communicator, status, &
        inlay_last_error())
    if (status /= INLAY_OK) return
    status = raw_part_lock_region(part_c, communicator_c, region_c)
  end function

  !> Locks every edge of the whole mesh's boundary. Borders between ranks are none of it.
  recursive function inlay_part_lock_boundary(part, communicator) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    part_c = part%handle
    communicator_c = communicator%handle
    status = raw_part_lock_boundary(part_c, communicator_c)
  end function

  !> Lifts every lock, on all parts.
  recursive function inlay_part_unlock_all(part, communicator) result(status)
    type(inlay_part), intent(in) :: part
    type(inlay_communicator), intent(in) :: communicator
    integer :: status
    integer(c_intptr_t) :: part_c
    integer(c_intptr_t) :: communicator_c
    part_c = part%handle
    communicator_c = communicator%handle
    status = raw_part_unlock_all(part_c, communicator_c)
  end function

  !> Frees the part and nulls the handle, which may be null already.
  impure elemental subroutine inlay_part_destroy(part)
    type(inlay_part), intent(inout) :: part
    call raw_part_destroy(part%handle)
    part%handle = 0
  end subroutine

  recursive function relay_progress_function(context, fraction) bind(c, name="") result(status)
    type(c_ptr), value :: context
    real(c_double), value :: fraction
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    call c_f_pointer(context, held)
    status = clamped(held%progress_function(fraction))
  end function

  recursive function relay_curve_function(context, n, parameters, xy) bind(c, &
      name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t), value :: n
    type(c_ptr), value :: parameters
    type(c_ptr), value :: xy
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    real(c_double), pointer :: parameters_f(:)
    real(c_double), pointer :: xy_f(:,:)
    call c_f_pointer(context, held)
    call c_f_pointer(parameters, parameters_f, [integer(wide) :: n])
    call c_f_pointer(xy, xy_f, [integer(wide) :: 2, n])
    status = clamped(held%curve_function(parameters_f, xy_f))
  end function

  recursive function relay_size_function(context, n, xy, sizes) bind(c, name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t), value :: n
    type(c_ptr), value :: xy
    type(c_ptr), value :: sizes
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    real(c_double), pointer :: xy_f(:,:)
    real(c_double), pointer :: sizes_f(:)
    call c_f_pointer(context, held)
    call c_f_pointer(xy, xy_f, [integer(wide) :: 2, n])
    call c_f_pointer(sizes, sizes_f, [integer(wide) :: n])
    status = clamped(held%size_function(xy_f, sizes_f))
  end function

  recursive function relay_measure_function(context, n, values, measures) bind(c, &
      name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t), value :: n
    type(c_ptr), value :: values
    type(c_ptr), value :: measures
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    real(c_double), pointer :: values_f(:)
    real(c_double), pointer :: measures_f(:)
    call c_f_pointer(context, held)
    call c_f_pointer(values, values_f, [integer(wide) :: n])
    call c_f_pointer(measures, measures_f, [integer(wide) :: n])
    status = clamped(held%measure_function(values_f, measures_f))
  end function

  recursive function relay_minimum_function(context, n, values) bind(c, name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t), value :: n
    type(c_ptr), value :: values
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    integer(c_int64_t), pointer :: values_f(:)
    call c_f_pointer(context, held)
    call c_f_pointer(values, values_f, [integer(wide) :: n])
    status = clamped(held%minimum_function(values_f))
  end function

  recursive function relay_all_to_all_function(context, n_ranks, sent, received) bind(c, &
      name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t), value :: n_ranks
    type(c_ptr), value :: sent
    type(c_ptr), value :: received
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    integer(c_int32_t), pointer :: sent_f(:)
    integer(c_int32_t), pointer :: received_f(:)
    call c_f_pointer(context, held)
    call c_f_pointer(sent, sent_f, [integer(wide) :: n_ranks])
    call c_f_pointer(received, received_f, [integer(wide) :: n_ranks])
    status = clamped(held%all_to_all_function(sent_f, received_f))
  end function

  recursive function relay_exchange_function(context, n_targets, targets, sent_sizes, sent_size, &
      sent, n_sources, sources, received_sizes, received_size, received) bind(c, &
      name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t), value :: n_targets
    type(c_ptr), value :: targets
    type(c_ptr), value :: sent_sizes
    integer(c_int64_t), value :: sent_size
    type(c_ptr), value :: sent
    integer(c_int32_t), value :: n_sources
    type(c_ptr), value :: sources
    type(c_ptr), value :: received_sizes
    integer(c_int64_t), value :: received_size
    type(c_ptr), value :: received
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    integer(c_int32_t), pointer :: targets_f(:)
    integer(c_int32_t), pointer :: sent_sizes_f(:)
    integer(c_int8_t), pointer :: sent_f(:)
    integer(c_int32_t), pointer :: sources_f(:)
    integer(c_int32_t), pointer :: received_sizes_f(:)
    integer(c_int8_t), pointer :: received_f(:)
    call c_f_pointer(context, held)
    call c_f_pointer(targets, targets_f, [integer(wide) :: n_targets])
    call c_f_pointer(sent_sizes, sent_sizes_f, [integer(wide) :: n_targets])
    call c_f_pointer(sent, sent_f, [integer(wide) :: sent_size])
    call c_f_pointer(sources, sources_f, [integer(wide) :: n_sources])
    call c_f_pointer(received_sizes, received_sizes_f, [integer(wide) :: n_sources])
    call c_f_pointer(received, received_f, [integer(wide) :: received_size])
    status = clamped(held%exchange_function(targets_f, sent_sizes_f, sent_f, sources_f, &
        received_sizes_f, received_f))
  end function

  recursive function relay_release_function(context) bind(c, name="") result(status)
    type(c_ptr), value :: context
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    call c_f_pointer(context, held)
    status = clamped(held%release_function())
  end function

  ! The helpers below do nothing once status is an error, so that a call checks it only once.

  recursive subroutine refuse(error, message, status)
    integer, intent(in) :: error
    character(*), intent(in) :: message
    integer, intent(inout) :: status
    if (status == INLAY_OK) status = inlay_error_raise(error, message)
  end subroutine

  recursive subroutine narrow(value, narrowed, name, status)
    integer(wide), intent(in) :: value
    integer(c_int32_t), intent(out) :: narrowed
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    narrowed = 0
    if (value >= -1_wide - huge(narrowed) .and. value <= huge(narrowed)) then
      narrowed = int(value, c_int32_t)
    else
      call refuse(INLAY_ERROR_ARGUMENT, name // " is " // trim(decimal(value)) &
          // ", which does not fit 32 bits", status)
    end if
  end subroutine

  recursive subroutine expect_shape(found, needed, name, status)
    integer(wide), intent(in) :: found(:), needed(:)
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    if (all(found == max(needed, 0_wide))) return
    call refuse(INLAY_ERROR_ARGUMENT, name // " has the shape (" // trim(listed(found)) // "), but (" &
        // trim(listed(needed)) // ") is needed", status)
  end subroutine

  recursive subroutine expect_room(found, needed, name, status)
    integer(wide), intent(in) :: found, needed(:)
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    if (found >= product(needed)) return
    call refuse(INLAY_ERROR_ARGUMENT, name // " has " // trim(decimal(found)) // " values, but (" &
        // trim(listed(needed)) // ") are needed", status)
  end subroutine

  recursive subroutine expect_memory(failure, name, status)
    integer, intent(in) :: failure
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    if (failure /= 0) call refuse(INLAY_ERROR_LIMIT, "there is no memory for " // name, status)
  end subroutine

  ! Gives C the array itself if default integers have 32 bits, and a checked copy if not.
  recursive subroutine lend_integers(n, values, copy, address, name, status)
    integer(wide), intent(in) :: n
    integer, intent(in), target :: values(n)
    integer(c_int32_t), allocatable, intent(out), target :: copy(:)
    type(c_ptr), intent(inout) :: address
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    integer(wide) :: i
    integer :: failure
    if (status /= INLAY_OK .or. n == 0) return
    address = c_loc(values)
    if (kind(values) == c_int32_t) return
    allocate(copy(n), stat=failure)
    call expect_memory(failure, name, status)
    if (status /= INLAY_OK) return
    address = c_loc(copy)
    associate (item => "a value of " // name)
      do i = 1, n
        call narrow(int(values(i), wide), copy(i), item, status)
        if (status /= INLAY_OK) return
      end do
    end associate
  end subroutine

  recursive subroutine lend_flags(n, values, copy, address, name, status)
    integer(wide), intent(in) :: n
    logical, intent(in) :: values(n)
    integer(c_int32_t), allocatable, intent(out), target :: copy(:)
    type(c_ptr), intent(inout) :: address
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    integer :: failure
    if (status /= INLAY_OK .or. n == 0) return
    allocate(copy(n), stat=failure)
    call expect_memory(failure, name, status)
    if (status /= INLAY_OK) return
    address = c_loc(copy)
    copy(:) = merge(1_c_int32_t, 0_c_int32_t, values)
  end subroutine

  recursive subroutine lend_text(text, copy, address)
    character(*), intent(in) :: text
    character(kind=c_char), allocatable, intent(out), target :: copy(:)
    type(c_ptr), intent(inout) :: address
    allocate(copy(len_trim(text) + 1))
    copy(:) = transfer(trim(text) // c_null_char, copy)
    address = c_loc(copy)
  end subroutine

  recursive subroutine take_integers(copy, values)
    integer(c_int32_t), intent(in) :: copy(:)
    integer, intent(inout) :: values(size(copy, 1, wide))
    values = copy
  end subroutine

  recursive subroutine take_flags(copy, values)
    integer(c_int32_t), intent(in) :: copy(:)
    logical, intent(inout) :: values(size(copy, 1, wide))
    values = copy /= 0
  end subroutine

  recursive subroutine read_text(address, text)
    type(c_ptr), intent(in) :: address
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(address, letters, [len(text)])
    do i = 1, len(text)
      text(i:i) = letters(i)
    end do
  end subroutine

  recursive subroutine take_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    integer(c_size_t) :: length
    length = 0
    if (c_associated(address)) length = raw_length(address)
    allocate(character(length) :: text)
    if (length > 0) call read_text(address, text)
  end subroutine

  ! A callback's status, which must not become 0 by losing its upper bits.
  pure function clamped(status)
    integer, intent(in) :: status
    integer(c_int32_t) :: clamped
    integer(wide), parameter :: most = huge(clamped)
    clamped = int(max(-most, min(most, int(status, wide))), c_int32_t)
  end function

  pure function decimal(value) result(text)
    integer(wide), intent(in) :: value
    character(20) :: text
    write (text, "(i0)") value
  end function

  pure function listed(values) result(text)
    integer(wide), intent(in) :: values(:)
    character(22 * size(values)) :: text
    write (text, "(*(i0, :, ', '))") values
  end function

end module
