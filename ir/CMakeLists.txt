lfc_library(lfc_ir FOLDERS passes wam)
