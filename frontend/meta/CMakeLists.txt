lfc_library(lfc_meta USES lfc_lf)
