lfc_test(meta lfc_meta)
