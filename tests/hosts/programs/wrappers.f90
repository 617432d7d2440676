! Each way in which the module passes an argument, gives a result or reports a failure. It prints a
! hash of a mesh, which must not depend on the size of default integers.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, int8, int64
  use inlay
  implicit none

  integer :: n_reports = 0

contains

  subroutine require(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (condition) return
    print *, what, " fails; the last error is: ", inlay_last_error()
    error stop 1
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call require(status == INLAY_OK, "a call")
  end subroutine

  subroutine refused(status, error, words)
    integer, intent(in) :: status, error
    character(*), intent(in) :: words
    call require(status == error, "the status for '" // words // "'")
    call require(index(inlay_last_error(), words) > 0, "the message '" // words // "'")
  end subroutine

  function square() result(mesh)
    type(inlay_mesh) :: mesh
    call ok(inlay_mesh_create_rectangle(0.0_dp, 0.0_dp, 1.0_dp, 1.0_dp, size=0.1_dp, &
        pattern=INLAY_PATTERN_EQUILATERAL, mesh=mesh))
  end function

  subroutine arrays_and_refusals()
    ! The host's arrays have a third coordinate and a fourth column, so its sections have gaps.
    real(dp) :: xyz(3, 4)
    integer :: cells(4, 2), kind, number
    real(dp), allocatable :: xy(:, :)
    integer, allocatable :: triangles(:, :), tags(:)
    type(inlay_mesh) :: mesh
    logical :: has_place

    xyz = reshape(real([0, 0, 9, 1, 0, 9, 1, 1, 9, 0, 1, 9], dp), shape(xyz))
    cells = reshape([1, 2, 3, 9, 1, 3, 4, 9], shape(cells))
    call refused(inlay_mesh_create(xyz, cells(:3, :), mesh), INLAY_ERROR_ARGUMENT, "(3, 4)")
    call refused(inlay_mesh_create(xyz(:2, :), cells(:3, :), mesh, index_base=0), &
        INLAY_ERROR_MESH, "triangle 1")
    call refused(inlay_mesh_create(xyz(2:, :), cells(:3, :), mesh), INLAY_ERROR_MESH, "triangle 1")
    call ok(inlay_error_get_entity(kind, number))
    call ok(inlay_error_get_place(has_place))
    call require(kind == INLAY_ENTITY_TRIANGLE .and. number == 1 .and. has_place, "the entity")

    call ok(inlay_mesh_create(xyz(:2, :), cells(:3, :), mesh))
    call ok(inlay_mesh_get_triangles(mesh, triangles))
    call ok(inlay_mesh_get_vertices(mesh, xy))
    call require(all(triangles == cells(:3, :)) .and. all(nint(xy) == nint(xyz(:2, :))), "arrays")
    call ok(inlay_mesh_get_counts(mesh, n_triangles=number))
    call ok(inlay_mesh_get_edge_tags(mesh, tags=tags))
    call require(number == 2 .and. size(tags) == 0, "optional outputs")
    if (digits(number) > 32) then
      ! Cut to 32 bits, this would be a sound index.
      cells(1, 1) = ibset(cells(1, 1), digits(number) - 1)
      call refused(inlay_mesh_create(xyz(:2, :), cells(:3, :), mesh), INLAY_ERROR_ARGUMENT, "32 bits")
      call refused(inlay_mesh_remove_curve(mesh, cells(1, 1)), INLAY_ERROR_ARGUMENT, "32 bits")
    end if

    call inlay_mesh_destroy(mesh)
    call inlay_mesh_destroy(mesh)
    call refused(inlay_mesh_get_triangles(mesh, triangles), INLAY_ERROR_ARGUMENT, "null")
    call require(all(shape(triangles) == [3, 2]), "an output after a failure")
  end subroutine

  function line(parameters, xy) result(status)
    real(dp), intent(in) :: parameters(:)
    real(dp), intent(out) :: xy(:, :)
    integer :: status
    xy(1, :) = 3 * parameters
    xy(2, :) = 4 * parameters
    status = merge(1, 0, any(parameters > 2))
  end function

  subroutine curves_and_callbacks()
    real(dp), parameter :: bend(2, 3) = reshape(real([3, 4, 4, 4, 4, 5], dp), [2, 3])
    type(inlay_curve) :: pieces(2), chain
    real(dp), allocatable :: corners(:)
    real(dp) :: length

    call refused(inlay_curve_create_parametric(line, 0.0_dp, 3.0_dp, 0.0_dp, chain), &
        INLAY_ERROR_CALLBACK, "status 1")
    call refused(inlay_curve_create_polyline(bend, chain, [.true.]), INLAY_ERROR_ARGUMENT, "is_corner")
    call ok(inlay_curve_create_parametric(line, 0.0_dp, 1.0_dp, 0.0_dp, pieces(1)))
    call ok(inlay_curve_create_polyline(bend, pieces(2), is_corner=[.true., .false., .true.]))
    call ok(inlay_curve_create_chain(pieces, chain))
    call inlay_curve_destroy(pieces)
    call ok(inlay_curve_get_length(chain, length))
    call ok(inlay_curve_get_corners(chain, corners))
    call require(abs(length - 7) < 1e-9_dp .and. size(corners) == 1, "a chain")
    call inlay_curve_destroy(chain)
  end subroutine

  function cancel(fraction) result(status)
    real(dp), intent(in) :: fraction
    integer :: status
    n_reports = n_reports + 1
    ! With 8-byte integers, the lower half of this is 0.
    status = merge(ibset(0, digits(0) - 1), 0, fraction >= 0)
  end function

  subroutine kept_callback()
    real(dp), parameter :: target(2, 1) = -0.02_dp
    type(inlay_options) :: options
    type(inlay_mesh) :: mesh
    character(40) :: padded

    mesh = square()
    padded = "min_angle"
    call ok(inlay_options_create(options))
    call ok(inlay_options_set_integer(options, padded, 30))
    call ok(inlay_options_set_progress(options, cancel))
    call refused(inlay_mesh_deform_to_targets(mesh, [1], target, options), INLAY_ERROR_CALLBACK, "cancel")
    call ok(inlay_options_set_progress(options))
    call ok(inlay_mesh_deform_to_targets(mesh, [1], target, options))
    call require(n_reports == 1, "progress")
    call inlay_options_destroy(options)
    call inlay_mesh_destroy(mesh)
  end subroutine

  subroutine fields_text_and_bytes()
    type(inlay_mesh) :: meshes(2)
    type(inlay_curve) :: arc
    type(inlay_change) :: change
    real(dp) :: pair(2, 300), single(300)
    real(dp), allocatable :: xy(:, :)
    integer, allocatable :: triangles(:, :)
    integer(int8), allocatable :: bytes(:)
    character(:), allocatable :: name

    meshes(1) = square()
    call ok(inlay_mesh_get_vertices(meshes(1), xy))
    pair = reshape(xy, shape(pair), pad=[0.0_dp])
    single = pair(1, :)
    call ok(inlay_curve_create_arc(0.5_dp, 0.5_dp, 0.3_dp, 0.0_dp, 4.0_dp, arc))
    call ok(inlay_mesh_insert_curve(meshes(1), arc, 7))
    call ok(inlay_mesh_take_change(meshes(1), change))
    call refused(inlay_change_transfer_vertex_field(change, single(:5)), INLAY_ERROR_ARGUMENT, "5")
    call ok(inlay_change_transfer_vertex_field(change, pair))
    call ok(inlay_change_transfer_vertex_field(change, single))
    call ok(inlay_mesh_get_vertices(meshes(1), xy))
    call require(all(abs(pair(:, :size(xy, 2)) - xy) < 1e-12_dp), "a field of two components")
    call require(all(abs(single - pair(1, :)) < 1e-12_dp), "a field of one component")

    call ok(inlay_mesh_set_tag_name(meshes(1), 1, "inlet  "))
    call ok(inlay_mesh_save_checkpoint(meshes(1), bytes))
    call ok(inlay_mesh_load_checkpoint(bytes, meshes(2)))
    call ok(inlay_mesh_get_tag_name(meshes(2), 1, name))
    call require(name == "inlet" .and. len(name) == 5, "text")
    call ok(inlay_mesh_get_triangles(meshes(2), triangles))
    print "(i0, 1x, i0)", iparity(transfer(xy, [0_int64])), sum(triangles(1, :) * triangles(2, :))
    call inlay_change_destroy(change)
    call inlay_curve_destroy(arc)
    call inlay_mesh_destroy(meshes)
  end subroutine

  subroutine files()
    real(dp), parameter :: xy(2, 4) = reshape(real([0, 0, 1, 0, 1, 1, 0, 1], dp), [2, 4])
    real(dp), parameter :: heat(4) = real([1, 2, 3, 4], dp)
    real(dp), parameter :: velocity(3, 2) = reshape(real([5, 6, 7, 8, 9, 10], dp), [3, 2])
    integer, parameter :: cells(3, 2) = reshape([1, 2, 3, 1, 3, 4], [3, 2])
    character(20), parameter :: path = "flow.vtu"
    type(inlay_file) :: file
    type(inlay_mesh) :: mesh
    real(dp), allocatable :: values(:, :)
    integer, allocatable :: triangles(:, :)
    character(:), allocatable :: name, notes
    integer :: n_fields, n_rows, n_components

    call ok(inlay_mesh_create(xy, cells, mesh))
    call ok(inlay_file_create(file))
    call ok(inlay_file_set_field(file, INLAY_FIELD_VERTEX, "heat", heat))
    call ok(inlay_file_set_field(file, INLAY_FIELD_CELL, "velocity", velocity))
    call ok(inlay_file_write(file, mesh, path))
    call inlay_file_destroy(file)
    call inlay_mesh_destroy(mesh)

    call refused(inlay_file_read("absent.vtu", file), INLAY_ERROR_FILE, "absent.vtu")
    call ok(inlay_file_read(path, file))
    call ok(inlay_file_get_notes(file, notes))
    call ok(inlay_file_get_field_count(file, INLAY_FIELD_CELL, n_fields))
    call ok(inlay_file_get_field_name(file, INLAY_FIELD_CELL, 1, name))
    call require(len(notes) == 0 .and. n_fields == 1 .and. name == "velocity", "a field's name")
    call refused(inlay_file_get_field_name(file, INLAY_FIELD_CELL, 1, name, index_base=0), &
        INLAY_ERROR_ARGUMENT, "no field 1")
    call ok(inlay_file_get_field_shape(file, INLAY_FIELD_CELL, name, n_rows, n_components))
    call require(n_rows == 2 .and. n_components == 3, "a field's shape")
    call ok(inlay_file_get_field(file, INLAY_FIELD_CELL, name, values))
    call require(all(nint(values) == nint(velocity)), "a cell field")
    call ok(inlay_file_get_field(file, INLAY_FIELD_VERTEX, "heat", values))
    call require(size(values, 1) == 1 .and. all(nint(values(1, :)) == nint(heat)), "a vertex field")
    call ok(inlay_mesh_create_from_file(file, mesh))
    call ok(inlay_mesh_get_triangles(mesh, triangles))
    call require(all(triangles == cells), "a file's mesh")
    call inlay_file_destroy(file)
    call inlay_mesh_destroy(mesh)
  end subroutine

end module

program wrappers
  use checks
  implicit none
  call arrays_and_refusals()
  call curves_and_callbacks()
  call kept_callback()
  call fields_text_and_bytes()
  call files()
end program
