lfc_library(lfc_tools_common USES Threads::Threads)
