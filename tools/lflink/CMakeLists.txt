lfc_program(lflink USES lfc_abi)
