lfc_library(lfc_abi)
