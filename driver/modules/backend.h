// From clauses to modules that carry their clauses, and from such modules to others.
#pragma once

#include "frontend/lprolog/whole/join.h"
#include "ir/pipeline.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

/// Compiles an object or a linked module, as the program's linkage says. Unless the passes are off,
/// it carries the program. Throws ir::LimitError.
abi::Module compileProgram(ir::Program program, const ir::Options &options);

struct Together {
  abi::Module module;   // linked; unless the passes are off, it carries all the programs
  std::string obstacle; // why the modules are not one program in it, if they are not
};

/// Throws ir::LimitError, or abi::Error if they cannot be linked.
Together compileTogether(lprolog::Programs modules, const ir::Options &options);

/// Compiles each as an object, and links these. Throws likewise.
abi::Module compileApart(lprolog::Programs modules, const ir::Options &options);

struct Unpacked {
  lprolog::Programs programs;
  std::vector<std::string> disabledPasses; // for any of them
};

/// Adds to `earlier`. Throws abi::Error, which names `file`, if an archive is damaged; or
/// ir::LimitError.
Unpacked unpackPrograms(const std::vector<abi::Archive> &archives, std::string_view file,
                        Unpacked earlier = {});

} // namespace lfc::driver
