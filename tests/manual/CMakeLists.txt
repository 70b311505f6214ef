lfc_test(manual)
add_dependencies(manual_test programs)
