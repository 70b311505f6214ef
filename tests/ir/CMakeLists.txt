lfc_test(ir lfc_codegen)
add_dependencies(ir_test programs)
