# What find_package(lfc) gives: the programs as lfc::lfc, lfc::lfsim, lfc::lflink, lfc::lfdis and
# lfc::lfdepend, and one function.

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(lfc_FOUND FALSE)
  set(lfc_NOT_FOUND_MESSAGE "The lfc package needs CMake 3.20 or later")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/lfcPrograms.cmake)

cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# lfc_add_specification(NAME SOURCES file... [PATH folder...] [OPTIONS flag...])
#
# Adds the target NAME, which compiles .elf and .cfg files, or one .mod file, to NAME.lp in the
# current binary folder. It is compiled again when lfc changes, or any file that lfc read.
# PATH names more folders in which to seek the modules that a .mod file needs.
function(lfc_add_specification name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "" "SOURCES;PATH;OPTIONS")
  if(NOT ARG_SOURCES OR ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
            "usage: lfc_add_specification(NAME SOURCES file... [PATH folder...] [OPTIONS flag...])")
  endif()

  set(sources "")
  foreach(source IN LISTS ARG_SOURCES)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    list(APPEND sources "${source}")
    cmake_path(GET source PARENT_PATH source_folder)
  endforeach()

  set(tjpath "")
  foreach(folder IN LISTS source_folder ARG_PATH)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    if(folder MATCHES ":") # which would split it, so it goes by a link in the folder where lfc runs
      string(MD5 link "${folder}")
      file(CREATE_LINK "${folder}" "${CMAKE_CURRENT_BINARY_DIR}/.lfc-${link}" SYMBOLIC)
      set(folder ".lfc-${link}")
    endif()
    list(APPEND tjpath "${folder}")
  endforeach()
  list(JOIN tjpath ":" tjpath)
  set(environment "${CMAKE_COMMAND}" -E env "TJPATH=${tjpath}")
  if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.24)
    list(APPEND environment --) # or a "=" in lfc's path makes that a setting too
  endif()

  # With Make, CMake adds each depfile to those before, and a deleted source stays out of date.
  set(forget "")
  if(CMAKE_GENERATOR MATCHES "Makefiles")
    set(forget COMMAND "${CMAKE_COMMAND}" -E rm -f "CMakeFiles/${name}.dir/compiler_depend.internal")
  endif()

  set(module "${CMAKE_CURRENT_BINARY_DIR}/${name}.lp")
  add_custom_command(OUTPUT "${module}"
                     COMMAND ${environment} $<TARGET_FILE:lfc::lfc> ${ARG_OPTIONS} --emit=lp
                             -o "${module}" "--depfile=${module}.d" --depfile-style=ninja
                             ${sources}
                     ${forget}
                     DEPENDS lfc::lfc ${sources}
                     DEPFILE "${module}.d"
                     COMMENT "Compiling the specification ${name}"
                     VERBATIM)
  add_custom_target(${name} ALL DEPENDS "${module}")
endfunction()

cmake_policy(POP)
