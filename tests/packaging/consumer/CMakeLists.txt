# A project outside Equilasso that uses it, installed or fetched from a repository.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(equilasso GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(equilasso)
  if(TARGET equilasso_cli OR TARGET example_regression)
    message(FATAL_ERROR "As a subproject, Equilasso must add nothing but the library")
  endif()
else()
  find_package(equilasso REQUIRED)
endif()

function(add_program name library)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE equilasso::${library})
endfunction()

add_program(folds equilasso folds.cpp)
add_program(readme compiled readme.cpp)
# A body that is not inline would be defined twice here.
add_program(header_only equilasso every_stage.cpp second_unit.cpp)

# One file of this program is header-only, and the two modes link together.
add_library(header_only_part OBJECT other_mode.cpp)
target_link_libraries(header_only_part PRIVATE equilasso::equilasso)
target_compile_options(header_only_part PRIVATE -fno-fast-math)
add_program(compiled compiled every_stage.cpp $<TARGET_OBJECTS:header_only_part>)

# These two must fail to link.
add_program(two_alignments equilasso folds.cpp other_alignment.cpp)
add_program(compiled_with_other_alignment compiled folds.cpp)
target_compile_definitions(compiled_with_other_alignment PRIVATE EIGEN_MAX_ALIGN_BYTES=128)
