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

  !> The call succeeded.
  integer, parameter, public :: INLAY_OK = 0
  !> An argument or option is null, out of range or unknown.
  integer, parameter, public :: INLAY_ERROR_ARGUMENT = 1
  !> The mesh is malformed.
  integer, parameter, public :: INLAY_ERROR_MESH = 2
  !> The curve is malformed, or misses the mesh.
  integer, parameter, public :: INLAY_ERROR_CURVE = 3
  !> The request is well formed, but has no answer.
  integer, parameter, public :: INLAY_ERROR_INFEASIBLE = 4
  !> A limit on size, quality or memory would be broken.
  integer, parameter, public :: INLAY_ERROR_LIMIT = 5
  !> A file cannot be read or written.
  integer, parameter, public :: INLAY_ERROR_FILE = 6
  !> A callback failed or cancelled.
  integer, parameter, public :: INLAY_ERROR_CALLBACK = 7
  !> A fault in Inlay.
  integer, parameter, public :: INLAY_ERROR_INTERNAL = 8
  !> The error names no entity.
  integer, parameter, public :: INLAY_ENTITY_NONE = 0
  !> A vertex, in the mesh's index base.
  integer, parameter, public :: INLAY_ENTITY_VERTEX = 1
  !> A triangle, in the mesh's index base.
  integer, parameter, public :: INLAY_ENTITY_TRIANGLE = 2
  !> A row of a list of edges, in the mesh's index base.
  integer, parameter, public :: INLAY_ENTITY_EDGE = 3
  !> A point of a curve or a value of a list; the first is 1.
  integer, parameter, public :: INLAY_ENTITY_ITEM = 4
  !> A tag.
  integer, parameter, public :: INLAY_ENTITY_TAG = 5
  !> A line of a file; the first is 1.
  integer, parameter, public :: INLAY_ENTITY_LINE = 6

  abstract interface
    !> Told the fraction of a long call that is done. A status other than 0 cancels the call.
    function inlay_progress_function(fraction) result(status)
      import
      real(c_double), intent(in) :: fraction
      integer :: status
    end function
  end interface

  ! What the context of a C callback points to.
  type :: callbacks
    procedure(inlay_progress_function), pointer, nopass :: progress_function => null()
  end type

  !> Settings by key. Each call reads the ones that concern it.
  type, public :: inlay_options
    integer(c_intptr_t) :: handle = 0
    type(callbacks), pointer, private :: progress_function => null()
  end type

  public :: inlay_progress_function
  public :: inlay_options_create
  public :: inlay_options_set_real
  public :: inlay_options_set_integer
  public :: inlay_options_set_text
  public :: inlay_options_set_progress
  public :: inlay_options_destroy
  public :: inlay_last_error
  public :: inlay_version
  public :: inlay_error_get_entity
  public :: inlay_error_get_place
  public :: inlay_error_raise

  interface
    pure function raw_length(text) bind(c, name="strlen") result(length)
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: length
    end function
    function raw_options_create(options) bind(c, name="inlay_options_create") result(status)
      import
      integer(c_intptr_t), intent(inout) :: options
      integer(c_int32_t) :: status
    end function
    function raw_options_set_real(options, key, value) bind(c, name="inlay_options_set_real") &
        result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: key
      real(c_double), value :: value
      integer(c_int32_t) :: status
    end function
    function raw_options_set_integer(options, key, value) bind(c, &
        name="inlay_options_set_integer") result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: key
      integer(c_int32_t), value :: value
      integer(c_int32_t) :: status
    end function
    function raw_options_set_text(options, key, value) bind(c, name="inlay_options_set_text") &
        result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_ptr), value :: key
      type(c_ptr), value :: value
      integer(c_int32_t) :: status
    end function
    function raw_options_set_progress(options, progress, context) bind(c, &
        name="inlay_options_set_progress") result(status)
      import
      integer(c_intptr_t), value :: options
      type(c_funptr), value :: progress
      type(c_ptr), value :: context
      integer(c_int32_t) :: status
    end function
    subroutine raw_options_destroy(options) bind(c, name="inlay_options_destroy")
      import
      integer(c_intptr_t), value :: options
    end subroutine
    pure function raw_last_error() bind(c, name="inlay_last_error") result(text)
      import
      type(c_ptr) :: text
    end function
    pure function raw_version() bind(c, name="inlay_version") result(text)
      import
      type(c_ptr) :: text
    end function
    function raw_error_get_entity(kind, number) bind(c, name="inlay_error_get_entity") &
        result(status)
      import
      integer(c_int32_t), intent(inout) :: kind
      integer(c_int32_t), intent(inout) :: number
      integer(c_int32_t) :: status
    end function
    function raw_error_get_place(has_place, x, y) bind(c, name="inlay_error_get_place") &
        result(status)
      import
      integer(c_int32_t), intent(inout) :: has_place
      real(c_double), intent(inout) :: x
      real(c_double), intent(inout) :: y
      integer(c_int32_t) :: status
    end function
    function raw_error_raise(error, message) bind(c, name="inlay_error_raise") result(status)
      import
      integer(c_int32_t), value :: error
      type(c_ptr), value :: message
      integer(c_int32_t) :: status
    end function
  end interface

contains

  !> Creates options that hold the defaults.
  recursive function inlay_options_create(options) result(status)
    type(inlay_options), intent(inout) :: options
    integer :: status
    integer(c_intptr_t) :: out_c
    out_c = 0
    status = raw_options_create(out_c)
    if (status /= INLAY_OK) return
    options%handle = out_c
  end function

  !> Sets an option to a real number. An unknown key is refused with the nearest known one.
  recursive function inlay_options_set_real(options, key, value) result(status)
    type(inlay_options), intent(in) :: options
    character(*), intent(in) :: key
    real(c_double), intent(in) :: value
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    real(c_double) :: value_c
    options_c = options%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_c = value
    status = raw_options_set_real(options_c, key_p, value_c)
  end function

  !> Sets an option to a whole number, or a flag to 0 or 1.
  recursive function inlay_options_set_integer(options, key, value) result(status)
    type(inlay_options), intent(in) :: options
    character(*), intent(in) :: key
    integer, intent(in) :: value
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    integer(c_int32_t) :: value_c
    status = INLAY_OK
    options_c = options%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    call narrow(int(value, wide), value_c, "value", status)
    if (status /= INLAY_OK) return
    status = raw_options_set_integer(options_c, key_p, value_c)
  end function

  !> Sets an option to a word or a text.
  recursive function inlay_options_set_text(options, key, value) result(status)
    type(inlay_options), intent(in) :: options
    character(*), intent(in) :: key
    character(*), intent(in) :: value
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_ptr) :: key_p
    character(kind=c_char), allocatable, target :: key_c(:)
    type(c_ptr) :: value_p
    character(kind=c_char), allocatable, target :: value_c(:)
    options_c = options%handle
    key_p = c_null_ptr
    call lend_text(key, key_c, key_p)
    value_p = c_null_ptr
    call lend_text(value, value_c, value_p)
    status = raw_options_set_text(options_c, key_p, value_p)
  end function

  !> Sets the callback that long calls report to, or clears it with NULL. It runs only inside calls
  !> that are given these options, and must not use the mesh of that call.
  !> - `progress`: the callback.
  recursive function inlay_options_set_progress(options, progress) result(status)
    type(inlay_options), intent(inout) :: options
    procedure(inlay_progress_function), optional :: progress
    integer :: status
    integer(c_intptr_t) :: options_c
    type(c_funptr) :: progress_c
    type(callbacks), pointer :: held
    options_c = options%handle
    allocate(held)
    progress_c = c_null_funptr
    if (present(progress)) then
      held%progress_function => progress
      progress_c = c_funloc(relay_progress_function)
    end if
    status = raw_options_set_progress(options_c, progress_c, c_loc(held))
    if (status /= INLAY_OK) deallocate(held)
    if (status /= INLAY_OK) return
    if (associated(options%progress_function)) deallocate(options%progress_function)
    options%progress_function => held
  end function

  !> Frees the options and nulls the handle, which may be null already.
  impure elemental subroutine inlay_options_destroy(options)
    type(inlay_options), intent(inout) :: options
    call raw_options_destroy(options%handle)
    options%handle = 0
    if (associated(options%progress_function)) deallocate(options%progress_function)
  end subroutine

  !> The message of this thread's last failed call, or "". It lasts until the next failure.
  recursive function inlay_last_error() result(text)
    character(raw_length(raw_last_error())) :: text
    call read_text(raw_last_error(), text)
  end function

  !> The library's version, as "major.minor.patch".
  recursive function inlay_version() result(text)
    character(raw_length(raw_version())) :: text
    call read_text(raw_version(), text)
  end function

  !> The entity that this thread's last error names: an `INLAY_ENTITY_` constant, and its number.
  recursive function inlay_error_get_entity(kind, number) result(status)
    integer, intent(inout), optional :: kind
    integer, intent(inout), optional :: number
    integer :: status
    integer(c_int32_t) :: kind_c
    integer(c_int32_t) :: number_c
    kind_c = 0
    number_c = 0
    status = raw_error_get_entity(kind_c, number_c)
    if (status /= INLAY_OK) return
    if (present(kind)) kind = kind_c
    if (present(number)) number = number_c
  end function

  !> The place of this thread's last error. If it has none, all three outputs are 0.
  recursive function inlay_error_get_place(has_place, x, y) result(status)
    logical, intent(inout), optional :: has_place
    real(c_double), intent(inout), optional :: x
    real(c_double), intent(inout), optional :: y
    integer :: status
    integer(c_int32_t) :: has_place_c
    real(c_double) :: x_c
    real(c_double) :: y_c
    has_place_c = 0
    x_c = 0
    y_c = 0
    status = raw_error_get_place(has_place_c, x_c, y_c)
    if (status /= INLAY_OK) return
    if (present(has_place)) has_place = has_place_c /= 0
    if (present(x)) x = x_c
    if (present(y)) y = y_c
  end function

  !> Makes `message` this thread's last error, and returns `error`, an `INLAY_ERROR_` status.
  !> Bindings and other layers over Inlay report their own refusals with it.
  recursive function inlay_error_raise(error, message) result(status)
    integer, intent(in) :: error
    character(*), intent(in) :: message
    integer :: status
    integer(c_int32_t) :: error_c
    type(c_ptr) :: message_p
    character(kind=c_char), allocatable, target :: message_c(:)
    status = INLAY_OK
    call narrow(int(error, wide), error_c, "error", status)
    message_p = c_null_ptr
    call lend_text(message, message_c, message_p)
    if (status /= INLAY_OK) return
    status = raw_error_raise(error_c, message_p)
  end function

  recursive function relay_progress_function(context, fraction) bind(c, name="") result(status)
    type(c_ptr), value :: context
    real(c_double), value :: fraction
    integer(c_int32_t) :: status
    type(callbacks), pointer :: held
    call c_f_pointer(context, held)
    status = clamped(held%progress_function(fraction))
  end function

  ! The helpers below do nothing once status is an error, so that a call checks it only once.

  recursive subroutine refuse(error, message, status)
    integer, intent(in) :: error
    character(*), intent(in) :: message
    integer, intent(inout) :: status
    if (status == INLAY_OK) status = inlay_error_raise(error, message)
  end subroutine

  recursive subroutine narrow(value, narrowed, name, status)
    integer(wide), intent(in) :: value
    integer(c_int32_t), intent(out) :: narrowed
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    narrowed = 0
    if (value >= -1_wide - huge(narrowed) .and. value <= huge(narrowed)) then
      narrowed = int(value, c_int32_t)
    else
      call refuse(INLAY_ERROR_ARGUMENT, name // " is " // trim(decimal(value)) &
          // ", which does not fit 32 bits", status)
    end if
  end subroutine

  recursive subroutine expect_shape(found, needed, name, status)
    integer(wide), intent(in) :: found(:), needed(:)
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    if (all(found == max(needed, 0_wide))) return
    call refuse(INLAY_ERROR_ARGUMENT, name // " has the shape (" // trim(listed(found)) // "), but (" &
        // trim(listed(needed)) // ") is needed", status)
  end subroutine

  recursive subroutine expect_room(found, needed, name, status)
    integer(wide), intent(in) :: found, needed(:)
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    if (found >= product(needed)) return
    call refuse(INLAY_ERROR_ARGUMENT, name // " has " // trim(decimal(found)) // " values, but (" &
        // trim(listed(needed)) // ") are needed", status)
  end subroutine

  recursive subroutine expect_memory(failure, name, status)
    integer, intent(in) :: failure
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    if (failure /= 0) call refuse(INLAY_ERROR_LIMIT, "there is no memory for " // name, status)
  end subroutine

  ! Gives C the array itself if default integers have 32 bits, and a checked copy if not.
  recursive subroutine lend_integers(n, values, copy, address, name, status)
    integer(wide), intent(in) :: n
    integer, intent(in), target :: values(n)
    integer(c_int32_t), allocatable, intent(out), target :: copy(:)
    type(c_ptr), intent(inout) :: address
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    integer(wide) :: i
    integer :: failure
    if (status /= INLAY_OK .or. n == 0) return
    address = c_loc(values)
    if (kind(values) == c_int32_t) return
    allocate(copy(n), stat=failure)
    call expect_memory(failure, name, status)
    if (status /= INLAY_OK) return
    address = c_loc(copy)
    associate (item => "a value of " // name)
      do i = 1, n
        call narrow(int(values(i), wide), copy(i), item, status)
        if (status /= INLAY_OK) return
      end do
    end associate
  end subroutine

  recursive subroutine lend_flags(n, values, copy, address, name, status)
    integer(wide), intent(in) :: n
    logical, intent(in) :: values(n)
    integer(c_int32_t), allocatable, intent(out), target :: copy(:)
    type(c_ptr), intent(inout) :: address
    character(*), intent(in) :: name
    integer, intent(inout) :: status
    integer :: failure
    if (status /= INLAY_OK .or. n == 0) return
    allocate(copy(n), stat=failure)
    call expect_memory(failure, name, status)
    if (status /= INLAY_OK) return
    address = c_loc(copy)
    copy(:) = merge(1_c_int32_t, 0_c_int32_t, values)
  end subroutine

  recursive subroutine lend_text(text, copy, address)
    character(*), intent(in) :: text
    character(kind=c_char), allocatable, intent(out), target :: copy(:)
    type(c_ptr), intent(inout) :: address
    allocate(copy(len_trim(text) + 1))
    copy(:) = transfer(trim(text) // c_null_char, copy)
    address = c_loc(copy)
  end subroutine

  recursive subroutine take_integers(copy, values)
    integer(c_int32_t), intent(in) :: copy(:)
    integer, intent(inout) :: values(size(copy, 1, wide))
    values = copy
  end subroutine

  recursive subroutine take_flags(copy, values)
    integer(c_int32_t), intent(in) :: copy(:)
    logical, intent(inout) :: values(size(copy, 1, wide))
    values = copy /= 0
  end subroutine

  recursive subroutine read_text(address, text)
    type(c_ptr), intent(in) :: address
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(address, letters, [len(text)])
    do i = 1, len(text)
      text(i:i) = letters(i)
    end do
  end subroutine

  recursive subroutine take_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    integer(c_size_t) :: length
    length = 0
    if (c_associated(address)) length = raw_length(address)
    allocate(character(length) :: text)
    if (length > 0) call read_text(address, text)
  end subroutine

  ! A callback's status, which must not become 0 by losing its upper bits.
  pure function clamped(status)
    integer, intent(in) :: status
    integer(c_int32_t) :: clamped
    integer(wide), parameter :: most = huge(clamped)
    clamped = int(max(-most, min(most, int(status, wide))), c_int32_t)
  end function

  pure function decimal(value) result(text)
    integer(wide), intent(in) :: value
    character(20) :: text
    write (text, "(i0)") value
  end function

  pure function listed(values) result(text)
    integer(wide), intent(in) :: values(:)
    character(22 * size(values)) :: text
    write (text, "(*(i0, :, ', '))") values
  end function

end module
