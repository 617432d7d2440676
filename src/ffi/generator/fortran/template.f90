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

@constants@

  abstract interface
@callback_interfaces@
  end interface

  ! What the context of a C callback points to.
  type :: callbacks
@callback_slots@
  end type

@handles@
@names@

  interface
    pure function raw_length(text) bind(c, name="strlen") result(length)
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: length
    end function
@c_interfaces@
  end interface

contains

@procedures@
  ! The helpers below do nothing once status is an error, so that a call checks it only once.

@helpers@
end module
