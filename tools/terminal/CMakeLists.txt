lfc_library(lfc_terminal USES lfc_os lfc_ir)
target_compile_definitions(lfc_terminal PRIVATE LFC_VERSION="${PROJECT_VERSION}")
