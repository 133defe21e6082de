# These builds take none of this one's flags, so a sanitized run would only repeat them.
if(NOT EQUILASSO_SANITIZE)
  foreach(way IN ITEMS installed fetched)
    add_test(NAME Packaging.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consume ${way})
    set_tests_properties(Packaging.${way} PROPERTIES COST 100 ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
  endforeach()
endif()
