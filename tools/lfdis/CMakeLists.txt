lfc_program(lfdis USES lfc_abi)
