# How a folder becomes a target.

# lfc_glob(VARIABLE pattern...) lists files below the current folder, whose own path is no pattern.
function(lfc_glob variable)
  string(REGEX REPLACE "[][*?]" "[\\0]" folder "${CMAKE_CURRENT_SOURCE_DIR}")
  list(TRANSFORM ARGN PREPEND "${folder}/" OUTPUT_VARIABLE patterns)
  file(GLOB files CONFIGURE_DEPENDS ${patterns})
  set(${variable} "${files}" PARENT_SCOPE)
endfunction()

# lfc_library(NAME [FOLDERS subfolder...] [USES library...]) builds the .cpp files of a folder.
function(lfc_library name)
  cmake_parse_arguments(ARG "" "" "FOLDERS;USES" ${ARGN})
  list(TRANSFORM ARG_FOLDERS APPEND /*.cpp)
  lfc_glob(sources *.cpp ${ARG_FOLDERS})
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC lfc_settings ${ARG_USES})
endfunction()

# Adds each folder below the current one that has a CMakeLists.txt.
function(lfc_add_subdirectories)
  lfc_glob(lists */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
