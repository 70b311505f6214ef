find_package(doctest REQUIRED)

# lfc_test(NAME library...) builds the .cpp files of the current folder into the test NAME.
function(lfc_test name)
  lfc_glob(sources *.cpp)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE lfc_test_support ${ARGN})
  set_target_properties(${name}_test PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME ${name} COMMAND ${name}_test)
endfunction()

# Tests are many and run briefly, so optimising them costs more than it saves. The fuzzer
# needs them fast, and without the counters by which the product's paths guide it.
set_directory_properties(PROPERTIES COMPILE_OPTIONS $<IF:$<BOOL:${LFC_FUZZ}>,-O1,-O0>)

lfc_add_subdirectories()
