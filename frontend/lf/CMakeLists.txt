lfc_library(lfc_lf FOLDERS syntax check USES lfc_source)
