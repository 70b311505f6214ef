#include <cstdint>

#include "tests/fuzz/targets/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  lfc::fuzz::LFC_FUZZ_TARGET({reinterpret_cast<const char *>(data), size});
  return 0;
}
