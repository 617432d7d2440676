! Finite volumes for a crystal that grows in its melt, along a given path, and gives off heat.
!
! The solver keeps its own arrays. In each step it has Inlay move the interface, patches the arrays
! from the change, and conducts heat on a mesh in which every cell is of one material. Enthalpy is
! carried over conservatively; the solute, which jumps at the interface, is kept to its own side.
! Open crystal.pvd in ParaView to play the result.
program finite_volumes
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use inlay
  implicit none

  integer, parameter :: tag = 10, melt = 0, crystal = 1, steps = 100, steps_per_frame = 5
  real(dp), parameter :: conductivity(melt:crystal) = [0.002_dp, 0.02_dp]
  real(dp), parameter :: latent_heat(melt:crystal) = [1.0_dp, 0.0_dp]
  real(dp), parameter :: solubility(melt:crystal) = [1.0_dp, 0.2_dp]

  ! The solver's arrays have room to spare; n counts the cells in use.
  integer, parameter :: room = 10000
  integer :: n, triangles(3, room), neighbours(3, room), material(room)
  real(dp) :: xy(2, room), enthalpy(room), solute(room)

  type(inlay_mesh) :: mesh
  type(inlay_options) :: placing, conserving, separating
  real(dp) :: first_energy, drift
  integer :: step

  call start()
  first_energy = energy()
  call write_frame(0)
  do step = 1, steps
    call place_interface(real(step, dp) / steps)
    call patch()
    call conduct(1.0_dp / steps)
    if (mod(step, steps_per_frame) == 0) call write_frame(step / steps_per_frame)
  end do
  call write_series()

  drift = abs(energy() / first_energy - 1)
  print "(i0, a, i0, a, es8.1)", steps, " steps, ", n, " cells, relative drift of energy", drift
  if (drift > 1e-12_dp) error stop "energy was lost"
  if (any(abs(solute(:n) - solubility(material(:n))) > 0)) error stop "the solute was mixed"
  call compare_with_mesh()
  call inlay_options_destroy(placing)
  call inlay_options_destroy(conserving)
  call inlay_options_destroy(separating)
  call inlay_mesh_destroy(mesh)

contains

  subroutine start()
    real(dp), allocatable :: points(:, :)
    integer, allocatable :: rows(:, :), regions(:)
    type(inlay_change) :: change

    call check(inlay_options_create(placing))
    call check(inlay_options_set_integer(placing, "inside_region", crystal))
    call check(inlay_options_create(conserving))
    call check(inlay_options_set_integer(conserving, "transfer_order", 2))
    call check(inlay_options_create(separating))
    call check(inlay_options_set_integer(separating, "same_side", 1))

    call check(inlay_mesh_create_rectangle(0.0_dp, 0.0_dp, 1.0_dp, 1.0_dp, 0.02_dp, &
        INLAY_PATTERN_EQUILATERAL, mesh))
    call place_interface(0.0_dp)
    ! The whole mesh is read just once, so this first change is of no use.
    call check(inlay_mesh_take_change(mesh, change))
    call inlay_change_destroy(change)
    call check(inlay_mesh_get_vertices(mesh, points))
    xy(:, :size(points, 2)) = points
    call check(inlay_mesh_get_triangles(mesh, rows))
    n = size(rows, 2)
    triangles(:, :n) = rows
    call check(inlay_mesh_get_neighbours(mesh, rows))
    neighbours(:, :n) = rows
    call check(inlay_mesh_get_regions(mesh, regions))
    material(:n) = regions
    enthalpy(:n) = latent_heat(regions)
    solute(:n) = solubility(regions)
  end subroutine

  ! The crystal starts round, and grows five arms.
  subroutine place_interface(time)
    real(dp), intent(in) :: time
    real(dp) :: points(2, 60), angle, radius
    type(inlay_curve) :: curve
    integer :: k

    do k = 1, size(points, 2)
      angle = 2 * acos(-1.0_dp) * k / size(points, 2)
      radius = 0.08_dp + time * (0.22_dp + 0.08_dp * time * cos(5 * angle))
      points(:, k) = 0.5_dp + radius * [cos(angle), sin(angle)]
    end do
    call check(inlay_curve_create_spline(points, curve, closed=.true.))
    if (time > 0) then
      call check(inlay_mesh_move_curve(mesh, curve, tag))
    else
      call check(inlay_mesh_insert_curve(mesh, curve, tag, placing))
    end if
    call inlay_curve_destroy(curve)
  end subroutine

  ! Costs as much as the interface, whatever the size of the mesh.
  subroutine patch()
    real(dp), allocatable :: points(:, :)
    integer, allocatable :: slots(:), rows(:, :), regions(:)
    type(inlay_change) :: change

    call check(inlay_mesh_take_change(mesh, change))
    call check(inlay_change_transfer_cell_field(change, enthalpy, conserving))
    call check(inlay_change_transfer_cell_field(change, solute, separating))
    call check(inlay_change_get_counts(change, new_triangles=n))
    call check(inlay_change_get_vertices(change, slots, points))
    xy(:, slots) = points
    call check(inlay_change_get_triangles(change, slots, rows))
    triangles(:, slots) = rows
    call check(inlay_change_get_regions(change, slots, regions))
    material(slots) = regions
    call check(inlay_change_get_neighbours(change, slots, rows))
    neighbours(:, slots) = rows
    call inlay_change_destroy(change)
  end subroutine

  ! Explicit steps with two-point fluxes, which suit nearly equilateral cells. The walls insulate.
  subroutine conduct(duration)
    real(dp), intent(in) :: duration
    real(dp) :: area(n), conductance(3, n), t(n), length
    integer :: cell, side, other, substeps, k

    area = areas()
    conductance = 0
    do cell = 1, n
      do side = 1, 3
        other = neighbours(side, cell)
        if (other == 0) cycle
        ! A centroid lies 2/3 area / length from a side; the two halves resist in series.
        length = norm2(xy(:, triangles(mod(side, 3) + 1, cell)) - xy(:, triangles(side, cell)))
        conductance(side, cell) = 1.5_dp * length**2 / (area(cell) / conductivity(material(cell)) &
            + area(other) / conductivity(material(other)))
      end do
    end do
    substeps = ceiling(duration * maxval(sum(conductance, dim=1) / area))
    do k = 1, substeps
      t = temperature()
      do cell = 1, n
        do side = 1, 3
          other = max(1, neighbours(side, cell))
          enthalpy(cell) = enthalpy(cell) &
              + duration / substeps * conductance(side, cell) * (t(other) - t(cell)) / area(cell)
        end do
      end do
    end do
  end subroutine

  function areas()
    real(dp) :: areas(n), u(2), v(2)
    integer :: cell

    do cell = 1, n
      u = xy(:, triangles(2, cell)) - xy(:, triangles(1, cell))
      v = xy(:, triangles(3, cell)) - xy(:, triangles(1, cell))
      areas(cell) = abs(u(1) * v(2) - u(2) * v(1)) / 2
    end do
  end function

  function temperature()
    real(dp) :: temperature(n)
    temperature = enthalpy(:n) - latent_heat(material(:n))
  end function

  real(dp) function energy()
    energy = sum(areas() * enthalpy(:n))
  end function

  subroutine write_frame(frame)
    integer, intent(in) :: frame
    type(inlay_file) :: file
    character(32) :: name

    write (name, "(a, i3.3, a)") "crystal_", frame, ".vtu"
    call check(inlay_file_create(file))
    call check(inlay_file_set_field(file, INLAY_FIELD_CELL, "temperature", temperature()))
    call check(inlay_file_set_field(file, INLAY_FIELD_CELL, "solute", solute(:n)))
    call check(inlay_file_write(file, mesh, trim(name)))
    call inlay_file_destroy(file)
  end subroutine

  subroutine write_series()
    integer :: unit, frame

    open (newunit=unit, file="crystal.pvd", status="replace")
    write (unit, "(a)") '<VTKFile type="Collection" version="0.1">', "<Collection>"
    do frame = 0, steps / steps_per_frame
      write (unit, "(a, f6.4, a, i3.3, a)") '<DataSet timestep="', &
          real(frame * steps_per_frame, dp) / steps, '" file="crystal_', frame, '.vtu"/>'
    end do
    write (unit, "(a)") "</Collection>", "</VTKFile>"
    close (unit)
  end subroutine

  subroutine compare_with_mesh()
    integer, allocatable :: rows(:, :)

    call check(inlay_mesh_get_triangles(mesh, rows))
    if (size(rows, 2) /= n) error stop "the count of cells is wrong"
    if (any(rows /= triangles(:, :n))) error stop "the patched triangles are wrong"
    call check(inlay_mesh_get_neighbours(mesh, rows))
    if (any(rows /= neighbours(:, :n))) error stop "the patched neighbours are wrong"
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == INLAY_OK) return
    write (error_unit, "(2a)") "inlay: ", inlay_last_error()
    error stop 1
  end subroutine

end program
