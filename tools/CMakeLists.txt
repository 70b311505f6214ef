add_custom_target(programs)

set(manual_folder ${PROJECT_BINARY_DIR}/share/man/man1)
set(alias_folder ${PROJECT_BINARY_DIR}/libexec/lfc)
file(MAKE_DIRECTORY ${manual_folder} ${alias_folder})

# lfc_program(NAME [USES library...]) builds the .cpp files of a folder into the program NAME, and
# installs it with its manual page, which the program itself writes.
function(lfc_program name)
  cmake_parse_arguments(ARG "" "" "USES" ${ARGN})
  lfc_glob(sources *.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE lfc_driver lfc_terminal ${ARG_USES})
  add_dependencies(programs ${name})
  add_custom_command(TARGET ${name} POST_BUILD
                     COMMAND ${name} --manual > ${manual_folder}/${name}.1
                     BYPRODUCTS ${manual_folder}/${name}.1 VERBATIM)
  install(TARGETS ${name} EXPORT lfc)
  install(FILES ${manual_folder}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

lfc_add_subdirectories()

if(LFC_STATIC AND NOT LFC_SANITIZE)
  set(static_libraries "")
  if(LFC_HAS_LIBEDIT)
    set(static_libraries -ledit -ltinfo -lbsd -lmd)
  endif()
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static;${static_libraries}" LFC_CAN_LINK_STATICALLY)
  if(LFC_CAN_LINK_STATICALLY)
    target_link_options(lfc PRIVATE -static)
    target_link_libraries(lfc PRIVATE ${static_libraries})
  else()
    message(WARNING "The static C library or libedit is missing, so lfc is linked dynamically")
  endif()
endif()

# One folder has the programs under Teyjus's and Twelf's names, for builds and editors that expect
# those.
set(our_names lfc lflink lfsim lfdis lfdepend lfc)
set(their_names tjcc tjlink tjsim tjdis tjdepend twelf-server)
set(installed_folder ${CMAKE_INSTALL_FULL_LIBEXECDIR}/lfc)
file(RELATIVE_PATH way_to_programs ${installed_folder} ${CMAKE_INSTALL_FULL_BINDIR})
foreach(ours theirs IN ZIP_LISTS our_names their_names)
  file(CREATE_LINK ../../bin/${ours} ${alias_folder}/${theirs} SYMBOLIC)
  file(CREATE_LINK ${way_to_programs}/${ours} ${CMAKE_CURRENT_BINARY_DIR}/${theirs} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${theirs} DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/lfc)
endforeach()
