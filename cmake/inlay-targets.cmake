# The targets, which are the same from an installed package and from the source:
#
#   inlay::inlay           the shared library, for C, C++ and Fortran 77
#   inlay::static          the static library
#   inlay::fortran         the module, compiled by this project's compiler, and the shared library
#   inlay::fortran_static  the module and the static library
#
# The last two exist if Fortran is enabled. They are aliases of inlay_fortran and
# inlay_fortran_static, which take options such as -fdefault-integer-8.

function(inlay_add_targets libraries headers version)
  if(NOT TARGET inlay::inlay)
    string(REGEX MATCH "^[0-9]+" major "${version}")
    add_library(inlay::inlay SHARED IMPORTED GLOBAL)
    set_target_properties(inlay::inlay PROPERTIES
      IMPORTED_LOCATION "${libraries}/libinlay.so.${version}"
      IMPORTED_SONAME "libinlay.so.${major}"
      INTERFACE_INCLUDE_DIRECTORIES "${headers}")
    # By name, since FindThreads fails in a project without C.
    add_library(inlay::static STATIC IMPORTED GLOBAL)
    set_target_properties(inlay::static PROPERTIES
      IMPORTED_LOCATION "${libraries}/libinlay.a"
      INTERFACE_LINK_LIBRARIES "pthread;dl;m"
      INTERFACE_INCLUDE_DIRECTORIES "${headers}")
  endif()
  if(CMAKE_Fortran_COMPILER_LOADED AND NOT TARGET inlay::fortran)
    inlay_add_module(fortran inlay::inlay "${headers}")
    inlay_add_module(fortran_static inlay::static "${headers}")
  endif()
endfunction()

function(inlay_add_module name library headers)
  set(modules "${CMAKE_CURRENT_BINARY_DIR}/inlay_${name}_modules")
  file(MAKE_DIRECTORY "${modules}")
  add_library(inlay_${name} STATIC EXCLUDE_FROM_ALL "${headers}/inlay.f90")
  set_target_properties(inlay_${name} PROPERTIES
    Fortran_MODULE_DIRECTORY "${modules}"
    Fortran_FORMAT FREE
    POSITION_INDEPENDENT_CODE ON)
  target_include_directories(inlay_${name} INTERFACE "$<BUILD_INTERFACE:${modules}>")
  target_link_libraries(inlay_${name} PUBLIC ${library})
  add_library(inlay::${name} ALIAS inlay_${name})
endfunction()
