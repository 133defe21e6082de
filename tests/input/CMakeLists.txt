if(NOT TARGET equilasso_cli_input)
  return()
endif()

find_package(ZLIB REQUIRED)
equilasso_add_tests(input_tests FOLDERS . LIBRARIES equilasso_cli_input ZLIB::ZLIB)

# Built only when asked for by name. fuzz_table tries tables and lists, and fuzz_format the format
# that FORMAT names, a folder of format_corpus. Add what they find to those seeds, which the tests read.
#
#   CXX=clang++ cmake -S . -B build/fuzz -DEQUILASSO_SANITIZE=fuzzer-no-link,address,undefined
#   cmake --build build/fuzz --target fuzz_table fuzz_format
#   cd build/fuzz && mkdir -p corpus arff
#   tests/input/fuzz_table corpus ../../tests/input/corpus -max_total_time=120
#   FORMAT=arff tests/input/fuzz_format arff ../../tests/input/format_corpus/arff -max_total_time=120
if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND EQUILASSO_SANITIZE MATCHES fuzzer-no-link)
  foreach(fuzzer fuzz_table fuzz_format)
    add_executable(${fuzzer} EXCLUDE_FROM_ALL ${fuzzer}.cpp)
    target_link_libraries(${fuzzer} PRIVATE equilasso_cli_input ZLIB::ZLIB)
    target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()

# GCC 12 warns falsely about "text" + std::string at -O3 (GCC bug 105329).
target_compile_options(input_tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
