lfc_test(search lfc_driver)
add_dependencies(search_test programs)
