lfc_test(encode lfc_encode lfc_codegen)
