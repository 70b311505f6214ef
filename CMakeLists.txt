cmake_minimum_required(VERSION 3.25)
project(lfc VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A compiler from LF and lambda Prolog to Teyjus bytecode")

option(LFC_WERROR "Treat warnings as errors" OFF)
option(LFC_SANITIZE "Build with ASan, UBSan and assertions" OFF)
option(LFC_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)
option(LFC_STATIC "Link lfc statically, if the libraries for that are installed" OFF)
option(LFC_TESTS "Build the tests" ON)

include(GNUInstallDirs)
include(cmake/Settings.cmake)
include(cmake/Targets.cmake)

add_subdirectory(teyjus_abi)
add_subdirectory(ir)
add_subdirectory(frontend)
add_subdirectory(codegen)
add_subdirectory(runtime)
add_subdirectory(os)
add_subdirectory(driver)
add_subdirectory(tools)

include(cmake/Packaging.cmake)

if(LFC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
