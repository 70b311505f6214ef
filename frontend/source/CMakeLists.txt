lfc_library(lfc_source)
