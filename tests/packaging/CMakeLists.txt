# These builds take none of this one's flags, so a sanitized or cross-compiled run would only repeat
# them.
if(NOT EQUILASSO_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  foreach(way IN ITEMS installed compiled fetched missing)
    add_test(NAME Packaging.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consume ${way})
    set_tests_properties(Packaging.${way} PROPERTIES COST 100 ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
  endforeach()
endif()
