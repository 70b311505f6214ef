lfc_library(lfc_lprolog USES lfc_ir lfc_source)
