# Debian 12 ships no CMake or pkg-config files for FLINT and MPFI, so the libraries are found by name.
find_package(Threads REQUIRED)
add_library(agnesi_dependencies INTERFACE)

# Further arguments are other names of the library.
function(agnesi_depend_on name header)
  find_path(AGNESI_${name}_INCLUDE ${header} REQUIRED)
  find_library(AGNESI_${name}_LIBRARY NAMES ${ARGN} ${name} REQUIRED)
  target_include_directories(agnesi_dependencies SYSTEM INTERFACE ${AGNESI_${name}_INCLUDE})
  target_link_libraries(agnesi_dependencies INTERFACE ${AGNESI_${name}_LIBRARY})
endfunction()

agnesi_depend_on(flint flint/flint.h)
# FLINT 3 holds these three.
if(NOT EXISTS ${AGNESI_flint_INCLUDE}/flint/qqbar.h)
  agnesi_depend_on(calcium calcium/qqbar.h)
  agnesi_depend_on(antic antic/nf_elem.h)
  agnesi_depend_on(arb arb.h flint-arb)
endif()
agnesi_depend_on(mpfi mpfi.h)
agnesi_depend_on(mpfr mpfr.h)
agnesi_depend_on(gmp gmp.h)
agnesi_depend_on(expat expat.h)
target_link_libraries(agnesi_dependencies INTERFACE Threads::Threads m)
