lfc_program(lfsim USES lfc_prompt)
