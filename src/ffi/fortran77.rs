//! C calls for fixed-form Fortran.
