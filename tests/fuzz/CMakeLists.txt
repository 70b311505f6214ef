add_subdirectory(targets)

lfc_test(fuzz lfc_fuzz_targets)
