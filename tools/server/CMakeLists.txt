lfc_library(lfc_server USES lfc_driver lfc_terminal)
