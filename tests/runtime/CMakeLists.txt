lfc_test(runtime lfc_runtime lfc_codegen lfc_lprolog)
target_sources(runtime_test PRIVATE ${PROJECT_SOURCE_DIR}/tools/lfsim/query_reader.cpp)
add_dependencies(runtime_test programs)
