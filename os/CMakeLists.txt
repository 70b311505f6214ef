lfc_library(lfc_os USES Threads::Threads)
