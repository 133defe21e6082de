# Each folder is one part of the program.
file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file IN LISTS parts)
  cmake_path(GET list_file PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
