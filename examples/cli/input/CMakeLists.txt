find_package(ZLIB REQUIRED)
find_package(FastFloat QUIET)
find_package(EXPAT QUIET)
# libzip's own CMake package fails on Debian unless its tools are installed too.
find_path(LIBZIP_INCLUDE_DIR zip.h)
find_library(LIBZIP_LIBRARY zip)

file(GLOB sources CONFIGURE_DEPENDS *.cpp */*.cpp)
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

if(EXPAT_FOUND AND LIBZIP_INCLUDE_DIR AND LIBZIP_LIBRARY)
  file(GLOB excel_sources CONFIGURE_DEPENDS formats/excel/*.cpp)
  target_sources(equilasso_cli_input PRIVATE ${excel_sources})
  target_include_directories(equilasso_cli_input SYSTEM PRIVATE ${LIBZIP_INCLUDE_DIR})
  target_link_libraries(equilasso_cli_input PRIVATE EXPAT::EXPAT ${LIBZIP_LIBRARY})
  target_compile_definitions(equilasso_cli_input PUBLIC EQUILASSO_READS_XLSX)
else()
  message(WARNING "The program will not read Excel workbooks, which needs libzip and Expat")
endif()
