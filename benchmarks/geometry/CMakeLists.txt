if(TARGET equilasso_cli_vertices)
  add_executable(geometry_benchmark main.cpp)
  target_link_libraries(geometry_benchmark PRIVATE equilasso_cli_vertices)
endif()
