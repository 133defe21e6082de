# The oracle computes in GMP's exact rationals, which a cross-compiler may lack.
find_library(GMP_LIBRARY gmp)
if(CMAKE_CROSSCOMPILING AND NOT GMP_LIBRARY)
  message(WARNING "The geometry's tests are not built: there is no GMP for the target")
  return()
endif()
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
equilasso_add_tests(geometry_tests FOLDERS . LIBRARIES ${GMPXX_LIBRARY} ${GMP_LIBRARY})
