#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "os/large_stack.h"

int main(int argc, char **argv) {
  return lfc::os::runOnLargeStack([&] { return doctest::Context(argc, argv).run(); });
}
