lfc_test(lfc)
add_dependencies(lfc_test programs)
