lfc_library(lfc_os USES Threads::Threads)
target_compile_definitions(lfc_os PRIVATE $<$<BOOL:${LFC_SANITIZE}>:LFC_SANITIZE>)
