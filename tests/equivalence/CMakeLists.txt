# All that needs the whole library shares one unit.
equilasso_add_tests(equivalence_tests FOLDERS . ../ses ../evaluation ../examples)

# Each C++ block of the guide becomes the body of a function that a test calls.
set(guide ${PROJECT_SOURCE_DIR}/docs/guide.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${guide})
file(READ ${guide} text)
set(blocks "")
while(text MATCHES "```cpp\n([^`]*)```(.*)")
  string(APPEND blocks "[](const Matrix& x, const Vector& y) {\n${CMAKE_MATCH_1}},\n")
  set(text "${CMAKE_MATCH_2}")
endwhile()
file(CONFIGURE OUTPUT guide_blocks.inc CONTENT "${blocks}" @ONLY)
target_include_directories(equivalence_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
