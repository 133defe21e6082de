find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(equilasso_cli_input STATIC ${sources})
target_include_directories(equilasso_cli_input PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(equilasso_cli_input
  PUBLIC equilasso_strict
  PRIVATE FastFloat::fast_float Iconv::Iconv ZLIB::ZLIB)
set_target_properties(equilasso_cli_input PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
