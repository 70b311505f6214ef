# What every target shares: the language, warnings, sanitizers and third-party headers.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(LFC_FUZZ)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -g1 -D_GLIBCXX_ASSERTIONS")
elseif(LFC_SANITIZE)
  # Instrumented code is slow to optimise, and at -O0 slow to run.
  set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1 -D_GLIBCXX_ASSERTIONS")
else()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
endif()
# On for all, so that users build what the checks build.
option(CMAKE_UNITY_BUILD "Compile each target as one file" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(fmt 9 REQUIRED)
find_package(Threads REQUIRED)
# Debian keeps each version of LLVM in a folder of its own, and llvm-dev adds links to one of them.
file(GLOB llvm_folders /usr/lib/llvm-*/include)
find_path(LFC_LLVM_INCLUDE_DIR llvm-c/DataTypes.h REQUIRED
          PATHS ${llvm_folders}
          DOC "The headers of LLVM 14 or later (Debian: llvm-dev); no LLVM library is linked")

add_library(lfc_settings INTERFACE)
target_include_directories(lfc_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_include_directories(lfc_settings SYSTEM INTERFACE ${LFC_LLVM_INCLUDE_DIR})
target_compile_definitions(lfc_settings INTERFACE LLVM_DISABLE_ABI_BREAKING_CHECKS_ENFORCING=1)
target_compile_options(lfc_settings INTERFACE -Wall -Wextra -Wno-missing-field-initializers
                       $<$<BOOL:${LFC_WERROR}>:-Werror>)
# Newer versions warn of what std::stable_sort calls inside libstdc++ 12. GCC reports our own uses.
target_compile_options(lfc_settings INTERFACE
                       $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)

# Debian has no static fmt.
target_link_libraries(lfc_settings INTERFACE
                      $<IF:$<BOOL:${LFC_STATIC}>,fmt::fmt-header-only,fmt::fmt>)

if(LFC_SANITIZE)
  target_compile_definitions(lfc_settings INTERFACE LFC_SANITIZE)
  target_compile_options(lfc_settings INTERFACE
                         -fsanitize=address,undefined -fno-sanitize-recover=all)
  # Relocating the sanitizers' tables would take a quarter of each short run, and tests make many.
  target_link_options(lfc_settings INTERFACE -fsanitize=address,undefined -no-pie)
endif()
if(LFC_FUZZ)
  # Tracing comparisons would halve the speed, to find words that the dictionaries have.
  add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table)
endif()
