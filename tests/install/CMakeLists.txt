# An instrumented build is not one to install.
if(NOT LFC_SANITIZE)
  lfc_test(install)
  add_dependencies(install_test programs)
  target_compile_definitions(install_test PRIVATE LFC_BUILD_DIR="${PROJECT_BINARY_DIR}"
                             LFC_STATIC=$<BOOL:${LFC_STATIC}>)
  set_tests_properties(install PROPERTIES COST 100) # it builds a clone, so it should start first
endif()
