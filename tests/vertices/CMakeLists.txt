if(TARGET equilasso_cli_vertices)
  find_package(nlohmann_json REQUIRED)
  equilasso_add_tests(vertices_tests FOLDERS .
    LIBRARIES equilasso_cli_vertices nlohmann_json::nlohmann_json)
endif()
