lfc_test(readable lfc_encode)
add_dependencies(readable_test programs)
