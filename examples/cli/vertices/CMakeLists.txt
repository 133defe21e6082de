file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(equilasso_cli_vertices STATIC ${sources})
target_link_libraries(equilasso_cli_vertices PUBLIC equilasso_cli_input)
set_target_properties(equilasso_cli_vertices PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
