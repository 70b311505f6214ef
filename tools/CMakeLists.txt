# lfc_program(NAME [USES library...]) builds the .cpp files of a folder into the program NAME.
function(lfc_program name)
  cmake_parse_arguments(ARG "" "" "USES" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE lfc_tools_common ${ARG_USES})
endfunction()

lfc_add_subdirectories()
