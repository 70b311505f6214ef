// Compiles LF, lambda Prolog or WAM code to the contents of output files.
#pragma once

#include <optional>
#include <string>

#include "driver/listener.h"
#include "driver/options.h"
#include "frontend/source/diagnostics.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

enum class Form : uint8_t {
  Linked,    // .lp
  Object,    // .lpo
  Signature, // .sig, of LF only
  Lprolog,   // .mod, of LF only
  Wam,       // .wam
};

std::string_view extensionOf(Form form);

/// What to make.
struct Target {
  Form form;
  std::string name; // of the module in it
  std::string path; // where it is meant to go
};

struct Product {
  std::string content;
  std::string signature; // the .sig that belongs beside an object or a .mod made from LF
  std::string advice;    // what tjsim needs in order to run it, if that is more than its defaults
};

/// Each member reports errors to the diagnostics, and then returns nothing.
class Compiler {
public:
  /// The listener only watches the searches of %solve.
  Compiler(Options options, source::Files &files, source::Diagnostics &diagnostics,
           Listener &listener)
      : options_(std::move(options)), files_(files), diagnostics_(diagnostics),
        listener_(listener) {}

  /// The files are one specification.
  std::optional<Product> compileLf(const std::vector<std::string> &paths, const Target &target);

  /// STEM.mod and STEM.sig; for Form::Linked, with the sources of all modules that they need.
  std::optional<Product> compileLprolog(const std::string &stem, const Target &target);
  bool checkLprolog(const std::string &stem);

  /// Throws os::Failure if the file cannot be read.
  std::optional<ir::wam::Module> readWam(const std::string &path);
  /// Runs no pass. Requires: the form is Wam, or that of the code's linkage.
  std::optional<Product> compileWam(ir::wam::Module code, const Target &target);

private:
  std::optional<ir::Program> encode(const std::vector<std::string> &paths, const std::string &name,
                                    ir::Program::Linkage linkage);
  Product exportLf(ir::Program program, const Target &target);
  Product productOf(ir::Program program, const Target &target) const;
  Product productOf(abi::Module module, const Target &target) const;

  Options options_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Listener &listener_;
};

} // namespace lfc::driver
