lfc_library(lfc_fuzz_targets USES lfc_server lfc_test_makers)
target_compile_definitions(lfc_fuzz_targets PRIVATE LFC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(LFC_FUZZ)
  add_executable(fuzz libfuzzer/entry.cpp)
  target_link_libraries(fuzz PRIVATE lfc_fuzz_targets -fsanitize=fuzzer)
endif()
