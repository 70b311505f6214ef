lfc_test(random lfc_driver)
add_dependencies(random_test lfc lflink lfsim)
