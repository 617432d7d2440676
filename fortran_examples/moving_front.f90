! Keeps the small cells of a mesh on a front that crosses it. The connectivity never changes.
module front
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none

  real(dp), parameter :: width = 0.05_dp
  real(dp) :: position = 0

contains

  elemental function distance(x, y)
    real(dp), intent(in) :: x, y
    real(dp) :: distance
    distance = x - position - 0.05_dp * sin(6 * y)
  end function

  ! Cells on the front get a fifth of the area of those far from it.
  function cell_sizes(xy, sizes) result(status)
    real(dp), intent(in) :: xy(:, :)
    real(dp), intent(out) :: sizes(:)
    integer :: status
    sizes = 1 - 0.8_dp / cosh(distance(xy(1, :), xy(2, :)) / width)**2
    status = 0
  end function

end module

program moving_front
  use, intrinsic :: iso_fortran_env, only: error_unit
  use front
  use inlay
  implicit none

  call run()

contains

  subroutine run()
    type(inlay_mesh) :: mesh
    real(dp), allocatable :: xy(:, :)
    real(dp) :: error, share
    integer :: step

    call check(inlay_mesh_create_rectangle(0.0_dp, 0.0_dp, 1.0_dp, 1.0_dp, 0.025_dp, &
        INLAY_PATTERN_EQUILATERAL, mesh))
    do step = 0, 10
      position = 0.3_dp + 0.04_dp * step
      ! Areas are relative to those before the first call, so the front leaves no wake.
      call check(inlay_mesh_deform_to_sizes(mesh, cell_sizes))
      call check(inlay_mesh_get_vertices(mesh, xy))
      call check(inlay_mesh_get_report_real(mesh, "area_error_median", error))

      ! Of a uniform mesh, a tenth would lie this near the front.
      share = real(count(abs(distance(xy(1, :), xy(2, :))) < width), dp) / size(xy, 2)
      print "(a, f4.2, a, i0, a, f4.2, a)", "front at ", position, ": ", nint(100 * share), &
          "% of the vertices on it, area error ", 100 * error, "%"
      if (share < 0.2_dp .or. share > 0.3_dp) error stop "the mesh does not follow the front"
      if (error > 0.02_dp) error stop "the areas do not follow the sizes"
    end do
    call inlay_mesh_destroy(mesh)
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write (error_unit, "(2a)") "inlay: ", inlay_last_error()
    error stop 1
  end subroutine

end program
