if(NOT TARGET equilasso_cli)
  return()
endif()

# Several Pythons may be installed, and the one that is needed has pytest and numpy.
find_package(Python3 COMPONENTS Interpreter)
set(python "")
foreach(candidate ${Python3_EXECUTABLE} /usr/bin/python3)
  execute_process(COMMAND ${candidate} -c "import numpy, pytest"
    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT failed)
    set(python ${candidate})
    break()
  endif()
endforeach()
if(NOT python)
  message(WARNING "The program's tests will be skipped: no Python has both pytest and numpy")
endif()

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
if(EQUILASSO_SANITIZE)
  # The manual's runs on real tables are slow there, and other scripts cover the same commands.
  list(FILTER scripts EXCLUDE REGEX "test_manual[.]py$")
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REPLACE "test_" "Program." name ${name})
  if(python)
    add_test(NAME ${name} COMMAND ${python} -B -m pytest -q -rs -p no:cacheprovider ${script})
  else()
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "1 skipped in 0s: no pytest or numpy")
  endif()
  # The expression matches only when a script's every test was skipped.
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "EQUILASSO=$<TARGET_FILE:equilasso_cli>;OPENBLAS_NUM_THREADS=1"
    SKIP_REGULAR_EXPRESSION "(^|\n)[0-9]+ skipped in ")
endforeach()
