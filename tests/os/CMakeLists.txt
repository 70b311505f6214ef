lfc_test(os)
