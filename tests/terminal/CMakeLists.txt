lfc_test(terminal lfc_prompt)
add_dependencies(terminal_test programs)
