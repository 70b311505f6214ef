# What every target shares: the language, warnings, sanitizers and third-party headers.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_path(LFC_LLVM_INCLUDE_DIR llvm-c/DataTypes.h REQUIRED
          HINTS /usr/lib/llvm-14/include
          DOC "LLVM's headers (Debian: llvm-14-dev); no LLVM library is linked")

add_library(lfc_settings INTERFACE)
target_include_directories(lfc_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_include_directories(lfc_settings SYSTEM INTERFACE ${LFC_LLVM_INCLUDE_DIR})
target_compile_definitions(lfc_settings INTERFACE LLVM_DISABLE_ABI_BREAKING_CHECKS_ENFORCING=1)
target_compile_options(lfc_settings INTERFACE -Wall -Wextra -Wno-missing-field-initializers
                       $<$<BOOL:${LFC_WERROR}>:-Werror>)
target_link_libraries(lfc_settings INTERFACE fmt::fmt)

if(LFC_SANITIZE)
  target_compile_options(lfc_settings INTERFACE
                         -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(lfc_settings INTERFACE -fsanitize=address,undefined)
endif()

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
