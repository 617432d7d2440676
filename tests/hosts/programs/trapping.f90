! Prints the workload's hash from a Fortran host, which is built with -ffpe-trap.
program trapping
  use, intrinsic :: iso_c_binding
  use, intrinsic :: ieee_exceptions
  implicit none
  interface
    integer(c_int64_t) function digest(id) bind(c)
      import
      integer(c_int), value :: id
    end function
  end interface
  integer(c_int64_t) :: hash
  logical :: halts(size(ieee_usual))

  hash = digest(0_c_int)
  call ieee_get_halting_mode(ieee_usual, halts)
  if (.not. all(halts)) error stop "the traps are off"
  print "(i0)", hash
end program
