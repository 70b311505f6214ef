lfc_library(lfc_ir FOLDERS prepare passes wam)

# An object of its own, so that a program can be linked with other passes.
set_source_files_properties(pipeline.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
