add_subdirectory(targets)

# Runs the targets on an example, and on the inputs that once found a fault.
lfc_test(fuzz lfc_fuzz_targets)
add_dependencies(fuzz_test lfc)
