! Writes the Fortran samples into the current folder, which must have a folder called clawpack.
program make
  implicit none
  integer, parameter :: cells = 5
  double precision :: t, x
  integer :: i, n
  character(4) :: frame
  open (1, file='fortran-list.dat')
  open (2, file='fortran-d.dat')
  write (1, *) 'Closed loop with a fixed inlet, run 1'
  write (1, *) 't', ' ', 'x', ' ', 'rho'
  do n = 0, 2
    t = max(5d0*n, 1d-120)
    write (frame, '(i4.4)') n
    do i = 0, 3
      write (1, *) t, i/3d0, density(i/3d0, (i/3d0)**2)
      write (2, '(3d22.14)') t, i/3d0, density(i/3d0, (i/3d0)**2)
    end do
    write (2, *)
    open (3, file='clawpack/fort.t'//frame)
    write (3, '(e26.16, a / (i5, 17x, a))') 5d0*n, '    time', 1, 'meqn', 1, 'ngrids', 0, 'maux', 1, 'ndim'
    open (4, file='clawpack/fort.q'//frame)
    write (4, '(i5, 17x, a)') 1, 'grid_number', 1, 'AMR_level', cells, 'mx'
    write (4, '(e18.8, 4x, a)') 0d0, 'xlow', 1d0/cells, 'dx'
    write (4, *)
    do i = 1, cells
      x = (i - 0.5d0)/cells
      write (4, '(e16.8)') density(x, x**2 + 1d0/(12*cells**2))
    end do
    close (3)
    close (4)
  end do
contains
  double precision function density(place, square)
    double precision, intent(in) :: place, square
    density = 0.7d0 + 0.3d0*exp(-0.12d0*t)*(square + place*(exp(0.1d0*t) - 1))
  end function
end program
