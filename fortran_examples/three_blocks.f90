! Three structured blocks that meet in a T junction, over a wall with a fixed boundary layer.
!
!     +--------+-----------+
!     |  left  |   right   |      Each block meshes its own four sides and is filled by
!     +--------T-----------+      transfinite interpolation. The program checks that they
!     |       lower        |      match, and draws three_blocks.svg.
!     +-------wall---------+
program three_blocks
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use inlay
  implicit none

  type :: side
    real(dp), allocatable :: s(:), xy(:,:)  ! arc lengths and points
  end type

  integer, parameter :: along = 49, across = 19, upper = 9, layers = 6
  real(dp), parameter :: wall_spacing = 0.004_dp, growth = 1.3_dp, top = 1.3_dp
  real(dp), parameter :: wall_xy(2,5) = reshape([0, 0, 80, 6, 150, 16, 220, 6, 300, 0], [2, 5]) / 100.0_dp
  real(dp), parameter :: shared_xy(2,3) = reshape([0, 60, 150, 72, 300, 60], [2, 3]) / 100.0_dp

  type(inlay_curve) :: wall, shared, backwards
  type(inlay_constraints) :: constraints
  type(side) :: base, inlet, outlet
  real(dp), allocatable :: lower(:,:,:), left(:,:,:), right(:,:,:)
  integer, allocatable :: mapping(:)
  real(dp) :: length, gap
  integer :: junction, svg

  ! The junction is a hardpoint, and its vertex decides the widths of the upper blocks.
  call check(inlay_curve_create_spline(shared_xy, shared))
  call check(inlay_curve_get_length(shared, length))
  call check(inlay_constraints_create_on_curve(shared, constraints))
  call check(inlay_constraints_add_points(constraints, reshape([1.2_dp, 0.7_dp], [2, 1])))
  call solve(constraints, length, [0.12_dp, 0.08_dp], along, base, mapping)
  call inlay_constraints_destroy(constraints)
  junction = mapping(2)

  call check(inlay_curve_create_spline(wall_xy, wall))
  call check(inlay_curve_create_reversed(shared, backwards))
  inlet = from_wall(wall_xy(:,1), shared_xy(:,1))
  outlet = from_wall(wall_xy(:,5), shared_xy(:,3))
  call fill(lower, copied(wall, base%s, .false.), outlet, copied(backwards, base%s, .true.), &
      straight(shared_xy(:,1), wall_xy(:,1), inlet%s, .true.))
  call fill_upper(left, 1, junction)
  call fill_upper(right, junction, along)
  call inlay_curve_destroy(wall)
  call inlay_curve_destroy(shared)
  call inlay_curve_destroy(backwards)

  gap = max(maxval(norm2(left(:,:,1) - lower(:,:junction,across), 1)), &
      maxval(norm2(right(:,:,1) - lower(:,junction:,across), 1)), &
      maxval(norm2(left(:,junction,:) - right(:,1,:), 1)))
  print '(a,i0,a,i0,a,es8.1)', 'the junction is vertex ', junction, ' of ', along, &
      '; the blocks match to', gap
  if (gap > 1e-8_dp) error stop 'the blocks do not match'
  if (any(abs(norm2(lower(:,[1, along],2) - lower(:,[1, along],1), 1) - wall_spacing) > 1e-12_dp)) &
      error stop 'the wall spacing is not kept'

  open(newunit=svg, file='three_blocks.svg', status='replace', action='write')
  write(svg, '(a)') "<svg xmlns='http://www.w3.org/2000/svg' width='930' height='420'", &
      "viewBox='-0.05 -1.35 3.1 1.4' stroke='#333' stroke-width='0.0015'>"
  call draw(lower, '#dbe9f6')
  call draw(left, '#fde8c8')
  call draw(right, '#dcf0d8')
  write(svg, '(a)') '</svg>'
  close(svg)
  deallocate(lower, left, right, mapping)

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write(error_unit, '(a)') inlay_last_error()
    error stop 1
  end subroutine

  ! Meshes a curve in the proportions of the arc lengths from another.
  type(side) function copied(curve, source, is_reversed)
    type(inlay_curve), intent(in) :: curve
    real(dp), intent(in) :: source(:)
    logical, intent(in) :: is_reversed
    real(dp) :: length
    call check(inlay_curve_get_length(curve, length))
    call check(inlay_proposal_fill_copy(0.0_dp, length, source, is_reversed, size(source), copied%s))
    call check(inlay_curve_get_points(curve, copied%s, copied%xy))
  end function

  type(side) function straight(from, to, source, is_reversed)
    real(dp), intent(in) :: from(2), to(2), source(:)
    logical, intent(in) :: is_reversed
    type(inlay_curve) :: line
    call check(inlay_curve_create_polyline(reshape([from, to], [2, 2]), line))
    straight = copied(line, source, is_reversed)
    call inlay_curve_destroy(line)
  end function

  ! The smooth solution near a tanh proposal, and the vertex of each hardpoint.
  subroutine solve(constraints, length, spacings, n, made, mapping)
    type(inlay_constraints), intent(in) :: constraints
    real(dp), intent(in) :: length, spacings(2)
    integer, intent(in) :: n
    type(side), intent(out) :: made
    integer, allocatable, intent(out) :: mapping(:)
    type(inlay_options) :: options
    type(inlay_distribution) :: solution
    real(dp), allocatable :: proposed(:)
    call check(inlay_options_create(options))
    call check(inlay_options_set_text(options, 'rescaling', 'cubic'))
    call check(inlay_proposal_fill_tanh(0.0_dp, length, spacings(1), spacings(2), n, proposed))
    call check(inlay_constraints_solve(constraints, INLAY_FIT_SMOOTH, proposed, solution, options))
    call check(inlay_distribution_get_values(solution, made%s))
    call check(inlay_distribution_get_points(solution, made%xy))
    call check(inlay_distribution_get_mapping(solution, mapping))
    call inlay_distribution_destroy(solution)
    call inlay_options_destroy(options)
  end subroutine

  ! A straight side that starts with the boundary layer.
  type(side) function from_wall(foot, head)
    real(dp), intent(in) :: foot(2), head(2)
    type(inlay_curve) :: line
    type(inlay_constraints) :: constraints
    integer, allocatable :: mapping(:)
    integer :: k
    call check(inlay_curve_create_polyline(reshape([foot, head], [2, 2]), line))
    call check(inlay_constraints_create_on_curve(line, constraints))
    call check(inlay_constraints_fix_values(constraints, &
        [(wall_spacing * (growth**k - 1) / (growth - 1), k = 0, layers)]))
    call solve(constraints, norm2(head - foot), [wall_spacing, 0.06_dp], across, from_wall, mapping)
    call inlay_constraints_destroy(constraints)
    call inlay_curve_destroy(line)
  end function

  ! Transfinite interpolation, with sides that run counterclockwise around the block.
  subroutine fill(xy, south, east, north, west)
    real(dp), allocatable, intent(out) :: xy(:,:,:)
    type(side), intent(in) :: south, east, north, west
    real(dp) :: u, v
    integer :: i, j, m, n
    m = size(south%s)
    n = size(east%s)
    allocate(xy(2, m, n))
    do j = 1, n
      do i = 1, m
        u = south%s(i) / south%s(m)
        v = east%s(j) / east%s(n)
        xy(:,i,j) = (1 - v) * (south%xy(:,i) - (1 - u) * south%xy(:,1) - u * south%xy(:,m)) &
            + v * (north%xy(:,m+1-i) - (1 - u) * north%xy(:,m) - u * north%xy(:,1)) &
            + (1 - u) * west%xy(:,n+1-j) + u * east%xy(:,j)
      end do
    end do
  end subroutine

  ! An upper block, on the vertices from first to last of the shared curve.
  subroutine fill_upper(xy, first, last)
    real(dp), allocatable, intent(out) :: xy(:,:,:)
    integer, intent(in) :: first, last
    type(inlay_curve) :: part
    real(dp), allocatable :: rising(:)
    call check(inlay_proposal_fill_ratio(0.0_dp, 1.0_dp, 1.1_dp, upper, rising))
    call check(inlay_curve_create_part(shared, base%s(first), base%s(last), part))
    associate (s => base%s(first:last), a => base%xy(:,first), b => base%xy(:,last))
      call fill(xy, copied(part, s, .false.), straight(b, [b(1), top], rising, .false.), &
          straight([b(1), top], [a(1), top], s, .true.), straight([a(1), top], a, rising, .true.))
    end associate
    call inlay_curve_destroy(part)
  end subroutine

  ! Draws the cells of a block, and checks that none is inverted.
  subroutine draw(xy, colour)
    real(dp), intent(in) :: xy(:,:,:)
    character(*), intent(in) :: colour
    real(dp) :: cell(2,4), p(2), q(2)
    integer :: i, j, k
    do j = 1, size(xy, 3) - 1
      do i = 1, size(xy, 2) - 1
        cell = reshape([xy(:,i,j), xy(:,i+1,j), xy(:,i+1,j+1), xy(:,i,j+1)], [2, 4])
        p = cell(:,3) - cell(:,1)
        q = cell(:,4) - cell(:,2)
        if (p(1) * q(2) <= p(2) * q(1)) error stop 'a cell is inverted'
        write(svg, '(3a,8f8.4,a)') "<path fill='", colour, "' d='M", &
            (cell(1,k), -cell(2,k), k = 1, 4), "z'/>"
      end do
    end do
  end subroutine
end program
