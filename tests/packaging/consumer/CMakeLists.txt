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

add_executable(consumer ${PROGRAM})
target_link_libraries(consumer PRIVATE equilasso::equilasso)
