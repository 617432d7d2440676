! Inlay over MPI. Compile this file after inlay.f90, and inlay_mpi.c with your own MPI; see
! docs/mpi.md. It serves mpif.h and the modules mpi and mpi_f08 alike.
module inlay_mpi
  use, intrinsic :: iso_c_binding, only: c_int32_t, c_intptr_t
  use inlay, only: inlay_communicator
  implicit none
  private

  public :: inlay_mpi_create

  interface
    subroutine raw_create(comm, handle, status) bind(c, name="inlay_f77_mpi_create_")
      import
      integer(c_int32_t), intent(in) :: comm
      integer(c_intptr_t), intent(inout) :: handle
      integer(c_int32_t), intent(out) :: status
    end subroutine
  end interface

contains

  !> Creates a communicator of the ranks of `comm`, all of which make this call. With mpi_f08, give
  !> `comm%mpi_val`. It works on a duplicate, so Inlay's messages never meet the host's. All ranks
  !> free it with inlay_communicator_destroy.
  function inlay_mpi_create(comm, communicator) result(status)
    integer, intent(in) :: comm
    type(inlay_communicator), intent(inout) :: communicator
    integer :: status
    integer(c_int32_t) :: status_c
    call raw_create(int(comm, c_int32_t), communicator%handle, status_c)
    status = status_c
  end function

end module
