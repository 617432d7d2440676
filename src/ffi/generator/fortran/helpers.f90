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
