lfc_test(server)
add_dependencies(server_test programs)
