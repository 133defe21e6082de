find_package(benchmark REQUIRED)

add_executable(stages_benchmark stages.cpp scale.cpp)
target_include_directories(stages_benchmark PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(stages_benchmark PRIVATE equilasso_strict benchmark::benchmark_main)
set_target_properties(stages_benchmark PROPERTIES UNITY_BUILD ON)
