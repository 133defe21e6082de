add_executable(signals_scale scale.cpp)
target_include_directories(signals_scale PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(signals_scale PRIVATE equilasso_strict)
