lfc_test(source lfc_source)
