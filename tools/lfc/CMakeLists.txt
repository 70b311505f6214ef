lfc_program(lfc USES lfc_encode lfc_codegen lfc_runtime lfc_prompt)
