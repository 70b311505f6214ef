lfc_add_subdirectories()
