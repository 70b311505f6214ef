lfc_test(tools lfc_terminal)
add_dependencies(tools_test programs)
