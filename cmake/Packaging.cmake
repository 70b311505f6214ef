# What is installed beside the programs, and the Debian package.

install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR}
        PATTERN *.lp EXCLUDE PATTERN *.lpo EXCLUDE)
install(FILES README.md THIRD-PARTY-NOTICES DESTINATION ${CMAKE_INSTALL_DOCDIR})

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/lfc)
write_basic_package_version_file(lfcConfigVersion.cmake
                                 COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
install(EXPORT lfc NAMESPACE lfc:: FILE lfcPrograms.cmake DESTINATION ${package_folder})
install(FILES cmake/lfcConfig.cmake ${PROJECT_BINARY_DIR}/lfcConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The lfc project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "lfc compiles Twelf specifications and lambda Prolog modules for the Teyjus
simulator, and runs them on a faster virtual machine of its own.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
