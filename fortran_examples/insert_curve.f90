! Hands a solver's mesh to Inlay, inserts a closed spline, and takes the new mesh back.
program insert_curve
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use inlay
  implicit none

  call run()

contains

  subroutine run()
    integer, parameter :: tag = 7
    real(dp), parameter :: points(2, 5) = reshape([0.2_dp, 0.3_dp, 0.7_dp, 0.2_dp, 0.8_dp, 0.6_dp, &
        0.5_dp, 0.65_dp, 0.3_dp, 0.8_dp], [2, 5])
    real(dp), allocatable :: xy(:, :)
    integer, allocatable :: triangles(:, :), edges(:, :)
    type(inlay_mesh) :: mesh
    type(inlay_curve) :: curve
    real(dp) :: length, angle, chords

    call make_grid(30, xy, triangles)
    call check(inlay_mesh_create(xy, triangles, mesh))
    call check(inlay_curve_create_spline(points, curve, closed=.true.))
    call check(inlay_mesh_insert_curve(mesh, curve, tag))

    ! The arrays are allocated anew, to the new counts.
    call check(inlay_mesh_get_vertices(mesh, xy))
    call check(inlay_mesh_get_triangles(mesh, triangles))
    call check(inlay_mesh_get_curve_edges(mesh, tag, edges))
    call check(inlay_mesh_get_report_real(mesh, "min_angle_after", angle))
    call check(inlay_curve_get_length(curve, length))
    call inlay_curve_destroy(curve)
    call inlay_mesh_destroy(mesh)

    print "(i0, a, i0, a, f4.1)", size(triangles, 2), " triangles, ", size(edges, 2), &
        " curve edges, smallest angle ", angle
    chords = sum(norm2(xy(:, edges(2, :)) - xy(:, edges(1, :)), dim=1))
    if (abs(chords / length - 1) > 0.01_dp) error stop "the edges do not follow the curve"
    if (angle < 30) error stop "a cell is poor"
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write (error_unit, "(2a)") "inlay: ", inlay_last_error()
    error stop 1
  end subroutine

  ! The solver's own mesh: the unit square, in right triangles.
  subroutine make_grid(n, xy, triangles)
    integer, intent(in) :: n
    real(dp), allocatable, intent(out) :: xy(:, :)
    integer, allocatable, intent(out) :: triangles(:, :)
    integer :: v, square

    allocate(xy(2, (n + 1)**2), triangles(3, 2 * n**2))
    do v = 0, size(xy, 2) - 1
      xy(:, v + 1) = real([mod(v, n + 1), v / (n + 1)], dp) / n
    end do
    do square = 1, n**2
      v = square + (square - 1) / n
      triangles(:, 2 * square - 1) = [v, v + 1, v + n + 2]
      triangles(:, 2 * square) = [v, v + n + 2, v + n + 1]
    end do
  end subroutine

end program
