lfc_test(released)
add_dependencies(released_test programs)
