lfc_test(tools)
add_dependencies(tools_test programs)
