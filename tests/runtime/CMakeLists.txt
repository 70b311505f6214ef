lfc_test(runtime lfc_driver)
add_dependencies(runtime_test programs)
