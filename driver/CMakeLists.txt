lfc_library(lfc_driver FOLDERS explain modules search USES lfc_encode lfc_meta lfc_codegen lfc_runtime lfc_os)
