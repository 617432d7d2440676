! Conforms one background to a family of wedges, and finds the cells inside each.
program conform_family
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use inlay
  implicit none

  call run()

contains

  subroutine run()
    integer, parameter :: tag = 7, inside = 1
    real(dp), parameter :: degree = acos(-1.0_dp) / 180, side = 0.55_dp
    real(dp), allocatable :: xy(:, :), sizes(:)
    integer, allocatable :: background(:, :), triangles(:, :), cells(:), conditions(:)
    type(inlay_mesh) :: mesh
    type(inlay_curve) :: wedge
    type(inlay_options) :: options
    real(dp) :: corners(2, 3), quality, area
    integer :: opening, n_breaches

    call check(inlay_mesh_create_rectangle(0.0_dp, 0.0_dp, 1.0_dp, 1.0_dp, 0.02_dp, &
        INLAY_PATTERN_EQUILATERAL, mesh))
    call check(inlay_mesh_get_triangles(mesh, background))
    call check(inlay_options_create(options))
    call check(inlay_options_set_integer(options, "inside_region", inside))

    do opening = 30, 105, 15
      corners(:, 1) = [0.35_dp, 0.2_dp]
      corners(:, 2) = corners(:, 1) + side * [cos(5 * degree), sin(5 * degree)]
      corners(:, 3) = corners(:, 1) + side * [cos((5 + opening) * degree), sin((5 + opening) * degree)]
      call check(inlay_curve_create_polyline(corners, wedge, closed=.true.))

      ! The check is optional: it lists the cells that the theory does not cover.
      call check(inlay_mesh_check_conforming(mesh, wedge, cells, conditions, sizes))
      n_breaches = size(cells)

      if (opening == 30) then
        call check(inlay_mesh_conform_curve(mesh, wedge, tag, options))
      else
        call check(inlay_mesh_move_curve(mesh, wedge, tag))
      end if
      call inlay_curve_destroy(wedge)

      call check(inlay_mesh_get_report_real(mesh, "worst_quality", quality))
      call check(inlay_mesh_get_vertices(mesh, xy))
      call check(inlay_mesh_get_triangles(mesh, triangles))
      call check(inlay_mesh_get_region_triangles(mesh, inside, cells))
      area = area_of(xy, triangles(:, cells))
      print "(i3, a, i0, a, f4.2, a, i0)", opening, " degrees: ", size(cells), &
          " cells inside, worst quality ", quality, ", breaches ", n_breaches

      if (any(triangles /= background)) error stop "the connectivity has changed"
      if (abs(area - side**2 * sin(opening * degree) / 2) > 1e-12_dp) error stop "the area is wrong"
      if (quality < 0.7_dp) error stop "a cell is poor"
    end do

    call inlay_options_destroy(options)
    call inlay_mesh_destroy(mesh)
  end subroutine

  function area_of(xy, triangles) result(area)
    real(dp), intent(in) :: xy(:, :)
    integer, intent(in) :: triangles(:, :)
    real(dp) :: area, u(2), v(2)
    integer :: t

    area = 0
    do t = 1, size(triangles, 2)
      u = xy(:, triangles(2, t)) - xy(:, triangles(1, t))
      v = xy(:, triangles(3, t)) - xy(:, triangles(1, t))
      area = area + (u(1) * v(2) - u(2) * v(1)) / 2
    end do
  end function

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write (error_unit, "(2a)") "inlay: ", inlay_last_error()
    error stop 1
  end subroutine

end program
