lfc_library(lfc_codegen USES lfc_ir lfc_abi)
