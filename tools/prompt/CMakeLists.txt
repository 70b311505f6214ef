lfc_library(lfc_prompt USES lfc_terminal)

# By its bare name, so that a static link takes the archive.
include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES edit)
check_cxx_symbol_exists(el_init histedit.h LFC_HAS_LIBEDIT)
if(LFC_HAS_LIBEDIT)
  target_compile_definitions(lfc_prompt PUBLIC LFC_HAS_LIBEDIT)
  target_link_libraries(lfc_prompt PRIVATE edit)
else()
  unset(LFC_HAS_LIBEDIT CACHE) # so that it is found once it is installed
  message(WARNING "Without libedit (Debian: libedit-dev), prompts have no history and no editing")
endif()
