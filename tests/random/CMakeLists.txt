add_subdirectory(makers)

lfc_test(random lfc_driver lfc_test_makers)
add_dependencies(random_test lfc lflink lfsim)
set_tests_properties(random PROPERTIES COST 50) # it is long, so it should start early
