lfc_test(lprolog lfc_lprolog lfc_codegen)
add_dependencies(lprolog_test programs)
