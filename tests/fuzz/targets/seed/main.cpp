// Prints the clauses that a bytecode file carries, as a seed for the target that reads them.
#include "driver/bytecode.h"
#include "os/console.h"

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  lfc::os::writeStdout(lfc::driver::readBytecode(argv[1]).module.archives.at(0).clauses);
}
