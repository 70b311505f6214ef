lfc_test(lf lfc_lf)
