lfc_library(lfc_test_support USES doctest::doctest lfc_os)
target_compile_definitions(lfc_test_support PUBLIC
                           DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           DOCTEST_CONFIG_USE_STD_HEADERS
                           LFC_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           LFC_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
