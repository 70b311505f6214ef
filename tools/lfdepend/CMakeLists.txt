lfc_program(lfdepend)
