#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "tools/common/large_stack.h"

int main(int argc, char **argv) {
  return lfc::tools::runOnLargeStack([&] { return doctest::Context(argc, argv).run(); });
}
