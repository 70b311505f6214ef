lfc_program(lfc USES lfc_prompt lfc_server)
