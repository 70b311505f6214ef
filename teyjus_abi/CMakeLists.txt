lfc_library(lfc_abi FOLDERS link)
