lfc_program(lfdepend USES lfc_lf lfc_lprolog)
