find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)

# The library and CLI11 are both slow to compile, so the program has few units, and only the one
# that computes is fully optimised:
#   engine         instantiates the library
#   commands       turns requests into the library's options, and results into text, JSON and HTML
#   main.cpp       the command line
set(command_folders commands evaluate find format html inspect path predict ses signals system)

function(equilasso_add_unit name)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} OBJECT ${sources})
  target_link_libraries(${name} PUBLIC equilasso_cli_input)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

equilasso_add_unit(equilasso_cli_engine engine)
equilasso_add_unit(equilasso_cli_commands ${command_folders})
target_link_libraries(equilasso_cli_commands PRIVATE nlohmann_json::nlohmann_json)
add_library(equilasso_cli_main OBJECT main.cpp)
target_link_libraries(equilasso_cli_main PRIVATE equilasso_cli_input CLI11::CLI11)
foreach(unit equilasso_cli_commands equilasso_cli_main)
  target_compile_definitions(${unit} PRIVATE EQUILASSO_VERSION="${PROJECT_VERSION}")
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${unit} PRIVATE $<$<CONFIG:Release>:-O1>)
    if(EQUILASSO_SANITIZE)  # optimising instrumented code would take minutes
      target_compile_options(${unit} PRIVATE -O0)
    endif()
  endif()
endforeach()

# Of an inline function the linker keeps the first copy, so the engine's come first.
add_executable(equilasso_cli
  $<TARGET_OBJECTS:equilasso_cli_engine>
  $<TARGET_OBJECTS:equilasso_cli_commands>
  $<TARGET_OBJECTS:equilasso_cli_main>)
set_target_properties(equilasso_cli PROPERTIES
  OUTPUT_NAME equilasso RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A folder with a list of its own is a library, which tests and benchmarks link too.
file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file IN LISTS parts)
  cmake_path(GET list_file PARENT_PATH folder)
  cmake_path(GET folder FILENAME part)
  add_subdirectory(${folder})
  target_link_libraries(equilasso_cli PRIVATE equilasso_cli_${part})
endforeach()

if(EQUILASSO_INSTALL)
  install(TARGETS equilasso_cli)
endif()
