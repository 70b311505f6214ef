lfc_library(lfc_terminal USES lfc_driver)
target_compile_definitions(lfc_terminal PRIVATE LFC_VERSION="${PROJECT_VERSION}")
