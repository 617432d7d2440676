! Fits the mesh to the zero contour of a level set, while two drops grow, merge and reach a wall.
program merging_drops
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use inlay
  implicit none

  call run()

contains

  subroutine run()
    integer, parameter :: front_tag = 9, liquid = 1
    real(dp), allocatable :: xy(:, :)
    integer, allocatable :: regions(:), sides(:, :)
    type(inlay_mesh) :: mesh, drops
    type(inlay_curve) :: front
    type(inlay_options) :: options
    real(dp) :: radius, area
    integer :: step, none

    call check(inlay_mesh_create_rectangle(0.0_dp, 0.0_dp, 1.0_dp, 1.0_dp, 0.02_dp, &
        INLAY_PATTERN_EQUILATERAL, mesh))
    call check(inlay_options_create(options))
    call check(inlay_options_set_integer(options, "level_set_smoothing", 2))
    call check(inlay_options_set_integer(options, "close_level_set", 1))
    call check(inlay_options_set_integer(options, "inside_region", liquid))

    do step = 0, 10
      radius = 0.1_dp + 0.021_dp * step
      call check(inlay_mesh_get_vertices(mesh, xy))
      call check(inlay_curve_create_from_level_set(mesh, distance(xy) - radius, 0.0_dp, front, &
          options=options))
      if (step == 0) then
        call check(inlay_mesh_insert_curve(mesh, front, front_tag, options))
      else
        call check(inlay_mesh_move_curve(mesh, front, front_tag))
      end if
      call inlay_curve_destroy(front)

      ! The level set is negative on the left of the front.
      call check(inlay_mesh_get_regions(mesh, regions))
      call check(inlay_mesh_get_curve_sides(mesh, front_tag, sides))
      if (any(regions(sides(1, :)) /= liquid)) error stop "the liquid is not on the left"

      call check(inlay_mesh_extract_region(mesh, liquid, drops))
      call check(inlay_mesh_get_quality(drops, "area", area, none))
      call inlay_mesh_destroy(drops)
      print "(a, f5.3, a, f6.4)", "radius ", radius, ", area of liquid ", area
      if (radius < 0.19_dp .and. abs(area / (2 * acos(-1.0_dp) * radius**2) - 1) > 0.03_dp) &
          error stop "the separate drops have the wrong area"
    end do
    call inlay_options_destroy(options)
    call inlay_mesh_destroy(mesh)
  end subroutine

  ! From each point to the nearer centre.
  function distance(xy)
    real(dp), intent(in) :: xy(:, :)
    real(dp) :: distance(size(xy, 2))
    distance = min(hypot(xy(1, :) - 0.27_dp, xy(2, :) - 0.5_dp), &
        hypot(xy(1, :) - 0.65_dp, xy(2, :) - 0.5_dp))
  end function

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write (error_unit, "(2a)") "inlay: ", inlay_last_error()
    error stop 1
  end subroutine

end program
