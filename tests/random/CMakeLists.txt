lfc_test(random lfc_ir)
add_dependencies(random_test lfc lflink lfsim)
