lfc_library(lfc_tools_common USES Threads::Threads)
target_compile_definitions(lfc_tools_common PRIVATE LFC_VERSION="${PROJECT_VERSION}"
                           $<$<BOOL:${LFC_SANITIZE}>:LFC_SANITIZE>)
