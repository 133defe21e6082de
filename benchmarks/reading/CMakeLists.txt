if(TARGET equilasso_cli_input)
  add_executable(read_once read_once.cpp)
  target_link_libraries(read_once PRIVATE equilasso_cli_input)
endif()
