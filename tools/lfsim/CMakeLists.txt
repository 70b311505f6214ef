lfc_program(lfsim USES lfc_runtime lfc_codegen lfc_lprolog lfc_prompt)
