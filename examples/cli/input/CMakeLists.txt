find_package(ZLIB REQUIRED)
find_package(FastFloat QUIET)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(equilasso_cli_input STATIC ${sources})
target_link_libraries(equilasso_cli_input
  PUBLIC equilasso_strict equilasso_cli_platform
  PRIVATE ZLIB::ZLIB)
set_target_properties(equilasso_cli_input PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Without it, long numbers are read more slowly, to the same values.
if(FastFloat_FOUND)
  target_link_libraries(equilasso_cli_input PRIVATE FastFloat::fast_float)
  target_compile_definitions(equilasso_cli_input PRIVATE EQUILASSO_HAS_FAST_FLOAT)
endif()
