lfc_library(lfc_ir FOLDERS prepare passes wam)
