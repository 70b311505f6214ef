lfc_test(codegen)
add_dependencies(codegen_test programs)
