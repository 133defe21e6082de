add_executable(time_equilasso time_equilasso.cpp)
target_link_libraries(time_equilasso PRIVATE equilasso_strict)

add_executable(stopping stopping.cpp)
target_include_directories(stopping PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(stopping PRIVATE equilasso_strict)
