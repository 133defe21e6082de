if(NOT TARGET equilasso_cli_input)
  return()
endif()

find_package(ZLIB REQUIRED)
equilasso_add_tests(input_tests FOLDERS . LIBRARIES equilasso_cli_input ZLIB::ZLIB)

# Built only when asked for by name; docs/input.md has the commands.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND EQUILASSO_SANITIZE MATCHES fuzzer-no-link)
  add_executable(fuzz_table EXCLUDE_FROM_ALL fuzz_table.cpp)
  target_link_libraries(fuzz_table PRIVATE equilasso_cli_input)
  target_link_options(fuzz_table PRIVATE -fsanitize=fuzzer)
endif()

# GCC 12 warns falsely about "text" + std::string at -O3 (GCC bug 105329).
target_compile_options(input_tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
