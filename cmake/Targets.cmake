# How a folder becomes a target.

# lfc_library(NAME [FOLDERS subfolder...] [USES library...]) builds the .cpp files of a folder.
function(lfc_library name)
  cmake_parse_arguments(ARG "" "" "FOLDERS;USES" ${ARGN})
  list(TRANSFORM ARG_FOLDERS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${ARG_FOLDERS})
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC lfc_settings ${ARG_USES})
endfunction()

# Adds each folder below the current one that has a CMakeLists.txt.
function(lfc_add_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
