# Not tests, which are not optimised: fuzzing needs speed.
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")

lfc_library(lfc_fuzz_targets USES lfc_driver)

# scripts/fuzz builds and runs these.
set(targets lf meta lprolog wam lp lpo clauses)
set(functions compileLf checkProofs compileLprolog compileWam loadLinked linkObject compileClauses)
foreach(target function IN ZIP_LISTS targets functions)
  add_executable(fuzz_${target} EXCLUDE_FROM_ALL libfuzzer/entry.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE LFC_FUZZ_TARGET=${function})
  target_link_libraries(fuzz_${target} PRIVATE lfc_fuzz_targets -fsanitize=fuzzer)
endforeach()
add_executable(fuzz_seed EXCLUDE_FROM_ALL seed/main.cpp)
target_link_libraries(fuzz_seed PRIVATE lfc_driver)
