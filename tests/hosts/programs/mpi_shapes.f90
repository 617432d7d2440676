! The module checks shapes before the library sees a call. The other rank must still hear of it.
program mpi_shapes
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use mpi_f08
  use inlay
  use inlay_mpi
  implicit none

  real(dp), parameter :: xy(2, 3) = reshape([0, 0, 1, 0, 0, 1], [2, 3])
  integer(int64), parameter :: ids(3) = [1, 2, 3]
  integer, parameter :: triangles(3, 1) = reshape([1, 2, 3], [3, 1])
  type(inlay_communicator) :: world
  type(inlay_part) :: part
  integer :: rank, status, n

  if (inlay_mpi_create(0, world) /= INLAY_ERROR_ARGUMENT) error stop "MPI is not running yet"
  call mpi_init()
  call mpi_comm_rank(mpi_comm_world, rank)
  if (inlay_mpi_create(mpi_comm_world%mpi_val, world) /= INLAY_OK) error stop "no communicator"
  n = 1 - rank
  status = inlay_part_create(world, xy, ids(:3 - rank), triangles(:, :n), ids(:n), part)
  if (status /= INLAY_ERROR_ARGUMENT) error stop "the wrong status"
  if (index(inlay_last_error(), "rank 1: vertex_ids") /= 1) error stop "the wrong message"
  status = inlay_part_create(world, xy(:, :3 * n), ids(:3 * n), triangles(:, :n), ids(:n), part)
  if (status /= INLAY_OK) error stop "an empty rank is refused"
  call inlay_part_destroy(part)
  call inlay_communicator_destroy(world)
  call mpi_finalize()
end program
