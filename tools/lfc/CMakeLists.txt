lfc_program(lfc FOLDERS server USES lfc_prompt)
