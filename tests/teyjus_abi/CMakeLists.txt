lfc_test(teyjus_abi lfc_abi)
add_dependencies(teyjus_abi_test programs)
