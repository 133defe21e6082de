find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
equilasso_add_tests(geometry_tests FOLDERS . LIBRARIES ${GMPXX_LIBRARY} ${GMP_LIBRARY})
