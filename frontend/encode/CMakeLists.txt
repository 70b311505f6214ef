lfc_library(lfc_encode USES lfc_lf lfc_lprolog lfc_ir)
