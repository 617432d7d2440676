! Moves a bubble across a mesh that is divided among MPI ranks. Each rank patches its own arrays,
! carries a density along, and fills its ghost cells from their owners.
program mpi_bubble
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64, error_unit
  use mpi
  use inlay
  use inlay_mpi
  implicit none

  integer, parameter :: n = 32, room = 4 * n**2, steps = 40, tag = 7, gas = 1
  real(dp), parameter :: radius = 0.17_dp, pi = acos(-1.0_dp)

  ! The solver's arrays on this rank.
  integer :: rank, n_ranks, n_vertices = 0, n_triangles = 0, ierror
  integer, save :: triangles(3, room), regions(room) = 0
  integer(int64), save :: vertex_ids(room), triangle_ids(room)
  real(dp), save :: xy(2, room), density(room)

  call mpi_init(ierror)
  call mpi_comm_rank(mpi_comm_world, rank, ierror)
  call mpi_comm_size(mpi_comm_world, n_ranks, ierror)
  call make_part()
  call run()
  call mpi_finalize(ierror)

contains

  subroutine run()
    type(inlay_communicator) :: world
    type(inlay_part) :: part
    type(inlay_part_change) :: change
    type(inlay_options) :: options
    type(inlay_curve) :: bubble
    real(dp) :: mass, drift, angle, least, volume, x
    integer :: step

    call check(inlay_mpi_create(mpi_comm_world, world))
    call check(inlay_part_create(world, xy(:, :n_vertices), vertex_ids(:n_vertices), &
        triangles(:, :n_triangles), triangle_ids(:n_triangles), part))
    call check(inlay_options_create(options))
    call check(inlay_options_set_integer(options, "inside_region", gas))
    call check(inlay_options_set_integer(options, "transfer_order", 2))
    mass = integral(density)
    drift = 0
    least = 60
    do step = 0, steps
      x = 0.25_dp + 0.5_dp * step / steps
      call check(inlay_curve_create_arc(x, 0.3_dp + 0.4_dp * x, radius, 0.0_dp, 2 * pi, bubble))
      if (step == 0) call check(inlay_part_insert_curve(part, world, bubble, tag, change, options))
      if (step > 0) call check(inlay_part_move_curve(part, world, bubble, tag, change))
      call patch_arrays(change)
      call check(inlay_part_change_transfer_cell_field(change, world, density, options))
      call fill_ghosts(part)
      call inlay_part_change_destroy(change)
      call inlay_curve_destroy(bubble)
      call check(inlay_part_get_report_real(part, "min_angle_after", angle))
      least = min(least, angle)
      drift = max(drift, abs(integral(density) / mass - 1))
    end do
    volume = integral(merge(1.0_dp, 0.0_dp, regions == gas)) / (pi * radius**2)
    call inlay_options_destroy(options)
    call inlay_part_destroy(part)
    call inlay_communicator_destroy(world)

    if (rank == 0) print "(a, i0, a, i0, a, f4.1, a, es7.1, a, f5.3)", "Fortran: ", n_ranks, &
        " ranks, ", steps, " steps, smallest angle ", least, ", mass kept to ", drift, &
        ", bubble's area over the circle's ", volume
    if (least < 30 .or. drift > 1e-12_dp .or. abs(volume - 1) > 0.01_dp) error stop "poor results"
  end subroutine

  ! Rewrites just the slots that differ.
  subroutine patch_arrays(change)
    type(inlay_part_change), intent(in) :: change
    integer, allocatable :: slots(:), corners(:, :), new_regions(:)
    integer(int64), allocatable :: ids(:)
    real(dp), allocatable :: places(:, :)

    call check(inlay_part_change_get_counts(change, new_vertices=n_vertices, &
        new_triangles=n_triangles))
    call check(inlay_part_change_get_vertices(change, slots, ids, places))
    vertex_ids(slots) = ids
    xy(:, slots) = places
    call check(inlay_part_change_get_triangles(change, slots, ids, corners, new_regions))
    triangle_ids(slots) = ids
    triangles(:, slots) = corners
    regions(slots) = new_regions
  end subroutine

  ! Puts the ghosts' densities after the rank's own. Both lists are sorted by rank and global id,
  ! so what one rank sends is in the order that the other expects.
  subroutine fill_ghosts(part)
    type(inlay_part), intent(in) :: part
    integer, allocatable :: exports(:), targets(:), owners(:)
    integer :: sent(n_ranks), received(n_ranks), k

    call check(inlay_part_get_exports(part, exports, targets))
    call check(inlay_part_get_ghosts(part, ranks=owners))
    sent = [(count(targets == k), k = 0, n_ranks - 1)]
    received = [(count(owners == k), k = 0, n_ranks - 1)]
    call mpi_alltoallv(density(exports), sent, [(sum(sent(:k)), k = 0, n_ranks - 1)], &
        mpi_double_precision, density(n_triangles + 1:), received, &
        [(sum(received(:k)), k = 0, n_ranks - 1)], mpi_double_precision, mpi_comm_world, ierror)
  end subroutine

  ! The integral of a cell field over all ranks.
  function integral(field) result(total)
    real(dp), intent(in) :: field(:)
    real(dp) :: total, own, u(2), v(2)
    integer :: t

    own = 0
    do t = 1, n_triangles
      u = xy(:, triangles(2, t)) - xy(:, triangles(1, t))
      v = xy(:, triangles(3, t)) - xy(:, triangles(1, t))
      own = own + field(t) * (u(1) * v(2) - u(2) * v(1)) / 2
    end do
    call mpi_allreduce(own, total, 1, mpi_double_precision, mpi_sum, mpi_comm_world, ierror)
  end function

  ! The unit square in right triangles, of which each rank has a slanted strip.
  subroutine make_part()
    integer :: local(0:(n + 1)**2), corners(3), t, k, column, row

    local = 0
    do t = 0, 2 * n**2 - 1
      column = mod(t / 2, n)
      row = t / 2 / n
      if ((3 * column + row + mod(t, 3)) * n_ranks / (4 * n) /= rank) cycle
      corners = row * (n + 1) + column + merge([0, 1, n + 2], [0, n + 2, n + 1], mod(t, 2) == 0)
      do k = 1, 3
        if (local(corners(k)) > 0) cycle
        n_vertices = n_vertices + 1
        local(corners(k)) = n_vertices
        vertex_ids(n_vertices) = corners(k)
        xy(:, n_vertices) = real([mod(corners(k), n + 1), corners(k) / (n + 1)], dp) / n
      end do
      n_triangles = n_triangles + 1
      triangles(:, n_triangles) = local(corners)
      triangle_ids(n_triangles) = t
      density(n_triangles) = 1 + real(column * row, dp) / n**2
    end do
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write (error_unit, "(2a)") "inlay: ", inlay_last_error()
    call mpi_abort(mpi_comm_world, 1, ierror)
  end subroutine

end program
