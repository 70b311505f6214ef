lfc_program(lflink)
