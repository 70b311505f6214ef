lfc_library(lfc_lprolog FOLDERS whole USES lfc_ir lfc_source)
