cmake_minimum_required(VERSION 3.25)
project(lfc VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A compiler from LF and lambda Prolog to Teyjus bytecode")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(LFC_WERROR "Treat warnings as errors" OFF)
option(LFC_SANITIZE "Build with ASan and UBSan" OFF)
option(LFC_TESTS "Build the tests" ON)

include(cmake/Settings.cmake)

add_subdirectory(teyjus_abi)
add_subdirectory(ir)
add_subdirectory(frontend)
add_subdirectory(codegen)
add_subdirectory(runtime)
add_subdirectory(tools)

if(LFC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
