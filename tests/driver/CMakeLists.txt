lfc_test(driver lfc_driver)
add_dependencies(driver_test programs)
