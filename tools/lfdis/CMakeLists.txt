lfc_program(lfdis)
