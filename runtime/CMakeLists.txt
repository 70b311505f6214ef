lfc_library(lfc_runtime FOLDERS terms code engine builtins text observe grow USES lfc_abi)

# A wide load of fields that were stored one by one stalls the processor.
target_compile_options(lfc_runtime PRIVATE -fno-tree-slp-vectorize)

# GCC would otherwise merge the handlers' jumps into one, which is harder to predict.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_source_files_properties(engine/interpreter.cpp PROPERTIES
                              COMPILE_FLAGS "-fno-gcse -fno-crossjumping")
endif()
